"""The child process that does long work, so that its parent keeps answering and can cancel it.

It reads one pickled (function, arguments) from standard input. The function returns an iterator, and
each item, notice, progress report and error goes to standard output as a pickled (kind, value) behind its length.
It ends when standard input closes, so it cannot outlive its parent.
"""

import os
import pickle
import struct
import sys
from threading import Lock, Thread

from algorithms.errors import InputError
from algorithms.reporting import notices_to, progress_to
from algorithms.runtime.lifeline import take_standard_input

LENGTH = struct.Struct("<Q")
# -P keeps a folder named `algorithms` in the user's working directory from shadowing this package.
COMMAND = (sys.executable, "-P", "-m", "algorithms.runtime.worker")


def _exit_with_parent(pipe: int) -> None:
    while os.read(pipe, 1):
        pass
    os._exit(1)


def main() -> None:
    channel, sys.stdout = sys.stdout.buffer, sys.stderr
    sending = Lock()

    def send(kind: str, value: object) -> None:
        data = pickle.dumps((kind, value), pickle.HIGHEST_PROTOCOL)
        with sending:
            channel.write(LENGTH.pack(len(data)))
            channel.write(data)
            channel.flush()

    parent = take_standard_input()
    function, arguments = pickle.load(parent)
    Thread(target=_exit_with_parent, args=(parent.fileno(),), daemon=True).start()
    try:
        with (
            notices_to(lambda message: send("notice", message)),
            progress_to(lambda *news: send("progress", news)),
        ):
            for item in function(*arguments):
                send("item", item)
    except InputError as error:
        send("refused", str(error))
    except MemoryError:
        send("failed", "there was not enough memory")
    except Exception as error:
        send("failed", f"{type(error).__name__}: {error}")
    else:
        send("finished", None)


if __name__ == "__main__":
    main()
