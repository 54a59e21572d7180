"""Which lines the code panel hides, and which it marks. A comment in each case says what is expected of its line."""

import re
import textwrap

import pytest

from algorithms.scripting.listing import Listing
from algorithms.scripting.script import Script

CASES = {
    "the statement before": '''
        from algorithms import ask, draw, show  # hidden
        def run(G):
            """Title."""  # hidden
            show("start")  # hidden, marks 2
            for u in G:
                show(u)  # hidden, marks 5
                d = 1
                ask("d?", d)  # hidden, marks 7
                show(  # hidden, marks 7
                    u)  # hidden, marks 7
    ''',
    "blocks that only show": """
        import algorithms as alg  # hidden
        def run(G):
            x = 1
            if x:  # hidden, marks 3
                alg.show("a")  # hidden, marks 3
            if x:
                x = 2
            else:  # hidden, marks 6
                alg.show("b")  # hidden, marks 6
            if x:
                alg.show("c")  # marks 11
            else:
                x = 3
    """,
    "functions that only show": """
        from algorithms import show as tell  # hidden
        def run(G):
            def marks():  # hidden
                return dict(done=inner())  # hidden
            def inner():  # hidden
                return G  # hidden
            def step(text):  # hidden
                tell(text, **marks())  # hidden
            def weight(u):
                return 1
            x = weight(1)
            step(weight(2))  # hidden, marks 11
    """,
    "work inside a call": """
        from algorithms import show  # hidden
        def run(G):
            def relax():
                G.graph["x"] = 1
            stack = [1]
            show(stack.pop())  # marks 6
            show(relax())  # marks 7
            x = 1; show(x)  # marks 8
            # hidden, since it is about the show.
            show(x)  # hidden, marks 8
    """,
    "assignments that only feed ask": """
        from algorithms import ask, show  # hidden
        def run(G):
            u = min(G)
            tied = [v for v in G  # hidden
                    if v > u]  # hidden
            why = "It is least."  # hidden
            ask("Next?", u, also=tied, why=why)  # hidden, marks 3
            taken = G.pop()
            ask("Which?", taken)  # hidden, marks 8
            shown = 1
            ask("One?", shown)  # hidden, marks 10
            show(shown)  # hidden, marks 10
            early = total = 2
            far = 3
            total += 1
            ask("Sum?", total, also=[early, far])  # hidden, marks 15
            for v in G:
                alone = v
                ask("It?", alone)  # hidden, marks 18
    """,
    "somebody else's show": """
        from matplotlib.pyplot import show  # hidden
        def run(G):
            show()
    """,
}


def listing_of(text):
    return Listing(Script("mine.py", "mine.py", text))


@pytest.mark.parametrize("case", CASES)
def test_lines_are_hidden_and_marked(case):
    text = textwrap.dedent(CASES[case]).strip()
    listing, lines = listing_of(text), dict(enumerate(text.split("\n"), 1))
    assert listing.hidden == {n for n, line in lines.items() if "# hidden" in line}
    marks = {n: int(found[1]) for n, line in lines.items() if (found := re.search(r"marks (\d+)$", line))}
    assert {n: listing.marked(n) for n in marks} == marks


def test_a_show_in_a_function_of_its_own_marks_the_work_before_its_caller():
    listing = listing_of(textwrap.dedent(CASES["functions that only show"]).strip())
    assert listing.marked(8, [12]) == 11


def test_type_annotations_are_left_out():
    text = "def run(G: 'Ö', n: int = 3) -> list[str]:\n    é: dict[str, int] = {}\n    x: int"
    assert listing_of(text).lines == ["def run(G, n = 3):", "    é = {}", "    x: int"]


def test_text_that_is_not_python_is_listed_whole():
    assert not listing_of("def run(G:\n    show()").hidden
