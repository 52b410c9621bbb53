"""A replay teaches from its file alone, in a real browser."""

import numpy as np
import pytest
from browser import grid, inked, picture, until, visiting

import mechsim


@pytest.mark.slow
def test_a_replay_steps_explains_a_cell_and_fits_a_phone(browser, tmp_path):
    mechsim.multiply([[1, 0], [0, 1]], [1, 0], engine="mujoco").save_replay(tmp_path / "run.html")
    address = (tmp_path / "run.html").as_uri()
    with visiting(browser, address, (390, 844)) as page:

        def pauses_at(words):
            until(page, lambda: words in page.inner_text("#caption") and not page.evaluate("player.playing"))

        def filled():
            rows, columns = np.nonzero(inked(picture(page)))
            return np.ptp(rows) * np.ptp(columns) / (390 * 844) if len(rows) else 0

        until(page, lambda: page.evaluate("player.ready"))
        page.locator("#grid-Product td").first.dispatch_event("pointerdown")
        pauses_at("(1∧1)\N{LOGICAL OR}(0∧0) = 1. The segment on axis 0 decided it.")
        assert (page.locator("#board .chosen").count(), grid(page, "Product")) == (5, "1 0")
        until(page, lambda: filled() >= 1 / 3)

        page.keyboard.press("ArrowLeft")
        pauses_at("ladder 0 is jammed")
        assert page.locator("#board .chosen").count() == 0
        page.keyboard.press("ArrowLeft")
        pauses_at("that is axis 0")
        page.evaluate(
            "new MutationObserver(() => (window.played ||= player.playing))"
            ".observe(document.body, {subtree: true, childList: true})"
        )
        page.keyboard.press("n")
        pauses_at("ladder 0 is jammed")
        assert page.evaluate("window.played")  # and did not jump
        page.keyboard.press("Space")
        until(page, lambda: page.evaluate("player.playing"))
        assert {url for url in page.asked if not url.startswith(("blob:", "data:"))} == {address}
