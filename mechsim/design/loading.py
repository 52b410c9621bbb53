"""From presets, TOML files and single overrides to a checked Design, and back to plain values."""

import contextlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, fields, replace
from numbers import Real
from os import PathLike
from typing import Any, get_type_hints

from mechsim import bundle
from mechsim.design.schema import Design
from mechsim.errors import InputError, unknown

FORMAT = 1
DesignSource = str | PathLike[str] | Mapping[str, Any]

_SECTIONS = get_type_hints(Design)
SPECS = {f"{name}.{key.name}": key.metadata for name, section in _SECTIONS.items() for key in fields(section)}


def load_design(source: DesignSource = "default", settings: Mapping[str, Any] | None = None) -> Design:
    """The default design, overlaid with a preset, a file or a table, and then with dotted `settings`."""
    if not isinstance(source, str | PathLike | Mapping):
        raise InputError(f"a design is a preset's name, a path or a mapping, not {source!r}")
    if not isinstance(settings, Mapping | None):
        raise InputError(f"settings map keys to values, as in {{'segment.length': 0.05}}; got {settings!r}")
    values = _read("default") | _read(source) | _checked(settings or {})
    return Design(
        **{
            name: section(**{key.name: values[f"{name}.{key.name}"] for key in fields(section)})
            for name, section in _SECTIONS.items()
        }
    )


def parse_settings(texts: Iterable[str]) -> dict[str, str]:
    """Split `KEY=VALUE` texts; the values are checked when the design is loaded."""
    settings = {}
    for text in texts:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{text!r} is not KEY=VALUE, as in segment.length=0.05")
        settings[key.strip()] = value.strip()
    return settings


def value_of(design: Design, key: str) -> Any:
    section, name = key.split(".")
    return getattr(getattr(design, section), name)


def unit_of(key: str) -> str:
    return str(SPECS[key].get("unit", ""))


def changed(design: Design, values: Mapping[str, Any]) -> Design:
    """A copy with these dotted keys replaced, unchecked."""
    for key, value in values.items():
        section, name = key.split(".")
        design = replace(design, **{section: replace(getattr(design, section), **{name: value})})
    return design


def as_table(design: Design) -> dict[str, dict[str, Any]]:
    """Plain values that `load_design` turns into the same design."""
    return {
        section: {key: "auto" if value is None else value for key, value in table.items()}
        for section, table in asdict(design).items()
    }


def _read(source: DesignSource) -> dict[str, Any]:
    if isinstance(source, Mapping):
        return _checked(source)
    path = bundle.locate("models", "design", source)
    _, table = bundle.read_toml(path, FORMAT)
    try:
        return _checked(table)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _checked(table: Mapping[str, Any]) -> dict[str, Any]:
    bundle.check_depth(table, "the design")
    return {key: _check(key, value) for key, value in _flatten(table)}


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _check(key: str, given: Any) -> Any:
    if key not in SPECS:
        raise unknown("design key", key, SPECS)
    spec = SPECS[key]
    word = str(given).strip("\"'").lower()
    if "choices" in spec:
        choices = {str(choice).lower(): choice for choice in spec["choices"]}
        if word not in choices:
            raise unknown(key, given, choices)
        return choices[word]
    if spec["auto"] and (given is None or word == "auto"):
        return None
    number = _number(given)
    if number is None or not spec["low"] <= number <= spec["high"] or (spec["whole"] and number % 1):
        kind = "whole number" if spec["whole"] else "number"
        allowed = f"a {kind} from {spec['low']:g} to {spec['high']:g} {spec['unit']}"
        raise InputError(
            f"{key} is {given!r}; it must be {allowed.strip()}{', or auto' if spec['auto'] else ''}"
        )
    return int(number) if spec["whole"] else number


def _number(given: Any) -> float | None:
    with contextlib.suppress(ValueError, ArithmeticError):
        if isinstance(given, str):
            top, slash, bottom = given.partition("/")  # timesteps are often written 1/240
            return float(top) / float(bottom) if slash else float(top)
        if isinstance(given, Real) and not isinstance(given, bool):
            return float(given)
    return None
