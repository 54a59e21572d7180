"""A short lesson with each kind of question, whose texts look like markup."""

SCRIPT = """
from algorithms import ask, show

def run(G):
    show("One.")
    ask("Which vertex?", "B", also=["C"], why="It is <b>near</b>.")
    show("Two.", now="B")
    ask("Which set?", {"A", "B"}, also=[{"A", "C"}], why="They are [bold]linked[/].")
    show("Three.", chosen=["A", "B"])
"""
LESSON = """# Quiz <b>

```toml
version = 3
algorithm = "quiz.py"
edges = ["A B 1", "A C 1", "C D 2"]
```

## Start

Three questions follow.

## Written

Is `</script><b>` text?

- [ ] No, `<b>`
  - Think of `<!--`.
- [x] Yes, &amp;amp;
  - It always is.

## One

```toml
at = '"Two"'
ask = true
```

Look.

## Set

```toml
at = '"Three"'
ask = true
```

Look again.

## End

That was all.
"""


def write_quiz(folder):
    """Write the lesson and its script, and return the arguments of the command that opens it."""
    (folder / "quiz.py").write_text(SCRIPT)
    (folder / "quiz.md").write_text(LESSON)
    return "lesson", folder / "quiz.md", "--script", folder / "quiz.py"
