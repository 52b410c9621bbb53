"""The page with Python behind it, in a browser."""

import pytest
from browser import cell, go, grid, press, says, shows, text_of, to_the_end, until, viewer, visiting
from helpers import PAPER_FILES, each_engine, random_pair


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """Of a viewer whose A is the identity, and whose B is the column 1, 0."""
    folder = tmp_path_factory.mktemp("served")
    (folder / "A.txt").write_text("1 0\n0 1\n")
    (folder / "B.txt").write_text("1\n0\n")
    with viewer(folder / "A.txt", folder / "B.txt", "--engine", "mujoco") as (_, address):
        yield address


@pytest.fixture
def page(browser, address):
    with visiting(browser, address) as page:
        yield page
        assert all(url.startswith((address, "blob:")) for url in page.asked)


def settings(page, *sections):
    press(page, "Settings")
    for section in sections:
        page.get_by_text(section, exact=True).click()


def changes(page, act):
    """Do it, and wait until the page has taken up the new job."""
    page.evaluate("window.left = mechsim.app.setup")
    act()
    until(page, lambda: page.evaluate("mechsim.app.setup !== window.left"))


def download(page, what):
    with page.expect_download() as coming:
        press(page, f"Download the {what}")
    return coming.value.path().read_bytes()


def upload(page, label, content):
    file = {"name": "file.txt", "mimeType": "text/plain", "buffer": content}
    changes(page, lambda: page.get_by_label(label).set_input_files(file))


@pytest.mark.slow
@each_engine
def test_python_runs_any_size_on_either_engine(page, engine):
    a, b = random_pair(2, 9, 5, 2)
    go(page, f"a={text_of(a)}&b={text_of(b)}&engine={engine}")
    to_the_end(page)
    assert (
        grid(page, "Product") == text_of(a @ b) and page.evaluate("mechsim.app.setup.fields.engine") == engine
    )


def test_matrices_come_and_go_as_files_and_text(page):
    page.get_by_label("Machine", exact=True).select_option("light")
    settings(page, "Matrices", "Save and open")
    page.get_by_label("Paste").fill("1 1 0\n0 0 1")
    changes(page, lambda: press(page, "Use what is pasted"))
    says(page, "the pasted text was read as: 2×3 grid", "#news")
    page.get_by_label("Change").select_option("B")
    upload(page, "Upload a matrix", b"0 1\n0 0\n1 0\n")
    assert download(page, "product") == b"0,1\n1,0\n"
    kept = download(page, "scenario")
    changes(page, lambda: press(page, "Clear"))
    assert page.url.endswith("#machine=light&a=110,001&b=00,00,00")
    page.get_by_label("Rows of A").fill("1")
    changes(page, lambda: press(page, "Resize"))
    assert "a=110&" in page.url
    changes(page, lambda: press(page, "Reset"))
    assert page.url.endswith("#machine=ladder&a=10,01&b=1,0")
    upload(page, "Upload a scenario", kept)
    assert page.url.endswith("#machine=light&a=110,001&b=01,00,10")


@pytest.mark.slow
def test_a_fault_gets_pythons_diagnosis_and_outlasts_a_reload(page):
    settings(page, "Faults", "Design")
    page.get_by_label("Kind").select_option("jammed-ladder")
    page.get_by_label("Row", exact=True).fill("1")
    changes(page, lambda: press(page, "Add"))
    page.get_by_label("Value (m)").fill("<b>x</b>")
    press(page, "Apply")
    says(page, "'<b>x</b>'; it must be a number", "#news")
    page.reload()
    to_the_end(page)
    press(page, "Step back", "Step back")
    says(page, "Wrong: row 1, column 0 read 1: ladder 1 stalled after 0 mm")


@pytest.mark.slow
def test_parts_bend_when_watched_and_by_hand(page):
    settings(page, "Engine and problem", "Save and open")
    changes(page, page.get_by_label("Bending").click)
    assert b'parts = "elastic"' in download(page, "scenario")
    assert b"<title>mechsim" in download(page, "replay")
    press(page, "Settings", "By hand", "Next of B")
    for words, button in (("Turn axis 0", "Match"), ("Push ladders 0 and 1", "Push all")):
        says(page, words)
        until(page, lambda: not page.evaluate("mechsim.app.mode.live.hands.size"))
        press(page, button)
    says(page, "show A·v = 10")


@pytest.mark.slow
def test_a_machine_too_large_to_work_by_hand_is_still_watched(page):
    a, b = random_pair(1, 25, 25, 1)
    go(page, f"a={text_of(a)}&b={text_of(b)}&hand")
    says(page, "cannot be worked by hand: this 25×25 machine is too much", "#news")
    to_the_end(page)
    assert grid(page, "Product") == text_of(a @ b)


@pytest.mark.slow
def test_triangles_are_edited_as_a_graph_and_drawn(page):
    go(page, "machine=light&a=011,100,100&b=1,0,0&problem=triangles")
    shows(page, Graph="11,0,")
    cell(page, "Graph", 1, 2).click()
    shows(page, Graph="11,1,", **{"Edges that are missing": "100,010,001"})
    to_the_end(page)
    says(page, "1 triangle, (0, 1, 2)")
    assert page.locator("#graph polygon").count() == 1


@pytest.mark.slow
def test_a_hand_can_change_the_bits_that_a_graph_problem_gave(page):
    go(page, "machine=light&a=01,00&b=1,0&problem=reach&hand")
    cell(page, "Edges into each row", 0, 0).click()
    shows(page, Graph="01,00", **{"Edges into each row": "10,10"})


@pytest.mark.slow
def test_a_closure_shows_each_of_its_products(page):
    go(page, "machine=light&a=0100,0010,0001,0000&b=1,0,0,0&problem=closure")
    to_the_end(page)
    says(page, "a path joins 6 of the 16")
    said = page.evaluate("mechsim.app.mode.recording.frames.map((frame) => frame.caption).join()")
    assert "Squaring 1 of 2" in said and "Squaring 2 of 2" in said and "Each stop is a path of edges" in said


@pytest.mark.slow
def test_a_search_on_the_crank_gets_the_tray_that_it_needs(page):
    go(page, "machine=crank&a=010,001,000&b=1,0,0&problem=reach")
    to_the_end(page)
    says(page, "Answer: from node 0, step 1 reaches node 1; step 2 reaches node 2.")
    assert page.locator("#graph .found").count() == 3


@pytest.mark.slow
def test_a_page_says_when_its_server_is_gone_and_goes_on_when_it_is_back(browser):
    with viewer("--scenario", "identity") as (process, address), visiting(browser, address) as page:
        process.kill()
        says(page, "The server is gone", "#news")
        cell(page, "A", 0, 1).click()
        with viewer("--scenario", "identity", port=address.rpartition(":")[2]):
            until(page, lambda: "gone" not in page.text_content("#news"))
            to_the_end(page)
            assert grid(page, "Product") == "1110,0110,0001,1100"


@pytest.mark.slow
def test_a_restarted_server_changes_no_job_and_costs_no_undo(browser):
    first = *PAPER_FILES, "--fault", "stuck-axis:0", "--set", "segment.length=0.051", "--engine", "mujoco"
    with viewer(*first) as (process, address), visiting(browser, address) as page:
        page.get_by_label("Machine", exact=True).select_option("comb")
        until(page, lambda: "comb" in page.url)
        to_the_end(page)
        settings(page, "Save and open")
        before = download(page, "scenario"), download(page, "product")
        says(page, "The machine misread", "#news")
        process.kill()
        press(page, "Settings", "Undo")
        says(page, "Not undone: the server is gone", "#news")
        with viewer("--fault", "stuck-switch:1", "--design", "wooden", port=address.rpartition(":")[2]):
            until(page, lambda: "gone" not in page.text_content("#news"))
            page.reload()
            settings(page, "Save and open")
            assert (download(page, "scenario"), download(page, "product")) == before
            press(page, "Settings", "Undo")
            until(page, lambda: "machine=ladder" in page.url)


def test_each_wrong_cell_has_its_own_cause_and_a_broken_rule_stays_in_view(page):
    go(page, "a=110,011,100&b=10,01,11&faults=jammed-ladder:2&set=segment.length%3D0.03")
    to_the_end(page)
    for row, column, words in ((1, 0, "Ladder 1 got through"), (2, 1, "Ladder 2 stalled after 0 mm")):
        cell(page, "Product", row, column).click()
        says(page, words)
        assert "blocking-depth" in page.text_content("#news")


@pytest.mark.slow
def test_triangles_leave_the_graph_as_it_was_drawn_and_may_start_empty(page):
    go(page, "machine=light&a=000,000,000&b=1,0,0&problem=triangles")
    says(page, "The graph has no edge")
    go(page, "machine=light&a=010,001,000&b=1,0,0&problem=closure")
    settings(page, "Engine and problem", "Save and open")
    for problem in ("triangles", "closure"):
        changes(page, lambda one=problem: page.get_by_label("Problem", exact=True).select_option(one))
    assert download(page, "product") == b"0,1,1\n0,0,1\n0,0,0\n"
    changes(page, lambda: page.get_by_label("Problem", exact=True).select_option("reach"))
    assert download(page, "product") == b"node,steps\n0,0\n1,1\n2,2\n"


@pytest.mark.slow
def test_settings_keep_which_matrix_they_change_and_the_engine_that_was_chosen(page):
    go(page, "engine=pybullet")
    settings(page, "Matrices", "Engine and problem")
    page.get_by_label("Change").select_option("B")
    changes(page, page.get_by_label("Bending").click)
    says(page, "PyBullet cannot bend parts", "#news")
    changes(page, page.get_by_label("Bending").click)
    press(page, "Settings")
    until(page, lambda: not page.locator("#settings").count())
    settings(page, "Matrices")
    changes(page, lambda: press(page, "Clear"))
    assert page.url.endswith("a=10,01&b=0,0&engine=pybullet")
