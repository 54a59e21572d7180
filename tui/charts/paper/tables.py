"""Tables to paste, in Markdown or LaTeX. Every string is text, and none is taken as markup."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from algorithms.text import markdown_table, markdown_text, printable

_LATEX = {
    **{char: "\\" + char for char in "#$%&_{}"},
    # After a row's end or a rule, a bracket or a star would be read as an argument.
    **{char: "{" + char + "}" for char in "[]*"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\textasciigrave{}", '"': r'\texttt{"}', "–": "--",
    "—": "---", "…": r"\dots{}", "‘": "`", "’": "'", "“": "``", "”": "''", "ß": r"\ss{}", "ø": r"\o{}", "ł": r"\l{}",
    **{
        char: f"${code}$"
        for char, code in {
            "±": r"\pm", "×": r"\times", "·": r"\cdot", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "∞": r"\infty",
            "−": "-", "→": r"\to", "µ": r"\mu", "μ": r"\mu", "α": r"\alpha", "β": r"\beta", "γ": r"\gamma",
            "σ": r"\sigma", "χ": r"\chi", "⁻": "^{-}",
            **{char: f"^{{{digit}}}" for digit, char in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
            **{char: f"_{{{digit}}}" for digit, char in enumerate("₀₁₂₃₄₅₆₇₈₉")},
        }.items()
    },
}  # fmt: skip
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_LINES_A_PAGE = 36
_PREAMBLE = (
    r"% Needs \usepackage{booktabs}. With \usepackage{graphicx}, a table that is too wide shrinks to fit."
)


class RowGroup(NamedTuple):
    heading: str
    rows: Sequence[Sequence[str]]


class ResultsTable(NamedTuple):
    title: str
    columns: Sequence[str]
    groups: Sequence[RowGroup]
    notes: Sequence[str]
    grouped_by: str = ""
    """The name of a column for the groups' headings, such as "graph". Empty if they have none."""


def as_markdown(tables: Sequence[ResultsTable]) -> str:
    blocks = []
    for title, columns, groups, notes, grouped_by in tables:
        align = "l" + "r" * (len(columns) - 1)
        if grouped_by:
            columns, align = [grouped_by, *columns], "l" + align
        rows = ([group.heading, *row] if grouped_by else row for group in groups for row in group.rows)
        blocks += [f"## {markdown_text(title)}", "\n".join(markdown_table(columns, rows, align))]
        blocks += map(markdown_text, notes)
    return "\n\n".join(blocks) + "\n"


def _latex_text(text: str) -> str:
    """Return ASCII that shows this text in any LaTeX. A character that its fonts lack is given by its number."""

    def spelt(char: str) -> str:
        if char in _LATEX or char.isascii():
            return _LATEX.get(char, char)
        letter, *accents = list(unicodedata.normalize("NFD", char))
        if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
            return f"\\{_ACCENTS[accents[0]]}{{{letter}}}"
        return f"{{[U+{ord(char):04X}]}}"

    pieces = re.split(r"(?<=([-',]))(?=\1)", unicodedata.normalize("NFC", printable(text)))[::2]
    return "{}".join("".join(map(spelt, piece)) for piece in pieces)  # Two hyphens are not a dash.


def _latex_bodies(table: ResultsTable) -> Iterator[list[str]]:
    """Yield the lines of the table's body, a page at a time, since a float cannot break across pages."""
    lines: list[str] = []
    for group in table.groups:
        span = rf"\multicolumn{{{len(table.columns)}}}{{l}}{{\textit{{{_latex_text(group.heading)}}}}} \\"
        for start in range(0, len(group.rows), _LINES_A_PAGE):
            rows = group.rows[start : start + _LINES_A_PAGE]
            if lines and len(lines) + len(rows) > _LINES_A_PAGE:
                yield lines
                lines = []
            if table.grouped_by:
                lines.append((r"\addlinespace " if lines else "") + span)
            lines += [
                (r"\quad " if table.grouped_by else "") + " & ".join(map(_latex_text, row)) + r" \\"
                for row in rows
            ]
    yield lines


def as_latex(tables: Sequence[ResultsTable]) -> str:
    lines = [_PREAMBLE]
    for table in tables:
        pages = list(_latex_bodies(table))
        for number, body in enumerate(pages, 1):
            notes = table.notes if number == len(pages) else ["Continued, with its notes, in the next table."]
            under = [r"{\footnotesize\raggedright", *(_latex_text(note) + r"\par" for note in notes), "}"]
            # Notes that would push the table off its page go in the text after it.
            fits = len(body) + sum(len(note) // 75 + 1 for note in notes) <= _LINES_A_PAGE + 10
            lines += [
                r"\begin{table}[htbp]",
                r"\centering\small",
                rf"\caption{{{_latex_text(table.title)}{' (continued)' if number > 1 else ''}}}",
                r"\smallskip",
                r"\providecommand{\resizebox}[3]{#3}",
                r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
                rf"\begin{{tabular}}{{l{'r' * (len(table.columns) - 1)}}}",
                r"\toprule",
                " & ".join(map(_latex_text, table.columns)) + r" \\",
                r"\midrule",
                *body,
                r"\bottomrule",
                r"\end{tabular}}",
                *([r"\par\smallskip", *under, r"\end{table}"] if fits else [r"\end{table}", *under]),
                "",
            ]
    return "\n".join(lines)
