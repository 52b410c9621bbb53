"""The files that a run is asked to write: checked before it starts, written when it ends."""

import json
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from mechsim.algorithms.result import Result
from mechsim.cli.console import summarise
from mechsim.errors import InputError
from mechsim.files import check_output, write_text
from mechsim.matrices import OUTPUT_SUFFIXES, Matrix, format_matrix, write_matrix

_SUFFIXES: dict[str, Collection[str]] = {"output": OUTPUT_SUFFIXES, "report": (".json",)}


@dataclass(frozen=True)
class Outputs:
    output: Path | None = None
    report: Path | None = None

    @classmethod
    def take(cls, options: dict[str, Any], inputs: Iterable[str]) -> "Outputs":
        """Take the output options out of `options`. None of them may name one of the `inputs`."""
        given = {key: path for key in _SUFFIXES if (path := options.pop(key, None)) is not None}
        paths = {key: check_output(path, _SUFFIXES[key]) for key, path in given.items()}
        sources = [source for name in inputs if (source := Path(name)).exists()]
        for path in paths.values():
            if path.exists() and any(path.samefile(source) for source in sources):
                raise InputError(f"{path}: is an input of this run, and would be overwritten")
        return cls(**paths)

    def deliver(self, result: Result) -> None:
        """Print the product and its summary, and write the files."""
        try:
            click.echo(format_matrix(result.product), nl=False)
        finally:  # a closed pipe must not cost the user their files
            if self.output:
                rows, columns = (tuple(x) if x else None for x in (result.row_labels, result.column_labels))
                write_matrix(Matrix(result.product, rows, columns), self.output)
            self.write_report(result.report)
        summarise(result)

    def write_report(self, report: Mapping[str, Any]) -> None:
        if self.report:
            text = json.dumps(report, indent=1, allow_nan=False)
            # A list of numbers, such as a row of the product, reads better on one line.
            compact = re.sub(r"\[\n[\s\d.,e+-]+\]", lambda row: json.dumps(json.loads(row[0])), text)
            write_text(self.report, compact + "\n")
