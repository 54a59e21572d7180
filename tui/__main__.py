"""The entry point. It sets up the interpreter before anything heavy is imported."""

import gc
import os


def main() -> None:
    # Start-up makes many objects and few cycles, so looking for them would waste a tenth of its time.
    gc.set_threshold(400_000, 20, 20)
    # Our only linear algebra is on small matrices, where a thread for each core of a server is a loss.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from tui.terminal.interrupts import stop_promptly

    stop_promptly()
    from tui import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # There is no point in looking for cycles on the way out.


if __name__ == "__main__":
    main()
