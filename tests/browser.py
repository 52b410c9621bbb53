"""Real browsers, and a real `mechsim view` for them to look at."""

import http.client
import io
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from contextlib import closing, contextmanager, suppress

import numpy as np
import pytest
from helpers import COMMAND
from PIL import Image

PATIENCE = 90  # s; WebGL is drawn in software, perhaps on a busy computer
DESK, PHONE, SMALL, WIDE = (1000, 640), (390, 844), (375, 553), (740, 340)
_TOUCHED = PHONE, SMALL, WIDE
_FLAGS = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-pings",
]
_NO_WEBGL = "HTMLCanvasElement.prototype.getContext = () => null"


def lacking(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


@contextmanager
def chromium():
    from playwright.sync_api import Error, sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=path, args=_FLAGS)
        except Error as error:
            lacking(f"Chromium: {error.message.splitlines()[0]}")
        yield browser
        browser.close()


@contextmanager
def firefox(address, profile, display):
    """Gives a function that runs a script in the page. Playwright drives only its own build of Firefox."""
    from websockets.sync.client import connect

    path = shutil.which("firefox-esr") or shutil.which("firefox") or lacking("Firefox")
    # With no display it has no WebGL.
    command = [path, "--display", display, "--offline", "--profile", profile, "--remote-debugging-port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as process:
        try:
            listening = next(filter(None, (re.search(r"ws://\S+", line) for line in process.stderr)))
            with connect(f"{listening[0]}/session", proxy=None, max_size=None) as session:

                def ask(method, **params):
                    session.send(json.dumps({"id": 1, "method": method, "params": params}))
                    return json.loads(session.recv(PATIENCE))["result"]

                ask("session.new", capabilities={})
                tab = {"context": ask("browsingContext.create", type="tab")["context"]}
                ask("browsingContext.navigate", url=address, wait="complete", **tab)
                how = {"target": tab, "awaitPromise": True}
                yield lambda script: ask("script.evaluate", expression=script, **how)["result"]["value"]
        finally:
            process.terminate()


@contextmanager
def webkit(address, profile, display):
    """The same in WebKitGTK, which has Safari's engine, through its WebDriver."""
    path = shutil.which("WebKitWebDriver") or lacking("WebKitWebDriver")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def ask(where, body=None):
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=2 * PATIENCE)) as connection:
            connection.request("DELETE" if body is None else "POST", where, json.dumps(body or {}))
            return json.load(connection.getresponse())["value"]

    environment = os.environ | {"DISPLAY": display, "HOME": str(profile)}
    with subprocess.Popen([path, f"--port={port}"], env=environment, stderr=subprocess.DEVNULL) as process:
        try:
            for _ in range(200):
                with suppress(ConnectionRefusedError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.05)
            wanted = {"capabilities": {"alwaysMatch": {"timeouts": {"script": 2000 * PATIENCE}}}}
            session = f"/session/{ask('/session', wanted)['sessionId']}"
            ask(f"{session}/url", {"url": address})
            yield lambda script: ask(f"{session}/execute/sync", {"script": f"return {script}", "args": []})
            ask(session)
        finally:
            process.terminate()


@contextmanager
def visiting(browser, address, size=DESK, *, drawn=False, script=""):
    """The page, with `asked` for every address that it requests. An error in its scripts fails the test.

    Drawing in software is dear, so a page has no WebGL unless it is to be `drawn`.
    """
    touch = {"has_touch": True, "is_mobile": True} if size in _TOUCHED else {}
    viewport = {"width": size[0], "height": size[1]}
    # A browser gives each page a storage of its own, and the pages of a context share one.
    page = (
        browser.new_page(viewport=viewport, **touch) if hasattr(browser, "contexts") else browser.new_page()
    )
    page.has_touch = bool(touch)
    page.set_default_timeout(PATIENCE * 1000)
    page.add_init_script(script if drawn else f"{_NO_WEBGL}; {script}")
    page.asked, errors = [], []
    page.on("request", lambda request: page.asked.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    try:
        page.goto(address)
        page.wait_for_selector("#caption")
        yield page
    finally:
        page.close()
    assert not errors


@contextmanager
def viewer(*arguments, port=0):
    """The running command and its address."""
    command = [*COMMAND, "view", "--no-browser", "--port", *map(str, (port, *arguments))]
    process = subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    )
    try:
        said = ""
        while not (address := re.search(r"http://\S+", said)):
            line = process.stderr.readline()
            assert line, f"the viewer ended, saying: {said}"
            said += line
        yield process, address[0]
    finally:
        process.kill()
        process.communicate()


def until(page, condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain; the page says: {page.inner_text('body')}"
        page.wait_for_timeout(20)


def says(page, words, selector="#caption"):
    until(page, lambda: words in page.text_content(selector))


def touch(page, locator):
    """With a finger on a phone, and otherwise with the mouse."""
    (locator.tap if page.has_touch else locator.click)()


def press(page, *names):
    for name in names:
        touch(page, page.get_by_role("button", name=name, exact=True))


def cell(page, name, row, column):
    return (
        page.get_by_role("grid", name=name, exact=True)
        .locator("tbody tr")
        .nth(row)
        .get_by_role("gridcell")
        .nth(column)
    )


def grid(page, name):
    """The rows of a grid as the page shows them, such as "1010,0110"."""
    rows = "rows => rows.map(row => [...row.querySelectorAll('td')].map(cell => cell.textContent).join(''))"
    return ",".join(page.locator(f'[role=grid][aria-label="{name}"] tbody tr').evaluate_all(rows))


def shows(page, **grids):
    until(page, lambda: all(grid(page, name) == rows for name, rows in grids.items()))


def is_in_view(locator):
    """Whether all of it is on the screen, and nothing lies over its middle."""
    return locator.evaluate(
        """(one) => {
          const { left, right, top, bottom } = one.getBoundingClientRect();
          const over = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
          const fits = left >= 0 && top >= 0 && right <= innerWidth + 1 && bottom <= innerHeight + 1;
          return fits && one.contains(over) && one.scrollHeight <= one.clientHeight + 2;
        }"""
    )


def settle(page):
    """Wind the clock on until the machine stands, and draw."""
    page.evaluate(
        """async () => {
          await mechsim.app.pending;
          for (let n = 0; n < 200 && mechsim.app.mode.advance(1); n++);
          await new Promise((drawn) => (mechsim.app.changed(), requestAnimationFrame(drawn)));
        }"""
    )


def text_of(bits):
    return ",".join("".join(map(str, row)) for row in np.asarray(bits, dtype=int))


def go(page, fields):
    """Follow a link within the page, and wait until it has been taken up."""
    page.evaluate("fields => { window.left = mechsim.app.mode; location.hash = fields }", f"{fields}&")
    until(page, lambda: page.evaluate("mechsim.app.mode !== window.left"))
    page.evaluate("new Promise((drawn) => (mechsim.app.changed(), requestAnimationFrame(drawn)))")


def to_the_end(page):
    """Of a run that is watched, once it has been simulated."""
    until(page, lambda: page.evaluate("mechsim.app.mode?.recording.finished"))
    until(page, lambda: "Simulating" not in page.text_content("#status"))
    page.get_by_role("slider", name="Time").press("End")
    until(page, lambda: page.get_by_role("button", name="Again").count())


def pixel_of(page, part, shape=0, offset=(0, 0, 0)):
    """The pixel of the middle of one of a part's shapes, or of a point so far from it."""
    return page.evaluate(
        """([part, shape, offset]) => {
          const [{ stage }, { machine }] = [mechsim.screen, mechsim.app.mode];
          const { centre } = machine.spec.looks[machine.named[part].look].at(shape);
          const point = centre.map((at, n) => at + offset[n]);
          const { x, y } = stage.project(stage.locate({ part, point }));
          const box = stage.canvas.getBoundingClientRect();
          return [box.x + x, box.y + y];
        }""",
        [part, shape, list(offset)],
    )


@contextmanager
def dragging(page, start):
    """Gives a function that moves the finger, or the mouse, which is down until the block ends."""
    if not page.has_touch:
        page.mouse.move(*start)
        page.mouse.down()
        yield page.mouse.move
        page.mouse.up()
        return
    session = page.context.new_cdp_session(page)

    def send(kind, *points):
        session.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]}
        )

    send("touchStart", start)
    yield lambda x, y: send("touchMove", (x, y))
    send("touchEnd")


def picture(page):
    """The stage, as (height, width, 3)."""
    return np.array(Image.open(io.BytesIO(page.locator("#stage").screenshot())).convert("RGB")).astype(int)


def wooden(pixels):
    """Which pixels show the machine's board."""
    red, green, blue = np.moveaxis(pixels, 2, 0)
    return (red < 190) & (red > 1.25 * green) & (green > 1.2 * blue)


def deciding(pixels):
    """Which pixels have the colour of an entry that stops its row."""
    red, green, blue = np.moveaxis(pixels, 2, 0)
    return (red > 215) & (green < 0.55 * red) & (blue < 0.25 * red)
