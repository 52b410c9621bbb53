"""Reports: plain values that say what was run and how it went."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mechsim._version import __version__
from mechsim.design import as_table
from mechsim.files import write_text
from mechsim.running.options import CHOICES, Options

REPORT_FORMAT = 1


def heading(options: Options) -> dict[str, Any]:
    """How a report begins: with what it takes to repeat its runs."""
    return {"format": REPORT_FORMAT, "version": __version__, **plain_options(options)}


def plain_options(options: Options) -> dict[str, Any]:
    return {
        **{key: getattr(options, key) for key in CHOICES},
        "design": as_table(options.design),
        "faults": list(options.faults),
        "vary": dict(options.vary),
        "seed": options.seed,
    }


def write_report(report: Mapping[str, Any], path: Path) -> None:
    text = json.dumps(report, indent=1, allow_nan=False)
    # A list of numbers, such as a row of the product, reads better on one line.
    compact = re.sub(r"\[\n[\s\d.,e+-]+\]", lambda row: json.dumps(json.loads(row[0])), text)
    write_text(path, compact + "\n")
