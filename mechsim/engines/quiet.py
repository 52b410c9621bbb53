"""Keeps what native code prints out of the user's output."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

_LOCK = threading.RLock()  # two threads would restore each other's silence


@contextmanager
def quiet() -> Iterator[None]:
    """Point the process's standard output and error at nothing for a moment."""
    _flush()
    with _LOCK, ExitStack() as undo:
        nowhere = os.open(os.devnull, os.O_WRONLY)
        undo.callback(os.close, nowhere)
        for stream in (1, 2):
            with suppress(OSError):  # a closed stream is quiet already
                saved = os.dup(stream)
                undo.callback(os.close, saved)
                undo.callback(os.dup2, saved, stream)
                os.dup2(nowhere, stream)
        undo.callback(_flush)
        yield


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
    ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
