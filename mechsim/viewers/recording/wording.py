"""Phrases, lists and bits as captions write them."""

import tomllib
from collections.abc import Iterable, Sequence
from importlib.resources import files

import numpy as np

from mechsim.matrices import Bits

PHRASES: dict[str, str] = tomllib.loads(files(__package__).joinpath("phrases.toml").read_text("utf-8"))

_MOST_LISTED = 8
_MOST_BITS = 24
_LONGEST_NAME = 16


def say(phrase: str, **values: object) -> str:
    return PHRASES[phrase].format(**values)


def shortened(text: str, most: int = _LONGEST_NAME) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def called(labels: Sequence[str] | None, index: int) -> str:
    """A row's or a column's label, or else its number."""
    return shortened(labels[index]) if labels else str(index)


def listed(items: Iterable[str], most: int = _MOST_LISTED) -> str:
    """`0`, `0 and 2`, `0, 1, 2 and 9 more`."""
    names = list(items)
    if len(names) > most:
        names[most - 1 :] = [f"{len(names) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def plural(kind: str) -> str:
    return f"{kind[:-2]}es" if kind.endswith("is") else f"{kind}es" if kind.endswith("ch") else f"{kind}s"


def some(kind: str, labels: Sequence[str] | None, indices: Sequence[int]) -> str:
    """`no axis`, `axis 2`, `axes 0 and 2`."""
    if not indices:
        return f"no {kind}"
    names = listed((called(labels, index) for index in indices), 4 if labels else _MOST_LISTED)
    return f"{kind if len(indices) == 1 else plural(kind)} {names}"


def rows_of(bits: Bits) -> list[str]:
    return ["".join(row) for row in np.where(bits, "1", "0").tolist()]


def digits(bits: Iterable[object]) -> str:
    return shortened("".join(bit if isinstance(bit, str) else "01"[bool(bit)] for bit in bits), _MOST_BITS)
