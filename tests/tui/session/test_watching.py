import pytest

from algorithms.errors import InputError
from algorithms.scripting.script import Script
from tui.session.watching import PATIENCE, Watcher, moved_line


@pytest.fixture
def file(tmp_path):
    (tmp_path / "mine.py").write_text("old")
    return tmp_path / "mine.py"


def saves(watcher, looks=2 * PATIENCE):
    return [script.text for _ in range(looks) if (script := watcher.look())]


def test_each_way_of_saving_is_seen_once_and_never_half_done(file):
    watcher = Watcher(Script.read(str(file)))
    assert saves(watcher) == []
    file.write_text("")
    assert saves(watcher, 3) == []
    file.write_text("truncated")
    assert saves(watcher) == ["truncated"]
    file.rename(file.with_suffix(".bak"))
    assert saves(watcher, 3) == []
    file.with_suffix(".new").write_text("renamed")
    file.with_suffix(".new").rename(file)
    assert saves(watcher) == ["renamed"]
    file.write_text("")
    assert saves(watcher) == [""]


def test_a_save_before_watching_began_is_seen(file):
    script = Script.read(str(file))
    file.write_text("newer")
    assert saves(Watcher(script)) == ["newer"]


@pytest.mark.parametrize(("content", "words"), [(None, "is gone"), (b"\n\xe9", "line 2: this is not UTF-8")])
def test_a_fault_is_told_once_and_the_next_save_is_seen(file, content, words):
    watcher = Watcher(Script.read(str(file)))
    file.write_bytes(content) if content else file.unlink()
    with pytest.raises(InputError, match=words):
        saves(watcher)
    assert saves(watcher) == []
    file.write_text("back")
    assert saves(watcher) == ["back"]


@pytest.mark.parametrize(
    ("new", "number"),
    [
        ("x|y|a|show(u)|b|c", 4),
        ("show(u)|b|c", 1),
        ("a|if u:|    show(u)|b|c", 3),
        ("a|x = 1|show(u, now=u)|b|c", 3),
        ("a|show('quite other words')|b|c", 2),
        ("a|b|c|show(u)", 4),
        ("a|b|c", None),
    ],
)
def test_a_line_is_followed(new, number):
    assert moved_line(["a", "show(u)", "b", "c"], new.split("|"), 2) == number
