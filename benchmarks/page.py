"""The saved page in Chromium with no GPU: its size, its first picture, and the pace of its engine.

Run it with nothing else at work: python benchmarks/page.py
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from browser import chromium, text_of, until, visiting
from helpers import random_pair

import mechsim
from mechsim.machines import MACHINES

SIZE, REPEATS = (1280, 720), 3
# Reading a pixel waits until the picture has really been drawn.
FIRST_PICTURE = """
const { clear, RGBA, UNSIGNED_BYTE } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.clear = function (mask) {
  window.first ??= new Promise((drawn) => setTimeout(() => {
    this.readPixels(0, 0, 1, 1, RGBA, UNSIGNED_BYTE, new Uint8Array(4));
    drawn(performance.now() / 1000);
  }));
  clear.call(this, mask);
};
"""


def visit(address, *, playing):
    """Seconds to the first picture in a new browser, and the engine's pace while the page plays."""
    with chromium() as browser, visiting(browser, address, SIZE, drawn=True, script=FIRST_PICTURE) as page:
        first = page.evaluate("window.first")
        if not playing:
            return first, 0.0
        started = time.monotonic()
        page.evaluate("mechsim.app.show('watch')")
        page.get_by_role("button", name="Play").click()
        until(page, lambda: page.evaluate("mechsim.app.mode.recording.finished"))
        last = page.evaluate(
            "(({ seconds, caption }) => [seconds, caption])(mechsim.app.mode.recording.frames.at(-1))"
        )
        assert "is right" in last[1]
        return first, last[0] / (time.monotonic() - started)


def main():
    a, b = random_pair(1, 8, 8, 8)
    with tempfile.TemporaryDirectory() as folder:
        mechsim.view(save=(page := Path(folder, "lesson.html")))
        print(f"the page: {page.stat().st_size / 1e6:.1f} MB")
        firsts = [visit(page.as_uri(), playing=False)[0] for _ in range(REPEATS)]
        print(f"the lesson: first picture after {statistics.median(firsts):.1f} s")
        for machine in MACHINES:
            address = f"{page.as_uri()}#machine={machine}&a={text_of(a)}&b={text_of(b)}"
            first, pace = map(
                statistics.median, zip(*(visit(address, playing=True) for _ in range(REPEATS)), strict=True)
            )
            mechsim.multiply(a, b, machine=machine, engine="mujoco").save_replay(
                replay := Path(folder, "replay.html")
            )
            size = replay.stat().st_size / 1e6
            print(
                f"{machine}, 8×8: first picture after {first:.1f} s, {pace:.1f} times real time, "
                f"replay {size:.1f} MB"
            )


if __name__ == "__main__":
    main()
