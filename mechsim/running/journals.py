"""Files in which finished work waits, in case its run is interrupted."""

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

import click

from mechsim._version import __version__
from mechsim.matrices import Bits
from mechsim.running.options import Options

FORMAT = 2  # the lines of format 1 have no check, so their work is done again


class Recalled(NamedTuple):
    entries: list[Any]  # that pass their check
    damaged: int = 0  # lines
    older: int = 0  # lines that another version of mechsim wrote, whose physics may have differed


class Journal:
    """A heading, and then a line for each entry: a check and JSON. It is no cache, and goes with its run."""

    def __init__(self, path: Path, title: str, on_failure: Callable[[str], None], subject: str = "") -> None:
        """A line passes its check only for the same `subject`.

        `on_failure` is told why, if the file cannot be written. Nothing more is written after that.
        """
        self.path, self._title, self._on_failure, self._subject = path, title, on_failure, subject
        self._heading = json.dumps([title, FORMAT, __version__])
        self._begun = self._failed = False

    def read(self) -> Recalled | None:
        """What the file holds, or None if it is no journal. `append` will add to the sound entries."""
        text = self.path.read_text(encoding="utf-8", errors="replace") if self.path.exists() else ""
        heading, *lines = text.strip().split("\n")
        parted = (line.strip().partition(" ") for line in lines)
        entries = [json.loads(entry) for check, _, entry in parted if check == self._check(entry)]
        self._begun = bool(entries) or heading == self._heading
        if self._begun:
            return Recalled(entries, damaged=len(lines) - len(entries))
        if heading.startswith(f'["{self._title}"'):
            return Recalled([], older=sum(not line.startswith("{") for line in lines))
        return None if heading else Recalled([])

    def forget(self) -> None:
        """Let the next entry replace all that the file holds."""
        self._begun = False

    def append(self, *entries: object) -> None:
        if self._failed:
            return
        texts = (json.dumps(entry, default=lambda array: array.tolist()) for entry in entries)
        lines = [f"{self._check(text)} {text}" for text in texts]
        try:
            with self.path.open("a" if self._begun else "w", encoding="utf-8") as file:
                # Each line begins with its line break, which also ends a torn one.
                file.write("\n".join(["" if self._begun else self._heading, *lines]))
            self._begun = True
        except OSError as error:
            self._failed = True
            self._on_failure(f"{self.path}: {error.strerror}")

    def _check(self, text: str) -> str:
        return hashlib.sha256(f"{self._heading}{self._subject}{text}".encode()).hexdigest()[:16]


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
