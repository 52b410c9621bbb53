"""Writes an export's files into a folder, all of them or none."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

from mechsim.errors import InputError, OutputError
from mechsim.files import StrPath, as_path, check_output


def check_folder(given: StrPath) -> Path:
    """`path`, if it is a folder that can be written to, or can be made one. Creates nothing."""
    folder, path = as_path(given, "folder"), os.fspath(given)
    nearest = _nearest(folder)
    if not nearest.is_dir():
        raise InputError(f"{path}: {nearest} is a file, and an export needs a folder")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f"{path}: no permission to write in {nearest}")
    return folder


def write_folder(folder: Path, files: Mapping[str, str | bytes]) -> list[Path]:
    """Write `files`, and return the others of their kind that the folder already held. Those are kept."""
    targets = [folder / name for name in files]
    for target in targets:
        if check_folder(str(target.parent)).exists():
            check_output(target)
    try:
        # Everything is written aside first, so that a full disk or Ctrl-C leaves the folder as it was.
        with tempfile.TemporaryDirectory(prefix=".mechsim-", dir=_nearest(folder)) as aside:
            drafts = [Path(aside, str(number)) for number in range(len(files))]
            for draft, content in zip(drafts, files.values(), strict=True):
                draft.write_bytes(content.encode() if isinstance(content, str) else content)
            for draft, target in zip(drafts, targets, strict=True):
                target.parent.mkdir(parents=True, exist_ok=True)
                draft.replace(target)
    except OSError as error:
        raise OutputError(f"{folder}: cannot be written: {error.strerror}") from error
    kinds = {(target.parent, target.suffix) for target in targets if target.parent != folder}
    return sorted({path for parent, suffix in kinds for path in parent.glob(f"*{suffix}")} - set(targets))


def _nearest(folder: Path) -> Path:
    return next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
