"""What the host asks of the emulated device. These are counts, and say nothing of how long a GPU would take."""

from collections import Counter


class Ledger:
    def __init__(self):
        self.clear()

    def clear(self):
        self.launches = Counter()
        """By kernel. An operation of CuPy's own, such as `fill`, counts as one launch."""
        self.synchronisations = Counter()
        """By cause: each time that the host waits for the device, whether it says so or not."""
        self.bytes_up = self.bytes_down = 0
        """What crosses the bus in copies. A launch's own arguments are not counted."""
        self.staged_bytes = 0
        """The part of those that goes from or to pinned memory."""
        self.contexts = set()
        """The devices on which a context would have been opened, had there been none."""


ledger = Ledger()
