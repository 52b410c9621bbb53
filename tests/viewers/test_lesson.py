"""The whole lesson, played in a browser as a student would play it."""

import itertools
import math

import numpy as np
import pytest
from browser import (
    DESK,
    SMALL,
    WIDE,
    cell,
    dragging,
    go,
    grid,
    is_in_view,
    pixel_of,
    press,
    says,
    settle,
    shows,
    touch,
    until,
    visiting,
)

pytestmark = pytest.mark.slow  # the saved page takes long to make

NO_STORAGE = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('forbidden') } })"


def table(page):
    return page.locator(".cases tbody tr").evaluate_all("rows => rows.map(row => row.textContent)")


def marks(page):
    return " ".join(page.locator(".steps button").all_text_contents())


def hand_in(page, button, words):
    """The text, every control and the result must then be in view together."""
    press(page, button)
    settle(page)
    says(page, words)
    wanted = page.locator(".callout p, #caption, aside :is(button, [role=grid], svg, .cases)").all()
    assert [one.text_content() for one in wanted if not is_in_view(one)] == []


def and_gate(page):
    says(page, "a = 0 and v = 0")
    assert table(page) == ["a0101", "v0011", "switch????"]
    for _ in range(3):
        hand_in(page, "It runs free: 0", "As you predicted. Nothing hung")
        press(page, "Next case")
    hand_in(page, "It runs free: 0", "Not as you predicted. It jammed")
    assert table(page)[2] == "switch0001" and marks(page).startswith("✕ 2")
    hand_in(page, "It jams: 1", "only if a is 1 AND v is 1")


def or_gate(page):
    hand_in(page, "It runs free: 0", "No segment hung")
    for words in ("One hanging segment", "OR the second"):
        press(page, "Next case")
        hand_in(page, "It jams: 1", words)
    assert table(page)[1:] == ["v000010101", "switch011"]


def vector(page):
    for row in (0, 1):
        touch(page, cell(page, "Prediction", row, 0))
    assert grid(page, "A·v") == ",,"
    hand_in(page, "Run the machine", "Just as you predicted")
    shows(page, **{"A·v": "1,1,0"})


def product(page):
    touch(page, cell(page, "Prediction", 0, 0))
    hand_in(page, "Run the machine", "differs in 4 cells, marked ✕. Row 0, column 2 is 1: 110 and 010 both")
    shows(page, **{"A·B": "101,110,001"})
    assert page.locator(".reasons li").count() == 3


def crank(page):
    press(page, "9")
    says(page, "Drag the handle")
    handle = np.array(page.evaluate("mechsim.app.mode.markOf('crank 2').point"))
    x, y, z = handle

    def on_its_circle(angle):
        point = x * math.cos(angle) + z * math.sin(angle), y, z * math.cos(angle) - x * math.sin(angle)
        return pixel_of(page, "crank", 2, np.subtract(point, handle))

    way = page.evaluate("mechsim.app.mode.machine.named.crank.axis[1]")
    circle = [on_its_circle(way * math.tau * n / 8) for n in range(9)]
    with dragging(page, circle[0]) as move:
        move(*circle[-2])
        says(page, "Turn it the other way")
        for point in circle + circle[1:]:
            move(*point)
    settle(page)
    says(page, "Column 1 of A·B reads 010")
    hand_in(page, "Turn once", "You predicted 9, and that was wrong. It took 3 turns")
    shows(page, Product="101,110,001")


def count(page):
    press(page, "4 times")
    hand_in(page, "4×4", "Run the 4×4 and the 8×8")
    hand_in(page, "8×8", "They grew 3.9 times")
    says(page, "counts more than n³, since", ".counting")


def choose(page):
    touch(page, cell(page, "v", 0, 0))
    hand_in(page, "Run the machine", "show 1000, and not 1011")
    touch(page, cell(page, "v", 3, 0))
    hand_in(page, "Run the machine", "Solved")


def repair(page):
    assert not page.locator(".fault").count()
    for row in (0, 2):
        touch(page, cell(page, "v", row, 0))
    hand_in(page, "Run the machine", "wrong in row 1")
    hand_in(page, "Axis 2", "still fails its test")
    hand_in(page, "Ladder 1", "passes its test. The old one had lost a rung")


def reach(page):
    press(page, "Bo", "Cy")
    hand_in(page, "Ask the machine", "It reached Bo, Cy and Ed, and you chose Bo and Cy")
    press(page, "Ed")
    hand_in(page, "Ask the machine", "just as you said")


STEPS = [and_gate, or_gate, vector, product, crank, count, choose, repair, reach]


@pytest.mark.parametrize("size", [DESK, SMALL, WIDE], ids=["mouse", "small", "wide"])
def test_a_student_plays_the_whole_lesson(browser, saved, size, tmp_path):
    with visiting(browser, saved.as_uri(), size, drawn=True) as page:
        for number, play in enumerate(STEPS, 1):
            until(page, lambda n=number: page.locator(f".steps :nth-child({n})[aria-pressed=true]").count())
            play(page)
            page.wait_for_timeout(1000)  # for the fine picture
            page.screenshot(path=tmp_path / f"{number}.png")  # to look at, with pytest's --basetemp
            assert page.evaluate("document.documentElement.scrollWidth") == size[0]
            if play is not reach:
                press(page, "Next step")
        assert (
            marks(page) == "(✓) ✓ ✓ ✕ ✕ ✓ (✓) (✓) (✓)"
            and page.get_by_label("Score").text_content() == "7 of 9"
        )
        press(page, "Go to free play")
        page.get_by_role("button", name="Play", exact=True).wait_for()
        assert page.asked == [saved.as_uri()]


@pytest.fixture
def page(browser, saved):
    with visiting(browser, saved.as_uri()) as page:
        yield page


def test_the_keyboard_alone_answers_a_step_and_a_reload_keeps_it(page):
    def tab_to(is_there):
        for _ in range(4):
            page.keyboard.press("Tab")
            if page.evaluate(f"(focus => {is_there})(document.activeElement)"):
                return
        pytest.fail(f"four Tabs do not reach {is_there}")

    go(page, "lesson=choose")
    tab_to("focus.closest('[aria-label=v]')")
    for key in ("Space", *itertools.repeat("ArrowDown", 3), "Enter"):
        page.keyboard.press(key)
    tab_to("focus.textContent === 'Run the machine'")
    page.keyboard.press("Enter")
    settle(page)
    says(page, "Solved")
    assert page.evaluate("document.activeElement.textContent") == "Run the machine"
    page.reload()
    says(page, "Solved")
    assert page.url.endswith("#lesson=choose") and (grid(page, "v"), grid(page, "A·v")) == (
        "1,0,0,1",
        "1,0,1,1",
    )


def test_words_follow_the_marks_as_a_prediction_is_changed(page):
    go(page, "lesson=vector")
    hand_in(page, "Run the machine", "differs in 2 cells")
    page.evaluate(
        "for (const n of [0, 1]) document.querySelectorAll('[aria-label=Prediction] td')[n].click()"
    )
    says(page, "now agrees with the machine")
    assert not page.locator(".wrong").count() and marks(page).split()[2] == "✕"
    hand_in(page, "Run the machine", "Just as you predicted")
    cell(page, "Prediction", 2, 0).click()
    says(page, "differs in 1 cell, marked ✕. Row 2 is 0")
    assert page.locator(".wrong").count() == 1 and marks(page).split()[2] == "(✓)"


def test_a_double_click_goes_on_by_one_and_back_goes_to_the_step_before(page):
    hand_in(page, "It runs free: 0", "As you predicted")
    page.get_by_role("button", name="Next case").dblclick()
    settle(page)
    says(page, "With a = 1 and v = 0")
    for step, words in (("2. One ladder", "With v = 000"), ("3. Three ladders", "Which ladders")):
        page.get_by_role("button", name=step).click()
        says(page, words)
    page.go_back()
    says(page, "With v = 000")
    page.evaluate("mechsim.app.tap(mechsim.app.mode.machine.named.segment_0_1, true)")
    settle(page)
    assert page.evaluate("mechsim.app.mode.frame.a") == ["111"]


def test_a_repair_is_still_there_on_coming_back(page):
    go(page, "lesson=broken")
    hand_in(page, "Axis 0", "still fails")
    cell(page, "v", 2, 0).click()
    shows(page, v="1,0,1", **{"A·v": ",,"})
    hand_in(page, "Ladder 1", "passes its test")
    go(page, "lesson=and")
    go(page, "lesson=broken")
    says(page, "passes its test")
    assert grid(page, "Self-test") == grid(page, "A")


def test_the_place_and_the_answers_outlive_the_tab_until_the_student_starts_again(browser, saved):
    with browser.new_context() as context:
        with visiting(context, f"{saved.as_uri()}#lesson=product") as page:
            hand_in(page, "Run the machine", "differs in 5 cells")
        with visiting(context, saved.as_uri()) as page:
            says(page, "differs in 5 cells")
            assert grid(page, "A·B") == "101,110,001" and marks(page) == "1 2 3 ✕ 5 6 7 8 9"
            press(page, "Record", "Start again", "Erase my answers")
            says(page, "a = 0 and v = 0")
            assert marks(page) == "1 2 3 4 5 6 7 8 9"


def test_where_storage_is_forbidden_the_lesson_works_and_says_so(browser, saved):
    with visiting(browser, saved.as_uri(), script=NO_STORAGE) as page:
        says(page, "cannot be stored here", "#news")
        hand_in(page, "It jams: 1", "Not as you predicted")
        go(page, "lesson=or")
        assert marks(page).startswith("✕ 2")
