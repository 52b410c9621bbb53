"""Starts the command."""

import gc
import os
import signal


def _interrupted(*_: object) -> None:
    os.write(2, b"interrupted\n")
    os._exit(130)


def main() -> None:
    # An exception in the middle of an import ends in a traceback, and there is nothing to clean up yet.
    if listening := signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupted)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads only slow the start
    gc.disable()  # what is imported stays, so it need never be searched for garbage
    from mechsim import cli

    gc.freeze()
    gc.enable()
    if listening:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    cli.main()


if __name__ == "__main__":
    main()
