import datetime
import io
import itertools
import random
import tarfile
import zipfile

import openpyxl
import pytest
from helpers import named_edges
from samples import SAMPLES, zipped

import algorithms as alg

ROADS = [["From", "To", "Weight"], ["Ayr", "St Ives, Cambs", 3], ["#1", "Ayr", 0.25]]
EDGES = [("#1", "Ayr", 0.25), ("Ayr", "St Ives, Cambs", 3)]


def workbook(corner=(1, 1), **sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for i, row in enumerate(rows, corner[0]):
            for j, value in enumerate(row, corner[1]):
                sheet.cell(i, j, value)
    book.save(file)
    return file.getvalue()


def altered(content, old, new):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as given,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as made,
    ):
        for member in given.namelist():
            made.writestr(member, given.read(member).replace(old, new))
    return file.getvalue()


def tarred(files, mode="w:gz", others=()):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode=mode) as archive:
        for kind in others:
            member = tarfile.TarInfo(f"other{kind.decode()}.txt")
            member.type, member.linkname = kind, "elsewhere.txt"
            archive.addfile(member)
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    return file.getvalue()


def test_random_tables_are_read_back_from_anywhere_on_a_sheet(read, notices):
    rng = random.Random(0)
    for _ in range(8):
        names = rng.sample(["Łódź", "a;b", 'the "Hub"', "x|y", "#tag", "A - B", "東京", "(z)", "50%", 7], 6)
        edges = [(u, v, rng.randint(-99, 999) / 8) for u, v in itertools.pairwise(names)]
        content = workbook((rng.randint(1, 9), rng.randint(1, 9)), Roads=[ROADS[0], *edges])
        assert named_edges(read(content)) == sorted((*sorted((str(u), str(v))), w) for u, v, w in edges)
    assert notices == []


def test_a_matrix_under_a_title(read):
    rows = [["Miles by road"], [], [None, "A", "B", "C"], ["A", 0, 2, 0], ["B", 2, 0, 5], ["C", 0, 5, 0]]
    assert named_edges(read(workbook((5, 3), Miles=rows))) == [("A", "B", 2), ("B", "C", 5)]


def test_the_first_sheet_with_a_graph_is_read_and_named(read, notices):
    content = workbook(About=[["Week 3"]], Towns=[["Town", "People"], ["Ayr", 5]], Roads=ROADS, Rails=ROADS)
    assert named_edges(read(content)) == EDGES
    assert ["the sheet 'Roads' was read, and not 'About', 'Towns', 'Rails'" in n for n in notices] == [True]


def test_whole_numbers_and_dates_as_names(read):
    content = workbook(Days=[["from", "to"], [17, datetime.date(2024, 3, 1)]])
    assert read(altered(content, b"<v>17</v>", b"<v>17.0</v>")).names[:] == ["17", "2024-03-01"]


def test_a_formula_has_its_saved_value_or_is_refused(read):
    content = workbook(Roads=[ROADS[0], ["A", "B", "=2*3"]])
    saved = altered(altered(content, b"<v />", b"<v>6</v>"), b"<v></v>", b"<v>6</v>")
    assert named_edges(read(saved)) == [("A", "B", 6)]
    with pytest.raises(alg.InputError, match="the formula in C2 has no saved value"):
        read(content)


def test_a_fault_has_its_row_as_its_line(read):
    with pytest.raises(alg.InputError, match="line 8: the weight 'far'"):
        read(workbook((5, 3), Roads=[*ROADS, ["A", "B", "far"]]))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet', "XML entities are not read"),
        (b"<sheetData>", b"<sheetData>" + b" " * (1 << 24), "far more than a real workbook"),
        (b'<row r="3"', b'<row r="99999999999"', "too many cells"),
        (b"</row>", b"</wor>", "the workbook is damaged"),
    ],
    ids=["entities", "bomb", "rows", "damage"],
)
def test_bad_workbooks(read, old, new, message):
    with pytest.raises(alg.InputError, match=message):
        read(altered(workbook(Roads=ROADS), old, new))


def test_ods_is_refused_by_name(read):
    with pytest.raises(alg.InputError, match=r"\.ods.*save it as CSV"):
        read(zipped(mimetype="application/vnd.oasis.opendocument.spreadsheet"))


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:bz2", "w:xz"])
def test_a_tar_archive_on_standard_input(run, mode):
    content = tarred({"./g/README": "hello", "./g/g.mtx": SAMPLES["mtx"]}, mode)
    assert run("mst", "-", stdin=content).out.split()[:2] == ["weight", "18"]


@pytest.mark.parametrize(
    "files",
    [
        {"g/g_coord.mtx": "x", "g/g.mtx": SAMPLES["mtx"], "g/g_nodename.txt": "x"},
        {"g/README.g": "x", "g/meta.g": "x", "g/ent.g.city.name": "x", "g/out.g": SAMPLES["konect"]},
    ],
)
def test_a_collections_other_files_and_links_are_passed_over(read, notices, files):
    others = (tarfile.SYMTYPE, tarfile.LNKTYPE, tarfile.CHRTYPE, tarfile.FIFOTYPE, tarfile.DIRTYPE)
    assert (read(tarred(files, others=others)).edge_count, notices) == (4, [])


def test_positions_beside_a_graph_in_a_tar_archive(read):
    content = tarred({"r.gr": "p sp 2 1\na 1 2 3\n", "r.co": "v 1 5 6\nv 2 7 8\n"})
    assert read(content).positions.tolist() == [[5, 6], [7, 8]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tarred({"a": "1 2", "b": "1 2"}), r"holds 2 files \(a, b\)"),
        (tarred({}, others=[tarfile.SYMTYPE]), "holds no graph"),
        (tarred({"a": "1 2\n" * 999}, "w")[:2000], "damaged or cut short"),
        (tarred({"a" * (1 << 21): "1 2"}), "a header is too long"),
    ],
    ids=["two", "none", "cut", "header"],
)
def test_bad_tar_archives(read, content, message):
    with pytest.raises(alg.InputError, match=message):
        read(content)
