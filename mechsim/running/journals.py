"""Files in which finished work waits, in case its run is interrupted."""

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from mechsim._version import __version__
from mechsim.matrices import Bits
from mechsim.running.options import Options


class Journal:
    """Lines of JSON, under one that names their format. It is no cache: it goes when its work is done."""

    def __init__(self, path: Path, title: str, version: int, on_failure: Callable[[str], None]) -> None:
        """`on_failure` is told why, if the file cannot be written. Nothing more is written after that."""
        self.path, self._heading, self._on_failure = path, json.dumps([title, version]), on_failure
        self._begun = self._failed = False

    def read(self) -> list[Any] | None:
        """The entries that are whole, or None if the file is something else. `append` will add to them."""
        text = self.path.read_text(encoding="utf-8", errors="replace") if self.path.exists() else ""
        heading, *lines = text.split("\n")
        self._begun, entries = heading == self._heading, []
        for line in lines if self._begun else ():
            with suppress(ValueError):  # torn by a kill
                entries.append(json.loads(line))
        return entries if self._begun or not text else None

    def forget(self) -> None:
        """Let the next entry replace all that the file holds."""
        self._begun = False

    def append(self, *entries: object) -> None:
        if self._failed:
            return
        lines = [json.dumps(entry, default=lambda array: array.tolist()) for entry in entries]
        try:
            with self.path.open("a" if self._begun else "w", encoding="utf-8") as file:
                # Each line begins with its line break, which also ends a torn one.
                file.write("\n".join(["" if self._begun else self._heading, *lines]))
            self._begun = True
        except OSError as error:
            self._failed = True
            self._on_failure(f"{self.path}: {error.strerror}")


def fingerprint(options: Options, a: Bits, b: Bits) -> str:
    facts = [__version__, asdict(options), *((bits.shape, bits.tobytes().hex()) for bits in (a, b))]
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:24]


def journal_folder() -> Path:
    """mechsim's folder of the user's configuration."""
    return Path(click.get_app_dir("mechsim"))


def usual_journal(name: str) -> Path | None:
    """A file of that name in the journals' folder, if that can be written."""
    with suppress(OSError):
        journal_folder().mkdir(parents=True, exist_ok=True)
    return journal_folder() / name if os.access(journal_folder(), os.W_OK) else None
