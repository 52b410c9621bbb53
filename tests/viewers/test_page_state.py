"""No word on the page contradicts a grid or a switch, whatever is pressed and in whatever order."""

import re

import numpy as np
import pytest
from browser import (
    PHONE,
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
    to_the_end,
    touch,
    until,
    visiting,
)

import mechsim

pytestmark = pytest.mark.slow  # the saved page takes long to make

COLUMN = "Next of B", "Match", "Push all", "Pull home", "Sweep"
SEEN = """() => {
  const { mode, tab, setup } = mechsim.app;
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const texts = (selector, within) => all(selector, within).map((one) => one.textContent || "-");
  const grids = all("[role=grid]").map((table) => [table.ariaLabel, {
    rows: all("tbody tr", table).map((row) => texts("td", row).join("")),
    marked: all(".wrong", table).map((td) => [td.parentNode.sectionRowIndex, td.cellIndex - 1]),
  }]);
  const [[caption], [score], steps] = ["#caption", "output", ".steps button"].map((one) => texts(one));
  const switches = mode.machine.outputs(mode.frame, mode.frame.column ?? 0);
  return { tab, grids: Object.fromEntries(grids), caption, switches, job: setup.fields, score, steps };
}"""
SEEK = """(share) => {
  const { mode } = mechsim.app;
  mode.seek(Math.floor(share * (mode.recording.frames.length - 1)));
}"""


@pytest.fixture(scope="module")
def page(browser, saved):
    with visiting(browser, f"{saved.as_uri()}#machine=light") as page:
        yield page


def do(page, *buttons):
    for button in buttons:
        press(page, button)
        settle(page)


def check(seen):
    caption, grids = seen["caption"], seen["grids"]
    cells = {name: np.array([[*row] for row in one["rows"]]) for name, one in grids.items()}
    marked = {name: sorted(map(tuple, one["marked"])) for name, one in grids.items()}
    result = next((name for name in ("Product", "A·B", "A·v", "Self-test") if name in cells), None)
    if seen["steps"]:
        assert seen["score"].startswith(f"{sum('✓' in step for step in seen['steps'])} of")
    if not result:
        return
    shown, is_read = cells[result], cells[result] != "-"
    a = cells["A"] == "1"
    b = np.eye(a.shape[1], dtype=bool) if result == "Self-test" else cells.get("B", cells.get("v")) == "1"

    def differing(bits):
        return sorted(map(tuple, np.argwhere(is_read & ((shown == "1") != bits)).tolist()))

    wrong = differing(a @ b)
    assert marked[result] == wrong
    if seen["tab"] != "lesson":
        assert [",".join(grids[name]["rows"]) for name in "AB"] == [seen["job"][name] for name in "ab"]
    if re.search("product is right|made A·B|it is right|passes its test|every switch is right", caption):
        assert is_read.all() and not wrong
    if count := re.search(r"wrong in (\d+) of (\d+)", caption):
        assert (int(count[1]), int(count[2])) == (len(wrong), is_read.sum())
    if re.search("fails its test|the bit is wrong", caption):
        assert wrong
    if read := re.search(r"olumn (\d) of A·B reads ([01]+)", caption):
        assert "".join(shown[:, int(read[1])]) == read[2]
    if show := re.search(r"(?:switches|detectors) show (?:A·v = )?([01]+)", caption):
        assert show[1] == seen["switches"]
    for name in cells.keys() & {"Prediction", "Goal"}:
        assert marked[name] == (missed := differing(cells[name] == "1"))
        if re.search("as you predicted|now agrees|Solved", caption):
            assert is_read.all() and not missed
        elif is_read.any():
            assert missed and re.search(f"in {len(missed)} cell|, and not", caption)


@pytest.mark.parametrize(
    ("seed", "start"),
    [
        (1, "machine=ladder&a=110,011,100&b=10,01,11&hand"),
        (2, "scenario=missing-segment&hand"),
        (3, "machine=crank&a=11,01&b=101,011&hand"),
        (4, "scenario=light-stuck-shutter"),
        (5, "lesson=product"),
        (6, "lesson=broken"),
        (7, "task=build&b=110,011&goal=111,011"),
    ],
)
def test_random_presses_leave_no_word_against_a_grid_or_a_switch(browser, saved, seed, start):
    rng, captions = np.random.default_rng(seed), set()
    choices = {
        "aside [aria-readonly=false] td": 3,
        ".actions button:not(:last-child), .suspects button, #bar fieldset:not(details *) button": 8,
        "#bar > .row > button, aside > .row > button": 2,
        "header nav button": 1.5,
        ".steps button": 0.5,
    }
    with visiting(browser, f"{saved.as_uri()}#{start}") as page:
        for _ in range(60):
            some = [one for one in choices if page.locator(one).count()]
            odds = np.array([choices[one] for one in some])
            if rng.random() < 0.04:
                page.reload()
                page.wait_for_selector("#caption")
            elif rng.random() < 0.5 and page.get_by_role("slider").count():
                until(page, lambda: page.evaluate("mechsim.app.mode.recording.finished"))
                page.evaluate(SEEK, min(2 * rng.random(), 1))
            else:
                found = page.locator(rng.choice(some, p=odds / odds.sum()))
                found.nth(rng.integers(found.count())).dispatch_event("click")
            settle(page)
            check(seen := page.evaluate(SEEN))
            captions.add(seen["caption"])
    assert len(captions) > 3


def test_the_crank_takes_another_tray_by_hand(page):
    go(page, "machine=crank&a=11,01&b=10110,01101&hand")
    do(page, "Turn once")
    says(page, "Column 0 of A·B reads 10.")
    do(page, "Turn once")
    says(page, "The tray is used up")
    press(page, "Turn once", "Turn once", "Turn once")
    settle(page)
    shows(page, Product="11111,01101")
    says(page, "the whole of A·B, and it is right")
    cell(page, "A", 0, 1).click()
    shows(page, A="10,01", Product=",")


@pytest.mark.parametrize(
    ("scenario", "cause"),
    [
        ("missing-segment", "There is no segment"),
        ("loose-segment", "which was to hold a 0"),
        ("stuck-axis", "had not moved into line"),
        ("missing-rung", "got past segment"),
        ("jammed-ladder", "got no farther than 0 mm"),
    ],
)
def test_a_broken_machine_gives_its_wrong_bits_and_their_causes_in_both_modes(page, scenario, cause):
    wrong = page.locator("[aria-label=Product] .wrong")
    go(page, f"scenario={scenario}")
    to_the_end(page)
    watched = grid(page, "A"), grid(page, "Product"), wrong.count()
    wrong.last.click()
    says(page, cause)
    do(page, "By hand", *COLUMN * len(watched[1].split(",")[0]))
    assert (grid(page, "A"), grid(page, "Product"), wrong.count()) == watched
    says(page, f"the product is wrong in {watched[2]} of")
    wrong.last.click()
    says(page, cause)


def test_work_by_hand_outlasts_a_look_at_watch(page):
    go(page, "machine=ladder&a=10,01&b=10,01&hand")
    do(page, *COLUMN[:3], "Watch", "By hand")
    assert grid(page, "Product") == "1,0" and page.text_content("#status") == "4 operations"
    do(page, "Watch")
    page.go_back()
    says(page, "show A·v = 10")
    do(page, "Start again")
    assert grid(page, "Product") == ","


def test_an_edit_at_the_end_takes_the_verdict_away_and_flips_the_column_on_show(page):
    go(page, "machine=ladder&a=110,011,100&b=100,011,001")
    to_the_end(page)
    caption = page.evaluate(
        """async () => {
          mechsim.app.tap(mechsim.app.mode.machine.named.input_0, true);
          await mechsim.app.pending;
          return mechsim.app.mode.caption;
        }"""
    )
    assert caption == "The machine is running again, with that change."
    shows(page, B="101,011,001")


def test_a_stalled_crank_is_named_and_comes_to_rest(page):
    go(page, "scenario=crank-shifted-cam")
    to_the_end(page)
    cell(page, "Product", 0, 1).click()
    says(page, "never read column 1. The machine could not finish: the crank stalled at 0.1", "#news")
    do(page, "By hand", "Turn once")
    says(page, "The crank is stuck")
    assert not page.evaluate("mechsim.app.mode.advance(1)")


def test_leaving_a_scenario_says_that_its_fault_is_gone(page):
    go(page, "scenario=stuck-axis")
    page.get_by_label("Machine", exact=True).select_option("comb")
    says(page, "none of its faults", "#news")
    press(page, "Settings")
    assert grid(page, "A") == "1010,1101,0000,1011"
    press(page, "Settings")


def test_a_saved_page_solves_a_named_graph_and_draws_the_paths_as_they_are_found(browser, tmp_path):
    (tmp_path / "g.csv").write_text("source,target\nOslo,Rome\nRome,Bern\nBern,Riga\n")
    with pytest.warns(mechsim.MechsimWarning, match="its 4 nodes"):
        mechsim.view(tmp_path / "g.csv", problem="closure", save=tmp_path / "g.html")
    with visiting(browser, (tmp_path / "g.html").as_uri()) as page:
        assert not page.locator("#graph .gained path").count()
        to_the_end(page)
        says(page, "a path joins 6 of the 16")
        assert page.locator("#graph .gained path").count() == 3
        known = page.evaluate(
            "mechsim.app.mode.recording.frames.map(({ lit }) => lit.paths.join().split('1').length - 1)"
        )
        assert known == sorted(known) and set(known) == {3, 4, 5, 6}
        press(page, "Settings")
        page.get_by_text("Graph problems").click()
        page.get_by_label("Problem", exact=True).select_option("reach")
        page.get_by_label("From node").select_option(label="Rome")
        until(page, lambda: "from=" in page.url)
        to_the_end(page)
        says(page, "Answer: from Rome, step 1 reaches Bern; step 2 reaches Riga.")
        go(page, "machine=crank&problem=reach&a=010,001,000&from=0")
        to_the_end(page)
        says(page, "step 2 reaches")


@pytest.mark.parametrize("size", [SMALL, WIDE])
def test_a_small_screen_hides_no_caption_note_or_broken_part(browser, saved, size):
    with visiting(browser, f"{saved.as_uri()}#scenario=jammed-ladder", size, drawn=True) as page:
        to_the_end(page)
        touch(page, page.locator("[aria-label=Product] .wrong").last)
        says(page, "got no farther")
        assert is_in_view(page.locator("#caption"))
        assert (page.locator(".fault").count(), page.locator(".of-row").count()) == (1, 4)
        page.evaluate("mechsim.app.tap(mechsim.app.mode.machine.named.segment_3_0, false)")
        assert is_in_view(page.get_by_role("button", name="Flip it"))


def test_a_digit_can_be_tapped_or_dragged_and_each_switch_of_the_crank_has_one(browser, saved):
    with visiting(
        browser, f"{saved.as_uri()}#machine=ladder&a=10,01&b=10,01&hand", PHONE, drawn=True
    ) as page:
        digits = page.locator(".tag button")
        digits.first.tap()
        until(page, lambda: digits.first.text_content() == "1")
        box = digits.last.bounding_box()
        start = np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])
        axis = np.array(page.evaluate("mechsim.app.mode.machine.named.input_1.axis"))
        way = np.subtract(pixel_of(page, "input_1", 0, (0.1 * axis).tolist()), pixel_of(page, "input_1"))
        with dragging(page, start.tolist()) as move:
            move(*(start + 1.5 * way).tolist())
            says(page, "your hand", ".force")
        go(page, "machine=crank&a=110,011,100&b=100,011,001")
        to_the_end(page)
        assert "".join(page.locator(".tag:not(:has(button))").all_text_contents()) == "101110110"
        assert "".join(digits.all_text_contents()) == "100010011" and page.locator(".arrow").count()
