"""The cells of an .xlsx workbook, through openpyxl."""

import datetime
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, suppress
from typing import IO, Any
from xml.parsers import expat

from algorithms.errors import InputError
from algorithms.formats.containers.sheets import Sheet, as_csv, holds_graph, is_table
from algorithms.reporting import notice, waiting
from algorithms.runtime.memory import require_memory
from algorithms.text import exact, excerpt

_MOST_ROWS = 1 << 20
"""Excel's own limit on rows."""
_MOST_CELLS = 20_000_000
"""The limit on cells, counting the empty ones that precede a filled one in its row."""
_SMALL = 1 << 24
_BEST_COMPRESSION = 100
"""The highest compression ratio that is believed. Real sheets shrink to a tenth or a twentieth."""


def graph_sheet(name: str, archive: zipfile.ZipFile, file: IO[bytes]) -> tuple[str, bytes]:
    """Return the first sheet that holds a graph: its name for messages, and its content as CSV."""
    _check_size(name, archive)
    for member in archive.infolist():
        _refuse_entities(name, archive, member)
    with waiting(f"Reading {name}"):
        sheets = [sheet for sheet in _sheets(name, file, formulas=False) if sheet.rows or sheet.blanks]
        if not sheets:
            raise InputError(f"{name} is empty")
        graphs = list(filter(holds_graph, sheets))
        sheet = (graphs or list(filter(is_table, sheets)) or sheets)[0]
        if sheet.blanks:
            _refuse_uncalculated(name, file, sheet)
    if others := [excerpt(other.title) for other in sheets if other is not sheet]:
        notice(
            f"{name}: the sheet {excerpt(sheet.title)} was read, and not {', '.join(others[:4])}"
            f"{', …' if len(others) > 4 else ''}; to read another, save it as CSV"
        )
    return f"{name} ({sheet.title})" if others else name, as_csv(sheet).encode(errors="replace")


def _check_size(name: str, archive: zipfile.ZipFile) -> None:
    size = sum(member.file_size for member in archive.infolist())
    if size > max(_SMALL, _BEST_COMPRESSION * sum(member.compress_size for member in archive.infolist())):
        raise InputError(f"{name} unpacks to {size:,} bytes, far more than a real workbook of its size")
    require_memory(10 * size, f"{name} unpacks to {size:,} bytes, and reading it")


def _refuse_entities(name: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> None:
    """Refuse a member that declares XML entities. They precede the first element, so parsing stops there."""

    def refuse(*_: object) -> None:
        raise InputError(f"{name}: XML entities are not read, and {excerpt(member.filename)} declares some")

    elements: list[str] = []
    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    parser.StartElementHandler = lambda tag, attributes: elements.append(tag)
    try:
        with archive.open(member) as part, suppress(expat.ExpatError):  # A picture is not XML.
            while not elements and (chunk := part.read(1 << 16)):
                parser.Parse(chunk, False)
    except InputError:
        raise
    except (ValueError, LookupError) as error:
        raise zipfile.BadZipFile(error) from None


def _refuse_uncalculated(name: str, file: IO[bytes], sheet: Sheet) -> None:
    """Refuse a formula with no saved value, as programs write them: its cell would pass for an empty one."""
    written = next(other for other in _sheets(name, file, formulas=True) if other.title == sheet.title)
    for (row, column), cell in sheet.blanks.items():
        if column in written.rows.get(row, ()):
            raise InputError(
                f"{name}: the formula in {cell} has no saved value; open the file in a spreadsheet and save it"
            )


def _sheets(name: str, file: IO[bytes], formulas: bool) -> list[Sheet]:
    """Read the workbook's visible sheets."""
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # It warns of styles and extensions.
            book = openpyxl.load_workbook(file, read_only=True, data_only=not formulas, keep_links=False)
            with closing(book):
                return list(
                    _read_cells(name, [page for page in book.worksheets if page.sheet_state == "visible"])
                )
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file.
        raise InputError(f"{name}: the workbook is damaged ({excerpt(str(error))})") from None


def _read_cells(name: str, pages: list[Any]) -> Iterator[Sheet]:
    from openpyxl.cell.read_only import EMPTY_CELL

    cells = 0
    for page in pages:
        page.reset_dimensions()  # Some programs state them wrongly.
        sheet = Sheet(page.title, {}, {})
        for number, row in enumerate(page.iter_rows(), 1):
            cells += len(row) + 1
            if number > _MOST_ROWS or cells > _MOST_CELLS:
                raise InputError(f"{name} has too many cells; save the graph's sheet as CSV")
            for column, cell in enumerate(row):
                if cell is EMPTY_CELL:
                    continue
                if text := _cell_text(cell.value):
                    sheet.rows.setdefault(number, {})[column] = text
                elif cell.data_type == "n":
                    sheet.blanks[number, column] = cell.coordinate
        yield sheet


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return exact(value)
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else " ".join(str(value).strip().splitlines())
