from pathlib import Path

import pytest

from algorithms.bench.programs import output
from algorithms.bench.programs.description import filled, parse
from algorithms.bench.programs.finding import open_program, open_programs, shipped
from algorithms.errors import InputError, VerificationError

FILE = Path(__file__).with_name("version-1.toml")
TEXT = FILE.read_text("utf-8")


def test_a_file_of_version_1_opens():
    program = open_program(str(FILE))
    assert (program.name, program.suite, program.input, program.folder) == (
        "mine",
        ("bfs",),
        "mtx",
        FILE.parent,
    )
    assert output.reported_times(program, "took 9 ms\ntook 2.5 ms") == [0.0025]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version = 1", "version = 2", "version 2 of the format; upgrade"),
        ("version = 1", "version = true", "line 1: version must be 1"),
        ("answer =", "anwser =", "line 8: there is no key 'anwser' (did you mean answer?)"),
        ('"mine"', '"Numba"', "belongs to a back end"),
        ('"mine"', '"a\\u001bb"', "printable"),
        ('suite = "bfs"', 'suite = "bsf"', "did you mean bfs?"),
        ('suite = "bfs"', 'suite = ["bfs"]', "line 3: suite must be one of"),
        ('suite = "bfs"', 'suite = "mst"', "only the suite bfs has a {source}"),
        ('"mtx"', '"MTX"', "did you mean mtx?"),
        ("{source}", "{sourse}", "did you mean {source}?"),
        ("{graph}", "g.mtx", "never passes {graph}"),
        ('"./bfs"', '"{graph}"', "begin with the executable"),
        ('"-r"', "3", "only text in quotes"),
        ('["./bfs", "-f", "{graph}", "-r", "{source}"]', '"./bfs {graph}"', "no shell"),
        (r"(\d+)", r"\d+", "answer must have one group"),
        (r"(\d+)", r"(\d+", "not a regular expression"),
        (r"'reached (\d+)'", r'"reached (\d+)"', "in single quotes"),
        ('unit = "ms"', 'unit = "ms"\ntolerance = nan', "line 8: tolerance must"),
        ('unit = "ms"', 'unit = "ms"\nfirst_vertex = 2', "0 or 1"),
        ('unit = "ms"', 'unit = "ms"\ndirected = "no"', "true or false"),
        ('unit = "ms"', 'unit = "ms"\nenvironment = { A = 1 }', "environment must hold only text"),
        (
            'unit = "ms"',
            "units = 1\nuntested = 1",
            "unit?); line 8: untested must be true or false, without quotes; it lacks unit",
        ),
    ],
)
def test_every_fault_is_named(old, new, message):
    with pytest.raises(InputError) as error:
        parse(TEXT.replace(old, new), Path())
    assert message in str(error.value)


def test_what_is_not_a_description_is_refused(tmp_path):
    (tmp_path / "bfs").write_bytes(b"\x7fELF\xc3\x28")
    (tmp_path / "copy.toml").write_text(TEXT, "utf-16")
    for references, message in [
        (["gap_bfs"], "did you mean gap-bfs"),
        ([tmp_path / "bfs"], "give the TOML file"),
        ([FILE, tmp_path / "copy.toml"], "two programs are named 'mine'"),
    ]:
        with pytest.raises(InputError, match=message):
            open_programs(list(map(str, references)))


def test_braces_can_be_literal():
    assert filled("{{graph}} {graph}", {"graph": "{x}"}) == "{graph} {x}"
    assert filled(open_program("gap-bfs=/a/{b}").command[0], {}) == "/a/{b}"


# As the print statements of each program would give it: the output, the times, and the answer.
PRINTED = {
    "gap-bfs": (
        "Read Time:           0.50000\nBuild Time:          0.20000\n"
        "Graph has 90 nodes and 400 directed edges for degree: 4\n"
        "Trial Time:          0.00300\nTrial Time:          0.00200\n"
        "BFS Tree has 77 nodes and 380 edges\nAverage Time:        0.00250\n",
        [0.003, 0.002],
        77,
    ),
    "gunrock-bfs": (
        "Source : 0\nGPU distances[:3] = 0 1 1 \nGPU Elapsed Time : 1.5 (ms)\nCPU Elapsed Time : 9 (ms)\n",
        [0.0015],
        None,
    ),
    "gunrock-mst": ("GPU MST Weight: 123456792.0000\nGPU Elapsed Time : 2.2500 (ms)\n", [0.00225], 123456789),
    "spla-bfs": (
        " Loaded in 0.1 sec, 8 edges total\ntotal(ms): 99.5\ncpu(ms): \ngpu(ms): 1.2e+03, 0.5, \nref(ms): \n",
        [1.2, 0.0005],
        None,
    ),
    "spla-mst": (
        "GPU MST total weight: 1.23457e+08\n\n=== Timing Results ===\ntotal(ms):50\ngpu(ms): 7, 6.5, \n",
        [0.007, 0.0065],
        123456789,
    ),
}


@pytest.mark.parametrize("name", shipped())
def test_a_shipped_description_reads_its_programs_output(name):
    program, (text, times, answer) = open_program(name), PRINTED[name]
    assert program.name == name
    assert output.reported_times(program, text, 2 if program.takes("runs") else None) == pytest.approx(times)
    assert (program.answer is None) == (answer is None)
    if answer:
        key = "reached" if "bfs" in name else "weight"
        assert output.checked_answer(program, text, key, answer) == pytest.approx(answer, rel=1e-5)
        with pytest.raises(VerificationError):
            output.checked_answer(program, text, key, answer * 1.001)


def test_the_shipped_descriptions_say_what_is_known_of_their_programs():
    programs = {name: open_program(name) for name in shipped()}
    assert [name for name, program in programs.items() if not program.untested] == ["gap-bfs"]
    assert [name for name, program in programs.items() if program.float32] == ["gunrock-mst"]
    for program in programs["spla-bfs"], programs["spla-mst"]:
        assert "--run-cpu=false" in program.command
        assert "falls back to the CPU" in program.note


@pytest.mark.parametrize(
    ("printed", "ours", "agrees"),
    [
        ("39", 39.4, False),
        ("39.4", 39.44, False),
        ("39.4444", 39.44444, True),
        ("-3", -3.0, True),
        ("nan", 1, False),
    ],
)
def test_a_weight_may_be_rounded_only_to_six_digits_or_more(printed, ours, agrees):
    program = parse(TEXT.replace(r"(\d+)", r"(\S+)"), Path())
    if agrees:
        assert output.checked_answer(program, f"reached {printed}", "weight", ours) == float(printed)
    else:
        with pytest.raises(VerificationError):
            output.checked_answer(program, f"reached {printed}", "weight", ours)
