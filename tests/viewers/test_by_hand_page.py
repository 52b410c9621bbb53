"""The machine that is worked by hand, under a real mouse."""

import queue
from contextlib import closing, contextmanager

import numpy as np
import pytest
from browser import PATIENCE

from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.viewers.browser.jobs import Job
from mechsim.viewers.browser.lighting import light
from mechsim.viewers.browser.scene import aim
from mechsim.viewers.browser.server import serving
from mechsim.viewers.by_hand.page import ByHand

TICK = 0.04  # s


class Visit:
    """One page with one live machine, whose loop is run from here."""

    def __init__(self, page, client, job):
        self.page, self.client, self._events = page, client, queue.SimpleQueue()
        self.hand = ByHand(client, job, self._events.put)
        self.canvas = page.locator("#root canvas[data-engine]")
        self.until(lambda: client.camera.image_width)
        self.camera = self.hand.section.camera("Overview", client.camera.aspect)
        aim(client.camera, self.camera)

    def until(self, condition):
        for _ in range(round(PATIENCE / TICK)):
            while not self._events.empty():
                self._events.get()()
            self.hand.advance(TICK)
            if condition():
                return
            self.page.wait_for_timeout(1000 * TICK)
        pytest.fail(f"waited in vain; the caption is: {self.hand.moment.caption}")

    def point_on(self, name, shape):
        """The middle of one shape of a part."""
        index, (positions, rotations) = (
            self.hand.timeline.narrator.skeleton.index[name],
            self.hand.moment.poses,
        )
        return positions[index] + rotations[index] @ self.hand.machine.model.named[name].shapes[shape].centre

    def pixel(self, point):
        box, ahead = self.canvas.bounding_box(), self.camera.target - self.camera.eye
        right = np.cross(ahead, (0, 0, 1))
        frame = np.array([right, np.cross(ahead, right), ahead])
        x, y, depth = frame @ (point - self.camera.eye) / np.linalg.norm(frame, axis=1)
        scale = box["height"] / 2 / np.tan(self.client.camera.fov / 2) / depth
        return box["x"] + box["width"] / 2 + x * scale, box["y"] + box["height"] / 2 + y * scale

    def hover(self, point):
        """Until the page has drawn something there that answers the pointer."""

        def answers():
            self.page.mouse.move(*self.pixel(point + np.array([0, 0, 1e-4])))
            self.page.mouse.move(*self.pixel(point))
            return self.canvas.evaluate("canvas => getComputedStyle(canvas).cursor") == "pointer"

        self.until(answers)


@contextmanager
def visit(browser, a, b, size=(760, 420), **options):
    job = Job(Options.of(engine="mujoco", **options), Matrix(np.array(a, bool)), Matrix(np.array(b, bool)))
    with serving(0) as server:
        light(server.scene)
        server.gui.main_panel.dock_right()
        page, errors = browser.new_page(viewport={"width": size[0], "height": size[1]}), []
        page.on("pageerror", errors.append)
        page.goto(f"http://127.0.0.1:{server.get_port()}")
        for _ in range(PATIENCE * 10):
            if server.get_clients():
                break
            page.wait_for_timeout(100)
        (client,) = server.get_clients().values()
        visit = Visit(page, client, job)
        with closing(page), closing(visit.hand):
            yield visit
    assert not errors


@pytest.mark.slow
def test_a_mouse_drags_a_ladder_into_a_jam_and_a_button_does_the_rest(browser):
    with visit(browser, [[0], [1]], [[1]]) as seen:
        hand, page = seen.hand, seen.page
        page.get_by_role("button", name="Next of B").click()
        page.get_by_role("button", name="Match").click()
        seen.until(lambda: hand.machine.settings(["axis_0"])[0] > 0.99)

        grip = seen.point_on("pusher_1", 1)
        seen.hover(grip)
        page.mouse.down()
        page.mouse.move(*seen.pixel(grip + np.array([0.09, 0, 0])), steps=3)
        seen.until(lambda: "against segment 1,0" in hand.moment.caption)
        (arrow,) = hand.moment.arrows
        assert arrow.newtons == pytest.approx(hand.machine.drives["pusher"].effort, rel=0.25)
        assert 0.3 < hand.machine.settings(["pusher_1"])[0] < 0.7
        page.mouse.up()
        seen.until(lambda: not hand.machine.hands)

        page.get_by_role("button", name="Push all").click()
        seen.until(lambda: "show A·v = 01" in hand.moment.caption)
        assert "5 operations" in hand.moment.status and hand.moment.shown == 1

        hand.close()
        page.get_by_role("button", name="Push all").wait_for(state="detached")
