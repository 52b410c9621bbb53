"""The presets, scenarios and exercises that ship with mechsim, and the TOML files that are like them."""

import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from mechsim.errors import InputError, unknown
from mechsim.files import as_path, read_text

Shelf = Literal["exercises", "models", "scenarios"]
_DEEPEST = 8
_PACKAGE = Path(__file__).parent


def names(shelf: Shelf) -> list[str]:
    return sorted(path.stem for path in _folder(shelf).glob("*.toml"))


def locate(shelf: Shelf, what: str, source: str | PathLike[str], base: Path = Path()) -> Path:
    """The bundled file of that name, or else `source` as a path from `base`."""
    if isinstance(source, str) and source in names(shelf):
        return _folder(shelf) / f"{source}.toml"
    path = base / as_path(source)
    if isinstance(source, str) and Path(source).stem == source and not path.is_file():
        raise unknown(what, source, names(shelf))
    return path


def read_toml(path: Path, newest_format: int) -> tuple[int, dict[str, Any]]:
    return parse_toml(read_text(path), path, newest_format)


def parse_toml(text: str, path: Path | str, newest_format: int) -> tuple[int, dict[str, Any]]:
    """A file's format, and the rest of its table. A file that states no format has the first."""
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    check_depth(table, str(path))
    version = table.pop("format", 1)
    if type(version) is not int:
        raise InputError(
            f"{path}: format is {version!r}; it must be a whole number without quotes, as in format = 1"
        )
    if not 1 <= version <= newest_format:
        raise InputError(
            f"{path}: format is {version!r}, and this mechsim reads up to format {newest_format}"
        )
    return version, table


def check_depth(table: Mapping[str, Any], name: str) -> None:
    """Refuse tables and arrays that nest so deep that Python could not go through them."""
    level: list[Any] = [table]
    for _ in range(_DEEPEST):
        inner = (held.values() if isinstance(held, Mapping) else held for held in level)
        level = [value for values in inner for value in values if isinstance(value, Mapping | list)]
    if level:
        raise InputError(f"{name}: has tables or arrays nested more than {_DEEPEST} deep")


def _folder(shelf: Shelf) -> Path:
    # A wheel carries the shelves inside the package; a checkout has them beside it.
    installed = _PACKAGE / "bundled" / shelf
    return installed if installed.is_dir() else _PACKAGE.parent / shelf
