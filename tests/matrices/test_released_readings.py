"""Whatever a release read rightly reads the same. `tests/released/README.md` describes the corpus."""

import json
from pathlib import Path

import pytest
from released.record_readings import RELEASES, content_of, digest

from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS, ReadOptions
from mechsim.matrices.reading import parse

LINES = (Path(__file__).parents[1] / "released/readings.jsonl").read_text(encoding="utf-8").split("\n")
FILES = [json.loads(line) for line in LINES if line]


def reading_of(file, graph=False, **options):
    try:
        matrix = parse(content_of(file), file["name"], ReadOptions(**options), A_LIMITS, graph=graph)
    except InputError:
        return None
    return digest(matrix.bits, matrix.row_labels, matrix.column_labels)


@pytest.mark.parametrize("part", range(4))
def test_each_file_reads_as_was_right(part):
    cases = [(file, options, right) for file in FILES[part::4] for options, *_, right in file["readings"]]
    wrong = [
        (content_of(file), options) for file, options, right in cases if reading_of(file, **options) != right
    ]
    assert not wrong


def test_each_release_was_right_about_files_that_another_was_not():
    readings = [found for file in FILES for _, *found in file["readings"]]
    for n in range(len(RELEASES)):
        assert any(found[n] == right and set(found) != {right} for *found, right in readings)
