"""A replay is the page with a recording and no engine."""

import html
import socket
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from browser import (
    PHONE,
    cell,
    deciding,
    grid,
    picture,
    press,
    says,
    shows,
    to_the_end,
    touch,
    until,
    visiting,
)
from helpers import each_machine, random_pair

import mechsim
from mechsim.viewers.page import built

EYE = np.eye(2, dtype=bool)


@pytest.mark.slow
@each_machine
def test_an_8x8_replay_is_under_3_mb(machine, tmp_path):
    mechsim.multiply(*random_pair(1, 8, 8, 8), machine=machine, engine="mujoco").save_replay(
        tmp_path / "run.html"
    )
    assert (tmp_path / "run.html").stat().st_size < 3_000_000


def test_a_replay_is_saved_with_no_server_and_plays_from_its_file_alone(browser, monkeypatch, tmp_path):
    with monkeypatch.context() as patched:
        patched.setattr(socket, "socket", None)
        mechsim.multiply(EYE, [1, 0], engine="mujoco").save_replay(path := tmp_path / "run.html")
    with visiting(browser, path.as_uri()) as page:
        says(page, "Load A")  # it plays by itself
        cell(page, "Product", 0, 0).click()
        says(page, "(1∧1)\N{LOGICAL OR}(0∧0) = 1. The segment on axis 0 decided it.")
        cell(page, "A", 0, 1).click()
        press(page, "Step back")
        says(page, "ladder 0 is jammed")
        assert grid(page, "A") == "10,01" and page.asked == [path.as_uri()]
        assert not page.get_by_role("button", name="By hand").count()


def test_a_replay_follows_a_machine_that_is_loaded_again(browser, tmp_path):
    with mechsim.Machine(EYE, engine="mujoco") as machine:
        machine.multiply([1, 0])
        machine.load(~EYE)
        machine.multiply([1, 0])
        machine.save_replay(tmp_path / "run.html")
    with visiting(browser, (tmp_path / "run.html").as_uri()) as page:
        to_the_end(page)
        shows(page, A="01,10", Product="10,01")


def test_a_graphs_replay_draws_it_and_ends_with_the_answer(browser, tmp_path):
    graph = nx.DiGraph([("a", "<b>"), ("<b>", "c"), ("d", "a")])
    mechsim.reach(graph, "a", machine="light", engine="mujoco").save_replay(tmp_path / "run.html")
    with visiting(browser, (tmp_path / "run.html").as_uri()) as page:
        to_the_end(page)
        says(page, "Answer: from a, step 1 reaches <b>; step 2 reaches c.")
        assert page.locator("#graph .found").all_text_contents() == ["a", "<b>", "c"]


@pytest.mark.slow
def test_a_notebook_on_a_phone_draws_the_replay(browser, tmp_path):
    a = EYE.copy()
    result = mechsim.multiply(a, [1, 0])
    a[:] = True  # too late to matter
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    (tmp_path / "cell.html").write_text(f'{head}<p id="caption">Out:</p>{result._repr_html_()}', "utf-8")
    with visiting(browser, (tmp_path / "cell.html").as_uri(), PHONE, drawn=True) as page:
        output = page.frames[1]
        shows(output, A="10,01")
        touch(page, cell(output, "Product", 0, 0))
        until(output, lambda: deciding(picture(output)).any())


def test_a_notebook_with_no_page_gets_the_product_and_the_reason(monkeypatch, tmp_path):
    result = mechsim.multiply(EYE, [0, 1])
    monkeypatch.setattr(built, "BUILT", tmp_path)
    text = html.unescape(result._repr_html_())
    assert "0\n1\n" in text and "this install has no page" in text
    assert not any(key.startswith("_") for key in result.report)


@pytest.mark.slow
def test_a_notebook_says_when_the_run_is_too_long():
    result = mechsim.multiply([[1]], np.zeros((1, 280)))
    assert "too long to record" in result._repr_html_()


def test_a_notebook_shows_no_replay_of_another_product():
    result = mechsim.multiply(EYE, [0, 1])
    assert "did not repeat this product" in replace(result, product=~result.product)._repr_html_()
