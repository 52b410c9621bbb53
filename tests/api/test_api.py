"""The public Python interface, and the report."""

import json

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from helpers import PAPER_A, PAPER_B, PAPER_FILES

import mechsim


@pytest.mark.parametrize(
    "form", [np.ndarray.tolist, np.float32, scipy.sparse.csr_array, scipy.sparse.coo_matrix]
)
def test_matrices_come_in_many_forms(form):
    result = mechsim.multiply(form(np.array([[1, 0], [1, 1], [0, 0]])), form(np.array([[0, 1], [1, 0]])))
    assert result.product.dtype == bool
    assert result.product.tolist() == [[0, 1], [1, 1], [0, 0]]
    assert result.correct


def test_labels_are_matched_and_kept():
    a = pd.DataFrame([[1, 0]], index=["r"], columns=["x", "y"])
    b = pd.DataFrame([[0], [1]], index=["y", "x"], columns=["c"])
    with pytest.warns(mechsim.MechsimWarning, match="label"):
        result = mechsim.multiply(a, b)
    assert (result.product.tolist(), result.row_labels, result.column_labels) == ([[1]], ["r"], ["c"])


def test_operations_are_counted_as_they_happen():
    parallel, sequential = (mechsim.multiply(*PAPER_FILES, schedule=s) for s in ("parallel", "sequential"))
    changes = 2 + 3 + 2 + 3  # bits that differ from one column of B to the next
    assert parallel.operations == sequential.operations
    assert parallel.operations == {
        "load_matrix": 8,
        "read_vector": changes,
        "activate_columns": changes,
        "evaluate_rows": 16,
        "report_output": 16,
        "reset_output": 16 + 2 * 4,
        "total": 84,
    }
    assert (parallel.parallel_steps, sequential.parallel_steps) == (4 + 4 * 7, 84)
    assert sequential.simulated_seconds > 2 * parallel.simulated_seconds
    assert sequential.work_joules == pytest.approx(parallel.work_joules, rel=0.05)


def test_a_machine_loads_only_what_changed():
    with mechsim.Machine([[1, 0], [1, 1]]) as machine:
        assert machine.multiply([0, 0]).operations["load_matrix"] == 3
        assert machine.multiply([0, 0]).operations["load_matrix"] == 0
        machine.load([[1, 1], [1, 1]])
        assert machine.multiply([0, 1]).operations["load_matrix"] == 1
        with pytest.raises(mechsim.InputError, match="1×2, and this machine was built for 2×2"):
            machine.load([[1, 1]])


def test_two_machines_do_not_disturb_each_other():
    with mechsim.Machine([[1, 0]]) as one, mechsim.Machine([[0, 1]]) as other:
        assert [m.multiply([1, 0]).product[0] for m in (one, other, one)] == [True, False, True]


def test_a_report_is_plain_data_and_repeats_its_run():
    first = mechsim.multiply(PAPER_A, PAPER_B, design="wooden", faults="stuck-axis:1", schedule="sequential")
    report = json.loads(json.dumps(first.report))
    options = {key: report[key] for key in ("machine", "engine", "schedule", "design", "faults")}
    assert mechsim.multiply(PAPER_A, PAPER_B, **options).report == report
    assert (report["format"], report["segments"], report["wrong_cells"]) == (1, "hinged", [[1, 1], [1, 3]])
    for k, column in enumerate(report["columns"]):
        for i, row in enumerate(column["rows"]):
            assert bool(row["blocked_by"]) == report["product"][i][k]
            assert all(PAPER_A[i, j] and PAPER_B[j, k] for j in row["blocked_by"])


def test_a_broken_rule_warns_at_the_callers_line_and_still_runs():
    with pytest.warns(mechsim.MechsimWarning, match="blocking-depth") as caught:
        result = mechsim.multiply([[1]], [[1]], settings={"segment.length": 0.03})
    assert caught[0].filename == __file__
    assert (result.correct, result.events[0]["subject"]) == (False, "blocking-depth")


@pytest.mark.parametrize(
    "options",
    [
        {"machine": "abacus"},
        {"engine": 3},
        {"schedule": []},
        {"design": 3},
        {"settings": "x=1"},
        {"faults": 3},
    ],
    ids=str,
)
def test_a_bad_option_is_an_input_error(options):
    with pytest.raises(mechsim.InputError):
        mechsim.multiply([[1]], [[1]], **options)
