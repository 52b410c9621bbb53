"""The replay and the notebook display in a real browser."""

import numpy as np
import pandas as pd
import pytest
from browser import grid, inked, jam_coloured, picture, until, visiting
from scipy.ndimage import distance_transform_edt

import mechsim
from mechsim.viewers import palette

LABELS = ["<b>x</b>", '</script>"&']


@pytest.fixture
def files(tmp_path):
    """A is the identity, with awkward labels, and B is the column 1, 0."""
    pd.DataFrame(np.eye(2, dtype=int), LABELS, ["p", "q"]).to_csv(tmp_path / "A.csv")
    (tmp_path / "B.txt").write_text("1\n0\n")
    return tmp_path / "A.csv", tmp_path / "B.txt"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).dispatch_event("click")


def says(page, selector, words):
    until(page, lambda: words in page.inner_text(selector))


def step(page, button, caption):
    press(page, button)
    says(page, "#caption", caption)


def check_stepping(page):
    """From a pause at the start: the machine is drawn whole, and moves as the caption and grids change."""
    says(page, "#caption", "This machine computes")
    until(page, lambda: inked(picture(page)).mean() > 0.08)
    for caption in ("Load A", "Set the inputs", "Each axis"):
        step(page, "Step", caption)
    until(page, lambda: middle_of(picture(page), palette.ACTIVE))
    before = picture(page)
    assert not inked(before)[[0, -1]].any() and not inked(before)[:, [0, -1]].any()
    assert grid(page, "Product").strip() == ""

    step(page, "Step", "Push every ladder")
    until(page, lambda: (jam_coloured(picture(page)) & ~jam_coloured(before)).mean() > 0.004)
    assert page.locator("#grid-A .blocker").count() == 1
    step(page, "Step back", "Each axis")
    until(page, lambda: (jam_coloured(picture(page)) & ~jam_coloured(before)).mean() < 0.002)


def check_labels(page):
    assert page.locator("#grid-A tbody th").all_text_contents() == LABELS
    assert page.locator("#board b").count() == 0


def middle_of(pixels, colour):
    """The pixel (x, y) of about that colour that has most of its like around it, if there is one."""
    depth = distance_transform_edt(np.abs(pixels - colour).max(axis=2) < 60)
    y, x = np.unravel_index(depth.argmax(), depth.shape)
    return (int(x), int(y)) if depth.any() else None


@pytest.mark.slow
def test_the_replay_plays_from_its_file_alone(browser, invoke, files, tmp_path):
    assert invoke("multiply", *files, "--replay", "run.html").exit_code == 0
    address = (tmp_path / "run.html").as_uri()
    with visiting(browser, address) as page:
        until(page, lambda: "This machine" not in page.inner_text("#caption"))  # it plays by itself
        page.locator("#root input[inputmode=decimal]").fill("0")
        check_stepping(page)
        step(page, "Step", "Push every ladder")
        step(page, "Step", "A jammed ladder")
        assert grid(page, "Product") == "1 0"
        check_labels(page)
        assert {url for url in page.asked if not url.startswith(("blob:", "data:"))} == {address}


@pytest.mark.slow
def test_a_notebook_shows_the_replay(browser, tmp_path):
    a = np.eye(2, dtype=bool)
    result = mechsim.multiply(a, [1, 0])
    a[:] = True  # too late to matter
    (tmp_path / "cell.html").write_text(
        f'<meta charset="utf-8"><p id="caption">Out:</p>{result._repr_html_()}', "utf-8"
    )
    with visiting(browser, (tmp_path / "cell.html").as_uri(), (640, 480)) as page:
        cell = page.frames[1]
        until(cell, lambda: grid(cell, "A") == "10 01")
        until(cell, lambda: inked(picture(cell)).mean() > 0.08)
