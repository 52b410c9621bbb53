"""The page that `mechsim view --save` writes, opened from its file."""

import numpy as np
import pytest
from browser import (
    cell,
    deciding,
    firefox,
    go,
    grid,
    picture,
    pixel_of,
    press,
    says,
    shows,
    to_the_end,
    until,
    visiting,
    webkit,
    wooden,
)
from helpers import PAPER_A, PAPER_B, PAPER_FILES, each_machine

import mechsim

pytestmark = pytest.mark.slow  # the saved page takes long to make

STUDENT = """(async () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const drawn = () => new Promise((next) => setTimeout(() => requestAnimationFrame(next), 20));
  const done = async () => {
    await mechsim.app.pending;
    while (mechsim.app.mode.advance(1));
    mechsim.app.changed();
    await drawn();
  };
  const steps = {
    1: ["It runs free: 0", "Next case", "It runs free: 0", "Next case", "It runs free: 0", "Next case",
        "It jams: 1"],
    3: [["Prediction", 0], ["Prediction", 1], "Run the machine"],
    5: ["3", "Turn once", "Turn once", "Turn once"],
    7: [["v", 0], ["v", 3], "Run the machine"],
    8: ["Ladder 1"],
    9: ["Bo", "Cy", "Ed", "Ask the machine"],
  };
  while (!all(".steps").length) await drawn();
  for (const [step, presses] of Object.entries(steps)) {
    all(".steps button")[step - 1].click();
    for (const press of presses) {
      await done();
      const isIt = (one) => (one.getAttribute("aria-label") ?? one.textContent) === press;
      (press.pop ? all(`[aria-label=${press[0]}] td`)[press[1]] : all("aside button").find(isIt)).click();
    }
    await done();
  }
  return `${all("output")[0].textContent}, ${all("canvas").length ? "drawn" : "not drawn"}`;
})()"""
COUNT_DRAWS = """
window.draws = 0;
const ask = requestAnimationFrame, clear = WebGL2RenderingContext.prototype.clear;
window.requestAnimationFrame = (draw) => (window.draws++, ask(draw));
WebGL2RenderingContext.prototype.clear = function (mask) { window.draws++; clear.call(this, mask) };
"""


@pytest.fixture(scope="module")
def desk(browser, saved):
    with visiting(browser, f"{saved.as_uri()}#machine=light") as page:
        yield page
        assert set(page.asked) == {saved.as_uri()}


@pytest.fixture
def page(desk):
    go(desk, "machine=ladder&a=11,01&b=10,01")
    until(desk, lambda: desk.evaluate("mechsim.app.mode.recording.finished"))
    return desk


def test_the_page_is_under_6_mb_and_its_example_gives_back_neither_factor(saved):
    assert saved.stat().st_size < 6_000_000
    assert not any(np.array_equal(PAPER_A @ PAPER_B, factor) for factor in (PAPER_A, PAPER_B))


def test_a_link_with_play_multiplies_by_itself_even_with_no_webgl(desk):
    go(desk, "machine=light&a=11,01&b=0,1&play")
    desk.evaluate("mechsim.app.mode.speed = 5")
    shows(desk, Product="1,1")
    assert "has no WebGL" in desk.get_by_role("alert").inner_text()


def test_steps_and_keys_go_through_the_operations(page):
    assert grid(page, "Product") == ","
    page.locator("#caption").click()
    for key, words in (
        ("n", "3 of its 4 entries"),
        ("ArrowRight", "Column 0 is 10"),
        ("N", "that is axis 0"),
    ):
        page.keyboard.press(key)
        says(page, words)
    press(page, "Step")
    says(page, "Here ladder 0 is jammed")
    assert page.locator("[aria-label=A] .deciding").count() == 1
    page.keyboard.press("Space")  # it presses the button that has the focus, and does not play on
    says(page, "reads 10")
    page.wait_for_timeout(300)
    assert page.get_by_role("button", name="Play").count()
    page.keyboard.press("ArrowLeft")
    says(page, "Here ladder 0 is jammed")
    page.locator("#caption").click()
    page.keyboard.press("Space")
    page.get_by_role("button", name="Pause").wait_for()


def test_a_cell_of_the_product_is_spelled_out(page):
    cell(page, "Product", 0, 1).click()
    says(page, "Row 0, column 1: (1∧0)\N{LOGICAL OR}(1∧1) = 1. The segment on axis 1 decided it.")
    assert page.locator(".chosen").count() == 2 + 2 + 1
    page.keyboard.press("Escape")
    says(page, "reads 11")


def test_an_edit_goes_on_from_the_same_operation_and_a_reload_loses_nothing(page):
    cell(page, "Product", 0, 0).click()
    cell(page, "A", 1, 0).click()
    says(page, "So column 0 of A·B reads 11")
    assert page.url.endswith("#machine=ladder&a=11,11&b=10,01")
    page.reload()
    says(page, "So column 0 of A·B reads 11")
    press(page, "Undo")
    says(page, "So column 0 of A·B reads 10")


def test_the_machine_the_size_and_a_scenario_are_chosen_on_the_page(page):
    page.get_by_label("Machine", exact=True).select_option("light")
    page.get_by_label("Size").select_option("3×3")
    shows(page, A="110,010,000", B="100,010,000")
    assert not page.get_by_text("Scenarios").count()
    press(page, "Settings")
    for group in ("Scenarios", "Broken parts"):
        page.get_by_text(group).click()
    page.get_by_role("button", name="Lamp 2 is capped").click()
    press(page, "Settings")
    shows(page, A="1010,1101,0000,1011")
    to_the_end(page)
    assert page.locator("[aria-label=Product] [title=wrong]").count() == 4


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ("machine=abacus", "the machines are ladder, comb, light, crank"),
        ("a=12,01", "A must be rows of 0s and 1s"),
        ("a=10,1&b=1,1", "all of one length"),
        ("a=10,01&b=1,1,1", "B needs 2 rows"),
        ("a=101&b=1,1,1", "A is 1×3, and this page has the ladder machine at 1×1, 2×2"),
        ("faults=stuck-axis:0", "and not faults"),
        ("scenario=<b>", "no scenario called <b>"),
        ("scenario=stuck-axis&machine=light", "only on its own machine"),
        ("lesson=nand", "no step called nand"),
    ],
)
def test_a_bad_address_is_named_and_the_example_shown(desk, fields, words):
    go(desk, f"{fields}&play")
    says(desk, words, "#news")
    assert grid(desk, "A") == "1010,1101,0000,1011"


def test_what_the_command_is_given_goes_into_the_page(browser, invoke, tmp_path):
    (tmp_path / "A.csv").write_text(',p,q,r\n<b>x</b>,1,0,1\n"</script>""&",0,1,0\n')
    (tmp_path / "B.txt").write_text("1\n1\n0\n")
    run = invoke(
        "view", "A.csv", "B.txt", "--machine", "comb", "--fault", "stuck-axis:1", "--save", "own.html"
    )
    assert (run.exit_code, run.stdout) == (0, "")
    with visiting(browser, (tmp_path / "own.html").as_uri()) as page:
        assert page.locator("[aria-label=A] tbody th").all_text_contents() == ["<b>x</b>", '</script>"&']
        to_the_end(page)
        assert grid(page, "Product") == "1,0" and page.url.endswith("#machine=comb&a=101,010&b=1,1,0")
        page.get_by_label("Machine", exact=True).select_option("light")
        says(page, "A fault is left out", "#news")
        to_the_end(page)
        assert grid(page, "Product") == "1,1"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--save", "page.txt"], ".html"),
        (["--save", "nowhere/page.html"], "nowhere"),
        (["--save", "page.html", "--port", "9000"], "takes no --port"),
        (
            [PAPER_FILES[0], "--problem", "triangles", "--undirected", "--save", "p.html"],
            "triangles --replay",
        ),
    ],
)
def test_what_cannot_be_saved_is_refused_and_leaves_no_file(invoke, tmp_path, arguments, words):
    run = invoke("view", *arguments)
    assert run.exit_code == 2 and words in run.stderr and not list(tmp_path.iterdir())


def test_a_machine_too_large_for_the_pages_engine_is_refused(tmp_path):
    with pytest.raises(mechsim.InputError, match="25×25 machine is too much for the page's own engine"):
        mechsim.view(np.eye(25), np.ones(25), save=tmp_path / "page.html")


@each_machine
def test_each_machine_is_drawn_whole_with_its_jam_and_then_rests(browser, saved, machine):
    with visiting(browser, f"{saved.as_uri()}#machine={machine}", drawn=True, script=COUNT_DRAWS) as page:
        until(page, lambda: page.evaluate("mechsim.app.mode.recording.finished"))
        before = picture(page)
        assert wooden(before).mean() > 0.01 and not wooden(before)[[0, -1]].any()
        assert deciding(before).mean() < 1e-4 and not page.locator(".tag.read").count()
        cell(page, "Product", 1, 0).click()
        says(page, " 1,0", "#close-up")
        assert deciding(picture(page)[-100:-12, 12:170]).mean() > 0.01

        place = pixel_of(page, "frame")
        page.mouse.move(600, 100)
        page.mouse.wheel(0, 400)
        page.mouse.down()
        page.mouse.move(500, 140)
        page.mouse.up()
        until(page, lambda: pixel_of(page, "frame") != place)
        press(page, "Reset view")
        until(page, lambda: pixel_of(page, "frame") == pytest.approx(place))

        page.wait_for_timeout(2000)
        draws = page.evaluate("window.draws")
        page.wait_for_timeout(1000)
        assert page.evaluate("window.draws") == draws > 0


def test_a_browser_that_is_too_old_gets_a_sentence(browser, saved):
    with browser.new_page() as page:
        page.add_init_script("delete window.DecompressionStream")
        page.goto(saved.as_uri())
        assert "needs Safari or iOS 16.4" in page.inner_text("body")


def test_the_page_has_its_licences_and_a_style_that_safari_reads(saved):
    text = saved.read_text("utf-8")
    style, licences = text.partition("</style>")[0], text.rpartition('<pre id="licences"')[2]
    assert (
        "sideways" not in style and style.count("user-select") == 2 * style.count("-webkit-user-select") > 0
    )
    for words in (
        "three.js authors",
        "Jason Miller",
        "Apache License",
        "Qhull",
        "LodePNG",
        "TinyXML2",
        "libccd",
    ):
        assert words in licences


@pytest.mark.parametrize("other", [firefox, webkit])
def test_other_browsers_draw_the_lesson_and_mark_its_steps(saved, tmp_path, display, other):
    with other(saved.as_uri(), tmp_path, display) as evaluate:
        assert evaluate(STUDENT) == "6 of 9, drawn"
