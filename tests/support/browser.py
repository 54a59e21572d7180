"""Headless Chromium on a local file, driven through a pipe by its DevTools protocol."""

import json
import os
import select
import shutil
import signal
import subprocess
import time
from contextlib import contextmanager
from itertools import count

import pytest

_PATIENCE = 60
"""Seconds to wait for an answer, or for something to come true."""
_FLAGS = (
    "--headless",
    "--remote-debugging-pipe",
    "--window-size=1200,800",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--no-first-run",
    # It has no business on the network, and no name resolves if it tries.
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-extensions",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "about:blank",
)
_NO_DESKTOP = {"DBUS_SYSTEM_BUS_ADDRESS": "disabled:", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
# Chromium reads commands from descriptor 3, and answers on descriptor 4.
_REDIRECTION = 'exec "$@" 3<&0 4>&1 < /dev/null > /dev/null'
_KEY_CODES = {
    " ": 32, "PageUp": 33, "PageDown": 34, "End": 35, "Home": 36,
    "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40, "Tab": 9, "Enter": 13, "Escape": 27,
}  # fmt: skip
ALT, CTRL, META = 1, 2, 4


@contextmanager
def chromium(profile):
    """Start a browser that keeps its files in the folder `profile`. Without one, skip the test, but fail in CI."""
    program = shutil.which("chromium") if os.name == "posix" else None
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium: apt-get install chromium")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []  # Its sandbox is not made for root.
    command = "sh", "-c", _REDIRECTION, "sh", program, *as_root, f"--user-data-dir={profile}", *_FLAGS
    pipe, environment = subprocess.PIPE, os.environ | _NO_DESKTOP
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, process_group=0) as process:
        try:
            yield Browser(process)
            process.communicate(timeout=_PATIENCE)  # It tidies up and ends when its pipe closes.
        finally:
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)


class Browser:
    """One tab, with a keyboard and a mouse."""

    def __init__(self, process):
        self._process, self._numbers, self._unread, self._tab = process, count(1), b"", {}
        self.errors = []
        """What the page has thrown, and the browser's complaints, such as of something that it refused to load."""
        target = self.call("Target.createTarget", url="about:blank")
        self._tab = self.call("Target.attachToTarget", **target, flatten=True)
        self.call("Runtime.enable")
        self.call("Log.enable")

    def call(self, method, **parameters):
        """Send one command of the protocol, and return its result."""
        command = {"id": next(self._numbers), "method": method, "params": parameters, **self._tab}
        self._process.stdin.write(json.dumps(command).encode() + b"\0")
        self._process.stdin.flush()
        while (message := self._receive()).get("id") != command["id"]:
            if message.get("method") in ("Runtime.exceptionThrown", "Log.entryAdded"):
                self.errors.append(message["params"])
        assert "result" in message, message
        return message["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], _PATIENCE)[0], "Chromium does not answer"
            chunk = os.read(self._process.stdout.fileno(), 1 << 20)
            assert chunk, "Chromium has ended"
            self._unread += chunk
        message, _, self._unread = self._unread.partition(b"\0")
        return json.loads(message)

    def open(self, path, fragment=""):
        """Load a file afresh, even if it is the one that is showing."""
        for address in "about:blank", path.as_uri() + fragment:
            self.call("Page.navigate", url=address)
            self.until(f"location.href === {json.dumps(address)} && document.readyState === 'complete'")

    def value(self, expression):
        """Return the value of some JavaScript."""
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def until(self, expression):
        deadline = time.monotonic() + _PATIENCE
        while not self.value(expression):
            assert not self.errors
            assert time.monotonic() < deadline, f"this never came true: {expression}"
            time.sleep(0.02)

    def press(self, *keys, modifiers=0):
        for key in keys:
            code = _KEY_CODES.get(key) or ord(key.upper())
            event = {"key": key, "windowsVirtualKeyCode": code, "modifiers": modifiers}
            text = key if len(key) == 1 else {"Enter": "\r"}.get(key, "")
            self.call("Input.dispatchKeyEvent", type="keyDown", text=text, **event)
            self.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def click(self, selector, across=0.5):
        """Click on an element, at that share of its width."""
        box = self.value(f"document.querySelector({json.dumps(selector)}).getBoundingClientRect().toJSON()")
        assert box["width"], f"{selector} is hidden"
        place = {"x": box["x"] + across * box["width"], "y": box["y"] + box["height"] / 2}
        for kind in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **place)
