"""Writes an export's files into a folder, all of them or none."""

import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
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


def write_folder(folder: Path, files: Mapping[str, str | bytes], outdated: Iterable[str] = ()) -> list[Path]:
    """Write `files` and remove the `outdated` ones. Returns the others of their kind, which are kept."""
    targets = [folder / name for name in files]
    for target in targets:
        if check_folder(str(target.parent)).exists():
            check_output(target)
    old = [path for path in dict.fromkeys([*targets, *(folder / x for x in outdated)]) if path.is_file()]
    aside = _nearest(folder) / f".mechsim-{os.urandom(6).hex()}"
    try:
        aside.mkdir()
        drafts = [aside / f"new-{number}" for number in range(len(files))]
        for draft, content in zip(drafts, files.values(), strict=True):
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
        # All that is old leaves before anything new comes, so even a killed process leaves no mix.
        leaving = [(path, aside / f"old-{number}") for number, path in enumerate(old)]
        with _uninterrupted():
            _move_all([*leaving, *zip(drafts, targets, strict=True)])
    except OSError as error:
        raise OutputError(f"{folder}: cannot be written: {error.strerror}") from error
    finally:
        with _uninterrupted():
            shutil.rmtree(aside, ignore_errors=True)
    kinds = {(target.parent, target.suffix) for target in targets if target.parent != folder}
    return sorted({path for parent, suffix in kinds for path in parent.glob(f"*{suffix}")} - set(targets))


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """Make each move, or take back those that were made."""
    with ExitStack() as undo:
        for origin, target in moves:
            for parent in reversed([path for path in target.parents if not path.exists()]):
                parent.mkdir()
                undo.callback(parent.rmdir)
            origin.replace(target)
            undo.callback(os.rename, target, origin)
        undo.pop_all()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and `kill` until the block is over. They reach the main thread alone."""
    held: list[int] = []
    signals = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: signal.signal(number, lambda number, _: held.append(number)) for number in signals}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])


def _nearest(folder: Path) -> Path:
    return next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
