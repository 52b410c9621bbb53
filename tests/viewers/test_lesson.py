"""The whole lesson, played in a browser as a student would play it."""

import itertools
import math

import numpy as np
import pytest
from browser import DESK, PHONE, cell, dragging, grid, pixel_of, press, says, shows, touch, until, visiting


def table(page):
    rows = "rows => rows.map(row => [...row.cells].slice(0, 3).map(cell => cell.textContent).join(' '))"
    return page.locator(".cases tbody tr").evaluate_all(rows)


def and_gate(page):
    says(page, "a = 0 and v = 0")
    assert table(page) == ["0 0 ?", "1 0 ?", "0 1 ?", "1 1 ?"]
    for _ in range(3):
        press(page, "It runs free: 0")
        says(page, "As you predicted. Nothing hung")
        press(page, "Next case")
    press(page, "It runs free: 0")
    says(page, "Not as you predicted. It jammed")
    assert table(page) == ["0 0 0", "1 0 0", "0 1 0", "1 1 1"]
    assert "jammed by segment 0,0" in page.inner_text("#close-up")


def or_gate(page):
    for words in ("No segment hung", "One hanging segment", "OR the second"):
        press(page, "It jams: 1")
        says(page, words)
        if words != "OR the second":
            press(page, "Next case")
    assert table(page) == ["111 000 0", "111 010 1", "111 101 1"]


def vector(page):
    for row in (0, 1):
        touch(page, cell(page, "Prediction", row, 0))
    assert grid(page, "A·v") == ",,"
    press(page, "Run the machine")
    says(page, "Just as you predicted")
    shows(page, **{"A·v": "1,1,0"})


def product(page):
    touch(page, cell(page, "Prediction", 0, 0))
    press(page, "Run the machine")
    says(page, "differs in 4 cells")
    shows(page, **{"A·B": "101,110,001"})


def crank(page):
    press(page, "3")
    says(page, "Drag the handle")
    handle = np.array(page.evaluate("mechsim.app.mode.markOf('crank 2').point"))
    x, y, z = handle

    def on_its_circle(angle):
        point = x * math.cos(angle) + z * math.sin(angle), y, z * math.cos(angle) - x * math.sin(angle)
        return pixel_of(page, "crank", 2, np.subtract(point, handle))

    way = page.evaluate("mechsim.app.mode.machine.named.crank.axis[1]")
    circle = [on_its_circle(way * math.tau * n / 8) for n in range(9)]
    with dragging(page, circle[0]) as move:
        for point in circle[1:] * 3:
            move(*point)
    says(page, "It took 3 turns")
    shows(page, Product="101,110,001")


def count(page):
    press(page, "4 times", "4×4")
    until(page, lambda: page.locator(".plot .count").count())
    press(page, "8×8")
    says(page, "They grew 3.9 times")


def choose(page):
    touch(page, cell(page, "v", 0, 0))
    press(page, "Run the machine")
    says(page, "show 1000, and not 1011")
    touch(page, cell(page, "v", 3, 0))
    press(page, "Run the machine")
    says(page, "Solved")


def mend(page):
    assert not page.locator(".fault").count()
    for row in (0, 2):
        touch(page, cell(page, "v", row, 0))
    press(page, "Run the machine")
    says(page, "Row 1 shows the wrong bit")
    press(page, "Axis 2")
    says(page, "still fails its test")
    press(page, "Ladder 1")
    says(page, "passes its test")


def reach(page):
    press(page, "Bo", "Cy", "Ask the machine")
    says(page, "It reached Bo, Cy and Ed, and you chose Bo and Cy")
    press(page, "Ed", "Ask the machine")
    says(page, "just as you said")


STEPS = [and_gate, or_gate, vector, product, crank, count, choose, mend, reach]


@pytest.mark.slow
@pytest.mark.parametrize("size", [DESK, PHONE], ids=["mouse", "touch"])
def test_a_student_plays_the_whole_lesson(browser, saved, size, tmp_path):
    with visiting(browser, saved.as_uri(), size, drawn=True) as page:
        for number, play in enumerate(STEPS, 1):
            until(page, lambda n=number: page.locator(f".steps :nth-child({n})[aria-pressed=true]").count())
            play(page)
            page.wait_for_timeout(1000)  # for the fine picture
            page.screenshot(path=tmp_path / f"{number}.png")  # to look at, with pytest's --basetemp
            assert page.evaluate("document.documentElement.scrollWidth") == size[0]
            assert page.locator(".steps :text('✓')").count() == number
            press(page, "Go to free play" if play is reach else "Next step")
        page.get_by_role("button", name="Play", exact=True).wait_for()
        assert page.asked == [saved.as_uri()]


def test_the_keyboard_alone_answers_a_step_and_a_reload_keeps_it(browser, saved):
    with visiting(browser, f"{saved.as_uri()}#lesson=choose") as page:

        def tab_to(is_there):
            for _ in range(40):
                page.keyboard.press("Tab")
                if page.evaluate(f"(focus => {is_there})(document.activeElement)"):
                    return
            pytest.fail(f"Tab never reaches {is_there}")

        tab_to("focus.closest('[aria-label=v]')")
        for key in ("Space", *itertools.repeat("ArrowDown", 3), "Enter"):
            page.keyboard.press(key)
        tab_to("focus.textContent === 'Run the machine'")
        page.keyboard.press("Enter")
        says(page, "Solved")
        page.reload()
        says(page, "Solved")
        assert page.url.endswith("#lesson=choose") and grid(page, "v") == "1,0,0,1"
