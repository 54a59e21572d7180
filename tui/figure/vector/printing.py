"""Pages as PDF and PNG, through matplotlib."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO

from algorithms.reporting import notice, progress
from algorithms.text import printable
from tui.figure.vector.fonts import stretches
from tui.figure.vector.marks import Label
from tui.figure.vector.page import VectorPage

_MOST_NAMED = 8


def pdf(pages: Sequence[VectorPage], title: str = "") -> bytes:
    """Return the pages as a PDF, with its fonts embedded and no date."""
    from matplotlib.backends.backend_pdf import PdfPages

    from tui.figure.vector.artist import figure_of

    file = BytesIO()
    about = {"Title": printable(title), "Creator": "graphstep", "Producer": None, "CreationDate": None}
    with _settings(pages), PdfPages(file, metadata=about) as document:
        for number, page in enumerate(pages, 1):
            document.savefig(figure_of(page))
            progress("printing", number / len(pages))
    return file.getvalue()


def png(page: VectorPage, dpi: float = 216) -> bytes:
    from tui.figure.vector.artist import figure_of

    file = BytesIO()
    with _settings([page]):
        figure_of(page).savefig(file, format="png", dpi=dpi, metadata={"Software": "graphstep"})
    return file.getvalue()


@contextmanager
def _settings(pages: Iterable[VectorPage]) -> Iterator[None]:
    """Print with matplotlib's defaults, whatever the user's matplotlibrc says. Give notice of missing characters."""
    import matplotlib

    files, missing = set(), set[str]()
    for label in (mark for page in pages for mark in page.marks if isinstance(mark, Label)):
        for text, file in stretches(label.text, label.font):
            files.add(file) if file else missing.update(text)
    if missing:
        named = ", ".join(f"{char} (U+{ord(char):04X})" for char in sorted(missing)[:_MOST_NAMED])
        notice(
            f"no font on this machine has {named}{' and others' if len(missing) > _MOST_NAMED else ''}, so each is "
            "printed as �; install a font that has them, such as one of the Noto fonts, or write SVG or HTML"
        )
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        # Type 42 keeps text searchable, but can hold only TrueType outlines.
        matplotlib.rcParams["pdf.fonttype"] = 42 if all(map(_is_truetype, files)) else 3
        matplotlib.rcParams["text.hinting"] = "no_hinting"
        yield


def _is_truetype(path: str) -> bool:
    with open(path, "rb") as file:
        head = file.read(16)
        if head.startswith(b"ttcf"):  # A collection, which says where its first font is.
            file.seek(int.from_bytes(head[12:]))
            head = file.read(4)
    return not head.startswith(b"OTTO")
