"""Reading files as people save them, and writing files whole or not at all."""

import codecs
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mechsim.errors import InputError, InputTypeError, OutputError

StrPath = str | os.PathLike[str]

MEGABYTE = 2**20
MAX_CONFIG_BYTES = MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins the same way
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = [f"cp{page}" for page in (1252, 1250, 1251, *range(1253, 1259), 874, 932, 936, 949, 950)]
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def read_bytes(path: StrPath, limit: int) -> bytes:
    """The content of a file or pipe of at most `limit` bytes."""
    source = as_path(path)
    try:
        if source.is_dir():
            raise InputError(f"{path}: is a directory, not a file")
        _check_size(source.stat().st_size, limit, str(path))
        with source.open("rb") as stream:
            data = stream.read(limit + 1)  # a pipe does not know its size
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {_reason(error)}") from error
    _check_size(len(data), limit, str(path))
    return data


def read_standard_input(limit: int) -> bytes:
    """All of standard input, if that is at most `limit` bytes."""
    try:
        data = getattr(sys.stdin, "buffer", sys.stdin).read(limit + 1)
    except (AttributeError, OSError, ValueError) as error:
        raise InputError("standard input: is closed or cannot be read") from error
    _check_size(len(data), limit, "standard input")
    return data.encode() if isinstance(data, str) else bytes(data)


def read_text(path: StrPath) -> str:
    """The text of a small file, such as a design, in any usual encoding and with LF line ends."""
    return decode(read_bytes(path, MAX_CONFIG_BYTES), str(path))[0]


def decode(data: bytes, name: str) -> tuple[str, str | None]:
    """`data` as text with LF line ends, and its encoding if that had to be guessed."""
    encoding, guess = _marked_encoding(data), None
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(
                f"{name}: starts as {encoding.upper()} but is cut off or damaged at byte {error.start}"
            ) from None
        guess = _guess_encoding(data)
        text = data.decode(guess, errors="replace")
    text = text.rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if _CONTROL.search(text):
        raise InputError(f"{name}: holds binary data, not text")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n"), guess


def check_output(path: StrPath, suffixes: Collection[str] | None = None) -> Path:
    """`path`, if a file with one of `suffixes` (in any case) can be written there. Creates nothing."""
    given = as_path(path)
    try:
        target = Path(os.path.realpath(given))
        if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
            raise InputError(f"{path}: is a directory; give a file name")
        if suffixes is not None and given.suffix.lower() not in suffixes:
            raise InputError(f"{path}: the name must end in {' or '.join(suffixes)}")
        if not target.parent.is_dir():
            raise InputError(f"{path}: the folder {target.parent} does not exist")
        with suppress(FileNotFoundError):
            target.stat()  # raises for a loop of links or too long a name
            if not target.is_file():
                raise InputError(f"{path}: is a device or pipe, not a regular file")
            if not os.access(target, os.W_OK):
                raise InputError(f"{path}: the file is read-only")
        if not os.access(target.parent, os.W_OK | os.X_OK):
            raise InputError(f"{path}: no permission to write in {target.parent}")
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {_reason(error)}") from error
    return given


@contextmanager
def whole_file(path: StrPath) -> Iterator[Path]:
    """An empty file to write to, which becomes `path` only if the block finishes."""
    given = check_output(path)
    target = Path(os.path.realpath(given))
    draft = target.with_name(f".mechsim-{os.urandom(6).hex()}{given.suffix}")
    try:
        draft.touch(exist_ok=False)
        if target.exists():
            shutil.copymode(target, draft)
        yield draft
        draft.replace(target)
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {_reason(error)}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_text(path: StrPath, text: str) -> None:
    """Write UTF-8 with LF line ends, whole or not at all."""
    with whole_file(path) as draft:
        draft.write_text(text, encoding="utf-8", errors="backslashreplace", newline="\n")


def as_path(path: StrPath, what: str = "file") -> Path:
    name: object = os.fspath(path) if isinstance(path, str | os.PathLike) else path
    if not isinstance(name, str):
        raise InputTypeError(f"a {what}'s path is a string or a Path, and not {type(name).__name__}")
    if not name or "\0" in name:
        raise InputError(f"{name!r} is not a {what} name")
    try:
        return Path(name).expanduser()
    except RuntimeError:  # the tilde names no user, so it is part of the name
        return Path(name)


def plain_temporary_folder() -> str:
    """A folder for temporary files whose path is ASCII, if there is one.

    On Windows, PyBullet opens a file by the system's code page, and a user's own folder has their name in it.
    """
    folders = [tempfile.gettempdir(), *(os.environ.get(name, "") for name in ("PUBLIC", "PROGRAMDATA"))]
    return next((path for path in folders if path.isascii() and os.access(path, os.W_OK)), folders[0])


def is_same_file(one: Path, other: Path) -> bool:
    """Also by way of links, and for files that do not exist yet."""
    with suppress(OSError):
        return one.samefile(other)
    return os.path.realpath(one) == os.path.realpath(other)


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def _check_size(size: int, limit: int, name: str) -> None:
    if size > limit:
        raise InputError(f"{name}: is larger than the limit of {limit / MEGABYTE:g} MB")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 still shows: every ASCII character has a zero byte on the same side.
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + min(len(data), 4096) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess_encoding(data: bytes) -> str:
    accents = re.sub(r"[\x00-\x7f]+", "", data[:MEGABYTE].decode(errors="replace"))
    if 4 * accents.count("\ufffd") < len(accents):  # UTF-8 with a stray byte
        return "utf-8"
    # Western text has its accents among ASCII letters. A few short labels are too little for statistics.
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = re.findall(rb"[^\s,;]*[\x80-\xff][^\s,;]*", re.sub(rb"[\x21-\x7f]{64,}", b" ", data[:65536]))
    best = from_bytes(b" ".join(words), cp_isolation=_CODE_PAGES).best()
    return best.encoding if best and words else "cp1252"
