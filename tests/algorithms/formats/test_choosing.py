"""The choice among readings, made with formats that do as they are told."""

import io

import pytest

import algorithms as alg
from algorithms.formats.choosing import AmbiguousError, choose
from algorithms.formats.containers import from_text
from algorithms.formats.direction import ParsedGraph
from algorithms.formats.reading import Format, Odds
from algorithms.formats.text import textfile
from algorithms.formats.text.hints import Hints
from algorithms.reporting import notice

LONG = "x\n" * 5000


class Pipe(io.BytesIO):
    def seekable(self):
        return False


@pytest.fixture
def tried():
    return []


@pytest.fixture
def chosen(tried, notices):
    """Formats are called a, b and so on. Each has odds, and finds so many edges or fails at minus that line."""

    def format(name, odds, edges):
        def read(text, hints):
            tried.append((name, len(list(text.lines()))))
            notice(f"{name} says so")
            if edges < 0:
                raise text.error(-edges, f"{name} fails")
            return ParsedGraph(alg.Graph.from_edges([0] * edges, range(1, edges + 1)))

        return Format(name, name.upper(), lambda text, hints: odds, read)

    def chosen(*formats, text=None):
        offered = [format(name, *each) for name, each in zip("abc", formats, strict=False)]
        fits = choose(text or textfile.TextFile(from_text("x\n", "f")), Hints(), None, offered)
        return [fit.format.name for fit in fits]

    return chosen


def test_the_likelier_is_taken_and_its_rival_named(chosen, notices):
    assert chosen((Odds.PLAUSIBLE, 1), (Odds.LIKELY, 2), (Odds.REMOTE, 3)) == ["b", "a"]
    assert notices == [
        "b says so",
        "f was read as B (3 vertices, 2 edges); --format a reads it as A (2 vertices, 1 edge)",
    ]


@pytest.mark.parametrize(
    "formats",
    [
        [(Odds.LIKELY, 2), (Odds.LIKELY, 2)],
        [(Odds.VERY_LIKELY, 2), (Odds.PLAUSIBLE, 1)],
        [(Odds.CERTAIN, 2), (Odds.VERY_LIKELY, 1)],
        [(Odds.REMOTE, 2), (Odds.UNLIKELY, -1)],
    ],
)
def test_nothing_is_said_of_a_reading_that_agrees_or_has_no_real_chance(chosen, notices, formats):
    assert (chosen(*formats), notices) == (["a"], ["a says so"])


def test_a_tie_is_refused_with_the_flags(chosen):
    with pytest.raises(AmbiguousError, match=r"2 ways: as A .* with --format a, or as B .* with --format b"):
        chosen((Odds.LIKELY, 1), (Odds.LIKELY, 2))


def test_a_plausible_reading_stands_in_for_a_likely_one_with_a_notice(chosen, notices):
    assert chosen((Odds.LIKELY, -7), (Odds.PLAUSIBLE, 1)) == ["b"]
    assert "It looks like A, but at line 7 that fails: a fails" in notices[1]


@pytest.mark.parametrize(
    ("failing", "fitting"), [(Odds.PLAUSIBLE, Odds.UNLIKELY), (Odds.VERY_LIKELY, Odds.LIKELY)]
)
def test_a_long_shot_does_not_stand_in(chosen, failing, fitting):
    with pytest.raises(AmbiguousError, match=r"line 7: a fails .*; --format b reads it as B"):
        chosen((failing, -7), (fitting, 1))


def test_the_nearest_is_the_likeliest_that_got_furthest(chosen):
    with pytest.raises(alg.InputError, match=r"line 5: b fails \(it came nearest to being B\)"):
        chosen((Odds.LIKELY, -2), (Odds.LIKELY, -5), (Odds.PLAUSIBLE, -9))


def test_a_long_file_that_fits_is_read_once(chosen, tried):
    chosen((Odds.LIKELY, 1), (Odds.PLAUSIBLE, 2), text=textfile.TextFile(from_text(LONG, "f")))
    assert tried == [("a", 5000)]


@pytest.mark.parametrize("piped", [False, True])
def test_each_reading_sees_all_of_a_long_file_and_only_a_pipe_is_kept(chosen, tried, monkeypatch, piped):
    monkeypatch.setattr(textfile, "BLOCK", 1001)
    stream = from_text(LONG, "f")
    if piped:
        stream.rest = Pipe(stream.rest.read())
    text = textfile.TextFile(stream)
    chosen((Odds.LIKELY, -1), (Odds.PLAUSIBLE, 2), (Odds.UNLIKELY, 3), text=text)
    assert (tried, bool(text._ahead)) == ([("a", 5000), ("b", 5000)], piped)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a b 1\nb c 2\n", {"no_edge": -1}, "--no-edge is only for a matrix"),
        ("p sp 2 1\na 1 2 5\n", {"columns": "1,2"}, "no columns for --columns"),
        ("A: B\n", {"columns": "1,2", "format": "adjlist"}, "no columns for --columns"),
    ],
)
def test_an_option_is_never_ignored(read, text, options, message):
    with pytest.raises(alg.InputError, match=message):
        read(text, **options)


def test_columns_steer_the_choice(read):
    text = "1 2 3\n2 1 3\n3 1 2\n"
    assert (read(text).weighted, read(text, columns="1,2,3").weighted) == (False, True)
