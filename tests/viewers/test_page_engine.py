"""The page's own engine gives the bits, and the counts, that Python's gives."""

import numpy as np
import pytest
from browser import go, grid, says, text_of, to_the_end, visiting
from helpers import each_machine, random_pair, scenario_end

import mechsim
from mechsim import bundle
from mechsim.errors import UnworkedError
from mechsim.scenarios import load_scenario

pytestmark = pytest.mark.slow  # the saved page takes long to make


@pytest.fixture(scope="module")
def page(browser, saved):
    with visiting(browser, f"{saved.as_uri()}#machine=light") as page:
        yield page


@pytest.mark.parametrize("name", bundle.names("scenarios"))
def test_each_scenario_ends_as_it_does_in_python(page, name):
    go(page, f"scenario={name}")
    to_the_end(page)
    scenario = load_scenario(name)
    if scenario.outcome == "unreadable":
        says(page, "never worked" if isinstance(scenario_end(name), UnworkedError) else scenario.says)
        return
    assert grid(page, "Product") == text_of(
        scenario.product.bits if scenario.product else scenario_end(name).product
    )
    says(page, f"product is {scenario.outcome}")
    if scenario.outcome == "right":
        says(page, f"after {scenario_end(name).operations['total']} operations")


@each_machine
@pytest.mark.parametrize("shape", [(2, 2, 2), (3, 3, 7), (6, 6, 1), (8, 8, 8)])
def test_each_machine_multiplies_what_its_address_gives(page, machine, shape):
    a, b = random_pair(1, *shape)
    go(page, f"machine={machine}&a={text_of(a)}&b={text_of(b)}")
    to_the_end(page)
    assert [grid(page, name) for name in ("A", "B", "Product")] == [text_of(m) for m in (a, b, a @ b)]


def test_an_axis_follows_where_its_input_stands_and_not_where_it_was_sent(browser, tmp_path):
    options = {"machine": "light", "settings": {"physics.friction_scale": 100}, "engine": "mujoco"}
    with pytest.warns(mechsim.MechsimWarning):
        result = mechsim.multiply([[1]], [[1]], **options)
        mechsim.view([[1]], [[1]], save=tmp_path / "stiff.html", **options)
    with visiting(browser, (tmp_path / "stiff.html").as_uri()) as page:
        to_the_end(page)
        assert grid(page, "Product") == text_of(result.product) == "0"
        assert "that is no wall" in page.evaluate(
            "mechsim.app.mode.recording.frames.map((f) => f.caption).join()"
        )


def test_the_count_of_several_trays_is_pythons(page):
    a, b = np.eye(2, dtype=bool), np.array([[1, 0, 1], [0, 1, 1]])
    result = mechsim.multiply(a, b, machine="crank", engine="mujoco", settings={"crank.tray_columns": 2})
    go(page, f"machine=crank&a={text_of(a)}&b={text_of(b)}")
    to_the_end(page)
    says(page, f"right, after {result.operations['total']} operations")
