"""The line that says what a wait is for."""

import io
import sys
import threading

import pytest

from algorithms import generate_graph, write_graph
from algorithms.reporting import progress_to
from tui.cli import progress


class Screen(io.StringIO):
    def __init__(self):
        super().__init__()
        self.written = threading.Condition()

    def isatty(self):
        return True

    def write(self, text):
        with self.written:
            self.written.notify_all()
            return super().write(text)

    def comes_to_show(self, text):
        with self.written:
            self.truncate(self.seek(0))
            return self.written.wait_for(lambda: text in self.getvalue(), 30)


def watch(monkeypatch, patience):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", Screen())
    monkeypatch.setattr(progress, "is_watched", lambda: True)
    monkeypatch.setattr(progress, "PATIENCE", patience)
    return sys.stderr


def drawing_threads():
    return [thread for thread in threading.enumerate() if thread.name == "progress"]


@pytest.fixture(autouse=True)
def closed():
    yield
    progress.close()
    for thread in drawing_threads():
        thread.join(30)
    assert not drawing_threads()


def test_the_innermost_wait_is_shown_though_it_never_reports_again(monkeypatch):
    screen = watch(monkeypatch, 0)
    progress.show("Searching", None)
    assert screen.comes_to_show("Searching")
    other = threading.Thread(target=progress.show, args=("compiling, only this once", None))
    other.start()
    other.join()
    assert screen.comes_to_show("compiling, only this once")
    progress.show("compiling, only this once", 1)
    assert screen.comes_to_show("Searching")
    progress.show("Reading g.txt", 0.25)
    assert screen.comes_to_show("25%")


def test_a_quick_job_shows_nothing(monkeypatch):
    screen = watch(monkeypatch, 1000)
    for report in ("Reading", None), ("Reading g.txt", 0.5), ("Reading g.txt", 1), ("Reading", 1):
        progress.show(*report)
    assert screen.getvalue() == ""


def test_shares_alone_are_drawn_without_a_thread(monkeypatch):
    screen = watch(monkeypatch, 0)
    progress.show("Timing", 0.5)
    assert "50% Timing" in screen.getvalue().replace("\x1b[0m", "")
    assert not drawing_threads()


def test_a_pipe_gets_nothing(capfd):
    progress.show("Searching", None)
    progress.show("Reading", 0.5)
    assert (capfd.readouterr().err, drawing_threads()) == ("", [])


def test_writing_is_not_announced_among_its_own_lines(monkeypatch, tmp_path, notices):
    graph, heard = generate_graph("ba:n=20"), []
    monkeypatch.setattr("algorithms.formats.text.rows.BATCH", 4)
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO()))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    with progress_to(lambda *report: heard.append(report)):
        write_graph(graph, "-")
        assert heard == []
        write_graph(graph, tmp_path / "g.txt")
    assert heard[0] == (f"Writing {tmp_path / 'g.txt'}", None)


def test_each_stage_of_a_command_is_named_and_ended(run, monkeypatch, tmp_path):
    heard, path = [], tmp_path / "g.txt"
    monkeypatch.setattr(progress, "show", lambda *report: heard.append(report))
    run("generate", "ba", "--verify", "-o", path)
    run("mst", path, "--verify")
    begun = [task for task, share in heard if share is None]
    assert begun == [task for task, share in heard if share == 1]
    assert [task.split()[0] for task in begun] == [
        "Generating",
        "Verifying",
        "Writing",
        "Reading",
        "Searching",
        "Verifying",
    ]
