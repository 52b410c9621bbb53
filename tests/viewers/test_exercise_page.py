"""Exercises in a browser: set by a link, by a teacher's file, and within a course's site."""

import json
import zipfile

import numpy as np
import pytest
from browser import (
    SMALL,
    WIDE,
    cell,
    go,
    grid,
    is_in_view,
    lacking,
    press,
    says,
    settle,
    touch,
    until,
    visiting,
)
from helpers import ROOT

import mechsim

pytestmark = pytest.mark.slow  # the saved page takes long to make

LINK = "task=predict&a=110,001&b=10,00,01"
SET = """
title = "</script><img src=x onerror=alert(1)>"
first_try = true
[[exercise]]
kind = "predict"
title = "<b>{ask}</b>"
text = "$title <i>and</i> {so} on"
machine = "crank"
a = ["10", "01"]
b = ["101", "010"]
[[exercise]]
kind = "predict"
seed = 3
"""


def score(page):
    return page.get_by_label("Score").text_content()


def answer(page, name, bits):
    """Press the cells of a grid that differ from `bits`, and hand it in."""
    for row, (now, wanted) in enumerate(zip(grid(page, name).split(","), bits.split(","), strict=True)):
        for column in (n for n in range(len(now)) if now[n] != wanted[n]):
            touch(page, cell(page, name, row, column))
    press(page, "Run the machine")
    settle(page)


def bits_of(page, name):
    return np.array([[*row] for row in grid(page, name).split(",")]) == "1"


def predict_rightly(page):
    answer(
        page,
        "Prediction",
        ",".join("".join(f"{bit:d}" for bit in row) for row in bits_of(page, "A") @ bits_of(page, "B")),
    )


def test_a_link_sets_a_prediction_whose_score_outlives_the_tab(browser, saved):
    address = f"{saved.as_uri()}#{LINK}"
    with browser.new_context() as context:
        with visiting(context, address) as page:
            assert (grid(page, "Prediction"), score(page)) == ("00,00", "0 of 1")
            answer(page, "Prediction", "11,01")
            says(page, "Row 0, column 1 is 0: 110 and 001 have no 1 in the same place")
        with visiting(context, address) as page:
            assert (grid(page, "Prediction"), score(page)) == ("11,01", "0 of 1")
            answer(page, "Prediction", "10,01")
        with visiting(context, address) as page:
            assert score(page) == "1 of 1" and page.url == address
            press(page, "Record")
            page.get_by_label("Your name").fill("N.")
            with page.expect_download() as coming:
                press(page, "Download")
            assert coming.value.path().read_text("utf-8").splitlines()[1:] == [
                "Name: N.",
                "Score: 1 of 1",
                "1. Predict a product — right later. Answers: 11,01 ✕; 10,01 ✓",
            ]
            go(page, "task=predict&a=110,001&b=10,00,11")
            assert score(page) == "0 of 1"


@pytest.fixture(scope="module")
def page(browser, saved):
    with visiting(browser, saved.as_uri()) as page:
        yield page


@pytest.mark.parametrize(
    ("link", "name", "wrong", "right"),
    [
        ("task=choose&a=110,011,001&goal=110", "v", "1,0,0", "0,1,0"),
        ("task=build&b=110,011&goal=111,011,000", "A", "10,01,00", "11,01,00"),
        ("task=predict&a=11,01&b=1,0&machine=light", "Prediction", "1,1", "1,0"),
    ],
)
def test_a_link_sets_each_kind_and_the_machine_marks_it(page, link, name, wrong, right):
    go(page, link)
    answer(page, name, wrong)
    assert score(page) == "0 of 1" and page.locator("aside .wrong").count()
    answer(page, name, right)
    assert score(page) == "1 of 1" and not page.locator("aside .wrong").count()


def test_links_set_a_search_and_a_repair(page):
    go(page, "task=reach&a=0100,0010,0000,1000&names=Oslo,Rome,Bern,Reykjavik&from=Oslo")
    press(page, "Rome", "Bern", "Run the machine")
    settle(page)
    says(page, "It reached Rome and Bern, just as you said")
    go(page, "task=repair&variant=3")
    press(page, page.evaluate("mechsim.app.mode.variant.broken").replace("_", " ").capitalize())
    settle(page)
    assert score(page) == "1 of 1" and grid(page, "Self-test") == grid(page, "A")


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("task=guess", "the tasks are predict, choose, build, reach, repair"),
        ("task=predict&a=11", "B must be rows"),
        ("task=predict&a=11&b=1", "B needs 2 rows"),
        ("task=predict&a=1&b=1&goal=1", "and not goal"),
        ("task=predict&a=1111111&b=1,1,1,1,1,1,1", "up to 6×6"),
        ("task=choose&a=11,11&goal=10", "no v gives this goal"),
        ("task=build&b=11&goal=10", "no A gives this goal"),
        ("task=reach&a=01,00&from=x", "no node x"),
        ("task=predict&variant=x", "whole number"),
        ("exercise=1", "holds no set"),
    ],
)
def test_a_bad_link_is_named(page, link, words):
    go(page, link)
    says(page, words, "#news")


def test_the_bundled_set_fits_a_small_screen(browser, tmp_path):
    mechsim.view(exercises="discrete-mathematics", save=tmp_path / "set.html")
    assert (tmp_path / "set.html").stat().st_size < 6_000_000
    for size in (SMALL, WIDE):
        with visiting(browser, (tmp_path / "set.html").as_uri(), size) as page:
            for number in range(1, 9):
                go(page, f"exercise={number}&variant={number}")
                press(page, "Run the machine")
                settle(page)
                wanted = page.locator(".callout p, #caption, aside :is(button, [role=grid], svg)").all()
                assert [one.text_content() for one in wanted if not is_in_view(one)] == [], (size, number)


def test_a_package_reports_to_a_scorm_run_time_and_resumes(browser, tmp_path):
    run_time = ROOT / "node_modules" / "scorm-again" / "dist" / "scorm12.js"
    if not run_time.is_file():
        lacking("scorm-again, which npm ci installs")
    (tmp_path / "set.toml").write_text(SET)
    mechsim.view(exercises=tmp_path / "set.toml", save=tmp_path / "set.zip")
    with zipfile.ZipFile(tmp_path / "set.zip") as package:
        served = {"/index.html": package.read("index.html"), "/scorm12.js": run_time.read_bytes()}

    def visit(student, work, kept=()):
        """What the site has stored after one visit. It is served by the test, and reaches no network."""
        stored = dict(kept) | {"core": dict(dict(kept).get("core", {})) | {"student_id": student}}
        served["/"] = f"""<script src="scorm12.js"></script><script>
          window.API = new Scorm12API({{}}); window.errors = [];
          API.loadFromJSON({json.dumps(stored)}, "cmi");
          const set = API.LMSSetValue.bind(API);
          API.LMSSetValue = (...words) => [set(...words), errors.push(API.LMSGetLastError())][0];
        </script><iframe src="index.html" width="980" height="600"></iframe>""".encode()
        with browser.new_context(viewport={"width": 1000, "height": 640}) as context:
            context.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
            context.route(
                "**/*",
                lambda route: route.fulfill(
                    body=served.get(route.request.url.removeprefix("http://localhost"), b""),
                    content_type="text/html; charset=utf-8",
                ),
            )
            (site := context.new_page()).goto("http://localhost/")
            (page := site.frames[1]).wait_for_selector("#caption")
            page.has_touch = False
            work(page)
            assert not page.evaluate("localStorage.length")
            page.goto("about:blank")
            assert site.evaluate("API.isTerminated()") and set(site.evaluate("errors")) == {"0"}
            cmi = site.evaluate("JSON.parse(JSON.stringify(API.cmi))")
        core = {key: cmi["core"][key] for key in ("lesson_status", "lesson_location", "score")}
        assert cmi["core"]["exit"] == "suspend"
        return {"suspend_data": cmi["suspend_data"], "core": core}

    def first(page):
        assert page.text_content("h2") == "<b>{ask}</b>" and "$title <i>and</i> {so}" in page.text_content(
            ".callout"
        )
        answer(page, "Prediction", "000,000")
        predict_rightly(page)
        assert score(page) == "0 of 2"  # only a first try scores
        press(page, "Next")
        until(page, lambda: page.text_content("h2") == "Predict a product")
        seen.append(grid(page, "A") + grid(page, "B"))

    def second(page):
        assert grid(page, "A") + grid(page, "B") == seen[0] and page.text_content(".steps button") == "(✓)"
        predict_rightly(page)

    seen = []
    kept = visit("17", first)
    assert (kept["core"]["lesson_status"], kept["core"]["score"]["raw"]) == ("incomplete", "0")
    kept = visit("17", second, kept)
    assert (kept["core"]["lesson_status"], kept["core"]["score"]["raw"]) == ("completed", "50")
    visit("18", first)
    assert seen[0] != seen[1]

    def persist(page):
        for _ in range(90):
            page.evaluate("mechsim.app.mode.ask('000,000,000'); while (mechsim.app.mode.advance(9));")

    kept = visit("17", persist, kept)
    assert len(kept["suspend_data"]) <= 4096
    visit("17", lambda page: until(page, lambda: score(page) == "1 of 2"), kept)
