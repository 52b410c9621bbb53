"""Takes the manual's pictures of the page, in Chromium: python benchmarks/photos.py [page|parts|film]...

Each shows the engine's own motion, as a replay of the bundled example has it.
"""

import io
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from common import ROOT
from matplotlib.figure import Figure
from PIL import Image

import mechsim

sys.path.insert(0, str(ROOT / "tests"))
from browser import chromium, pixel_of, until, visiting

FOLDER = ROOT / "docs" / "pictures"
A, B = (ROOT / "scenarios" / f"paper-{name}.txt" for name in "AB")
FRAMES, FRAME_MS, PAUSE_MS = 80, 100, 1400
# A part, one of its shapes, the metres from that shape's middle to the dot, and the pixels on to the words.
LABELS = {
    "input, set to 1": ("input_0", 0, (0, 0, 0), (-110, -60)),
    "active axis": ("axis_0", 0, (0, 0.09, 0), (-190, -40)),
    "inactive axis": ("axis_1", 0, (0, 0.09, 0), (50, -110)),
    "standing segment: a 1": ("segment_0_1", 0, (0, 0, 0), (-125, -175)),
    "folded segment: a 0": ("segment_1_1", 0, (0, 0, 0), (150, 260)),
    "hanging segment": ("segment_1_0", 0, (0, 0, 0), (-285, -65)),
    "jammed ladder": ("ladder_1", 3, (-0.07, 0, 0), (-250, 100)),
    "rung": ("ladder_1", 1, (0, -0.015, 0), (-45, 195)),
    "pusher": ("pusher_1", 0, (0, 0, 0), (-110, 20)),
    "free ladder": ("ladder_0", 2, (0, 0, 0), (-10, -130)),
    "switch, thrown to 0": ("switch_0", 1, (0, 0, 0), (110, -70)),
    "switch, still at 1": ("switch_1", 1, (0, 0, 0), (150, 20)),
    "reset bar": ("reset_bar", 0, (0, 0, 0), (110, -30)),
    "board": ("frame", 0, (0.085, -0.14, 0), (110, 45)),
}


@contextmanager
def showing(size, hidden, fields):
    """The saved page once it has simulated its product, without the elements that are `hidden`."""
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        mechsim.view(A, B, save=(path := Path(folder, "page.html")))
        with visiting(browser, f"{path.as_uri()}#{fields}", size, drawn=True) as page:
            page.add_style_tag(content=hidden)
            until(page, lambda: page.evaluate("mechsim.app.mode?.recording.finished"))
            yield page


def frames_of(page):
    return page.evaluate(
        """mechsim.app.mode.recording.frames.map(({ operation, column, seconds, blocks }) =>
             ({ operation, column, seconds, jams: blocks.filter(({ newtons }) => newtons > 0).length }))"""
    )


def shot(page, frame):
    page.evaluate("at => (mechsim.app.mode.seek(at), mechsim.app.changed())", frame)
    page.wait_for_timeout(600)  # the page then draws finely
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def first_reading(page):
    return [frame["operation"] for frame in frames_of(page)].index("report_output")


def whole_page():
    with showing((1200, 700), "i {}", "machine=ladder") as page:
        shot(page, first_reading(page)).quantize(dither=Image.Dither.NONE).save(FOLDER / "page.png")


def parts():
    alone = "header, main > :not(#stage), #cameras, #overlay { display: none } "
    alone += "main { display: flex; height: 100vh }"
    with showing((1100, 640), f"{alone} #stage {{ flex: 1 }}", "machine=ladder&a=01,10&b=10,01") as page:
        page.evaluate("Object.defineProperty(mechsim.screen.stage, 'closeUp', { get() {}, set() {} })")
        picture, figure = shot(page, first_reading(page)), Figure((11, 6.4))
        axes = figure.add_axes((0, 0, 1, 1))
        axes.imshow(picture)
        for text, (part, shape, offset, (right, down)) in LABELS.items():
            x, y = pixel_of(page, part, shape, offset)
            box, leader = {"boxstyle": "round", "fc": "white", "lw": 0.6}, {"arrowstyle": "-", "shrinkB": 0}
            axes.annotate(
                text, (x, y), (x + right, y + down), ha="center", size=12, bbox=box, arrowprops=leader
            )
            axes.plot(x, y, "o", ms=5, mfc="white", mec="black")
    axes.axis("off")
    figure.savefig(FOLDER / "parts.png", dpi=100)


def film():
    hidden = "header, #bar, #cameras, aside .row, aside > p { display: none } #page { display: block } "
    with showing(
        (900, 560), hidden + "main { height: 100vh } #caption { padding-bottom: 8px }", "machine=crank"
    ) as page:
        frames = frames_of(page)
        times = np.array([frame["seconds"] for frame in frames])
        start = next(frame["seconds"] for frame in frames if frame["column"] is not None)
        evenly = np.searchsorted(times, np.linspace(start, times[-1], FRAMES), "right") - 1
        # The film pauses on a jam in each turn, and on the product.
        jams = ([at for at, x in enumerate(frames) if x["jams"] and x["column"] == k] for k in range(4))
        pauses = {*(found[len(found) // 2] for found in jams), len(frames) - 1}
        chosen = sorted(pauses.union(evenly.tolist()))
        shots = [shot(page, at) for at in chosen]
    durations = [PAUSE_MS if at in pauses else FRAME_MS for at in chosen]
    palette = Image.fromarray(np.vstack([shots[chosen.index(at)] for at in pauses])).quantize(
        160, Image.Quantize.FASTOCTREE
    )
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in shots)
    first.save(FOLDER / "crank.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    photos = {"page": whole_page, "parts": parts, "film": film}
    for name in sys.argv[1:] or photos:
        photos[name]()
