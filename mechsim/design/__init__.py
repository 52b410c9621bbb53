"""Dimensions, materials and drives, and the form of the rules that bind them."""

from mechsim.design.loading import (
    DesignSource,
    as_table,
    changed,
    load_design,
    parse_settings,
    unit_of,
    value_of,
)
from mechsim.design.rules import Rule
from mechsim.design.schema import Design

__all__ = [
    "Design",
    "DesignSource",
    "Rule",
    "as_table",
    "changed",
    "load_design",
    "parse_settings",
    "unit_of",
    "value_of",
]
