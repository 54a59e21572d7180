"""The child process that does long work, so that its parent keeps answering and can cancel it.

Its one request is a function and its arguments. The function returns an iterator, and each item, notice, progress
report and error is sent back as a pickled (kind, value). It ends when the pipe from its parent closes.
"""

import os
import pickle

from algorithms.errors import InputError
from algorithms.reporting import notices_to, progress_to
from algorithms.runtime.processes import Parent, in_background


def main() -> None:
    parent = Parent()
    requests = parent.requests()

    def send(kind: str, value: object) -> None:
        parent.send(pickle.dumps((kind, value), pickle.HIGHEST_PROTOCOL))

    def exit_with_parent() -> None:
        next(requests, None)
        os._exit(1)

    function, arguments = next(requests)
    in_background(exit_with_parent)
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
