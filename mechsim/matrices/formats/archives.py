"""Compressed files and archives that hold one matrix. They are unpacked in memory, never on disk."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import PurePosixPath
from typing import IO

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.matrix import MAX_FILE_BYTES
from mechsim.matrices.names import some_of, tidy_label

_MAX_LAYERS = 4  # a .tar.gz has two
_MAX_MEMBERS = 1000
_GZIP = b"\x1f\x8b"
_BZIP2 = re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)")
_SYSTEM_FILE = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$)")
# KONECT's meta.*, ent.* and rel.*, and Network Repository's node tables, are no matrices.
_COMPANION = re.compile(
    r"""(readme|licen[cs]e|copying|citation|changelog)\b.* | .*[-_.]readme(\..*)? | (meta|ent|rel)\..*
    | .*\.(html?|md|pdf|bib|png|jpe?g|nodes|types|(node|link|edge|graph)_(labels|attrs|idx))""",
    re.IGNORECASE | re.VERBOSE,
)
_NODE_TABLE = re.compile(r"(?!.*edges)(.*[-_])?(nodes|target|features)\.(csv|json)")  # beside SNAP's edges


def unpacked(data: bytes, name: str) -> tuple[bytes, str, tuple[str, ...]]:
    """The content of an archive's one matrix, its name, and notes. Other data comes back unchanged."""
    notes: list[str] = []
    for _ in range(_MAX_LAYERS + 1):
        with refusing_damage(name, "gzip file" if data.startswith(_GZIP) else "archive"):
            if stream := _decompressor(data):
                data = _bounded(stream, name)
                path = PurePosixPath(name)
                if not _is_tar(data) and path.suffix.lower() in (".gz", ".bz2", ".xz"):
                    name = f"{name}/{path.stem}"
                continue
            if _is_tar(data):
                data, member, others = _from_tar(data, name)
            elif zip_kind(data) == "archive":
                data, member, others = _from_zip(data, name)
            else:
                return data, name, tuple(notes)
        if others:
            notes.append(f"{name}: read {tidy_label(member)} and passed over {some_of(others)}")
        name = f"{name}/{tidy_label(member)}"
    raise InputError(f"{name}: archives nest more than {_MAX_LAYERS} deep; unpack it first")


def zip_kind(data: bytes) -> str | None:
    """What a sound ZIP file is: "xlsx", "ods", "npz" or a plain "archive"."""
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return None
    if "[Content_Types].xml" in names:
        return "xlsx"
    if "mimetype" in names and "content.xml" in names:
        return "ods"
    return "npz" if names and all(member.endswith(".npy") for member in names) else "archive"


@contextmanager
def refusing_damage(name: str, what: str) -> Iterator[None]:
    """Turn whatever a library raises for a bad file into an `InputError`."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        reason = tidy_label(error)[:120] or type(error).__name__
        raise InputError(f"{name}: the {what} is damaged or cut off ({reason})") from error


def check_unpacked_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"{name}: is too large once unpacked; the limit is {MAX_FILE_BYTES // MEGABYTE} MB")


def zip_member(archive: zipfile.ZipFile, member: str, name: str) -> bytes:
    """One file of a ZIP archive, if it is small enough."""
    info = archive.getinfo(member)
    if info.flag_bits & 1:
        raise InputError(f"{name}: is protected by a password; unpack it first")
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # zipfile unpacks the other methods without a bound on memory.
        raise InputError(f"{name}: is compressed by a method other than deflate; unpack it first")
    check_unpacked_size(info.file_size, name)
    return _bounded(archive.open(info), name)


def _decompressor(data: bytes) -> io.BufferedIOBase | None:
    if data.startswith(_GZIP):
        return gzip.GzipFile(fileobj=io.BytesIO(data))
    if data.startswith(b"\xfd7zXZ\0"):
        return lzma.LZMAFile(io.BytesIO(data))
    return bz2.BZ2File(io.BytesIO(data)) if _BZIP2.match(data) else None


def _bounded(stream: io.BufferedIOBase | IO[bytes], name: str) -> bytes:
    with stream:
        data = stream.read(MAX_FILE_BYTES + 1)
    check_unpacked_size(len(data), name)
    return data


def _is_tar(data: bytes) -> bool:
    return data[257:265] in (b"ustar\x0000", b"ustar  \0")


def _from_tar(data: bytes, name: str) -> tuple[bytes, str, list[str]]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        members = list(islice(archive, _MAX_MEMBERS + 1))
        member, others = _choose([info.name for info in members if info.isfile()], len(members), name)
        return _bounded(archive.extractfile(member) or io.BytesIO(), name), member, others


def _from_zip(data: bytes, name: str) -> tuple[bytes, str, list[str]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        member, others = _choose([info.filename for info in members if not info.is_dir()], len(members), name)
        return zip_member(archive, member, name), member, others


def _choose(members: list[str], count: int, name: str) -> tuple[str, list[str]]:
    """The file that holds the matrix, and the others. `count` is of the folders too."""
    if count > _MAX_MEMBERS:
        raise InputError(f"{name}: holds more than {_MAX_MEMBERS} files; unpack it and name the one to read")
    members = [member for member in members if not _SYSTEM_FILE.search(member)]
    paths = {member: PurePosixPath(member) for member in members}
    found = [member for member in members if not _COMPANION.fullmatch(paths[member].name)]
    if any("edges" in paths[member].name for member in found):
        found = [member for member in found if not _NODE_TABLE.fullmatch(paths[member].name)]
    if not found:
        raise InputError(f"{name}: holds no matrix" + (f", only {some_of(members)}" if members else ""))
    main = min(found, key=lambda member: (len(paths[member].stem), paths[member].suffix == ".txt"))
    rest = list(found)
    rest.remove(main)
    if not all(_belongs_to(paths[member], paths[main]) for member in rest):
        raise InputError(
            f"{name}: holds {len(found)} files that could be the matrix ({some_of(found)}); "
            "unpack it and name the one to read"
        )
    return main, [paths[member].name for member in members if member != main]


def _belongs_to(other: PurePosixPath, main: PurePosixPath) -> bool:
    """Whether `other` is like SuiteSparse's NAME/NAME_b.mtx beside NAME/NAME.mtx, or describes a graph."""
    if other.parent != main.parent:
        return False
    if main.suffix == ".mtx" and main.parent.name == main.stem:
        return other.name.startswith(f"{main.stem}_")
    return main.suffix in (".gml", ".graphml", ".gexf", ".net") and other.name == f"{main.stem}.txt"
