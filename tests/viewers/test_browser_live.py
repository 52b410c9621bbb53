"""The live viewer in a real browser."""

import re
import threading
from types import SimpleNamespace

import msgspec
import numpy as np
import pandas as pd
import pytest
import viser
from browser import PATIENCE, grid, inked, picture, until, viewer, visiting
from websockets.sync.client import connect

from mechsim.viewers.browser.server import serving
from mechsim.viewers.live.edits import scenarios

LABELS = ["<b>x</b>", '</script>"&']
SMALL = (700, 420)
DRAWN = "/?fixedDpr=0.5"
LITTLE_DRAWING = """
window.requestAnimationFrame = draw => setTimeout(() => draw(performance.now()), 150);
window.cancelAnimationFrame = clearTimeout;
const drawing = ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced", "clear"];
if (!location.search) for (const name of drawing) WebGL2RenderingContext.prototype[name] = () => {};
"""
SEND = "message => window.__viserMutable.sendMessage(message)"
CHOOSE_TOO_MUCH = """input => {
  const chosen = new DataTransfer();
  chosen.items.add(new File(Array(65).fill(new Blob([new ArrayBuffer(2 ** 20)])), "large.txt"));
  input.files = chosen.files;
  input.dispatchEvent(new Event("change", {bubbles: true}));
}"""


@pytest.fixture(scope="module")
def browser(browser):
    """Drawing in software is dear, so its pages draw few frames, and none unless asked for with DRAWN."""

    def new_page(**given):
        page = browser.new_page(**given, device_scale_factor=0.5)
        page.add_init_script(LITTLE_DRAWING)
        return page

    return SimpleNamespace(new_page=new_page)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """Of a viewer whose A is the identity, with awkward labels, and whose B is the column 1, 0."""
    folder = tmp_path_factory.mktemp("live")
    pd.DataFrame(np.eye(2, dtype=int), LABELS, ["p", "q"]).to_csv(folder / "A.csv")
    (folder / "B.txt").write_text("1\n0\n")
    with viewer(folder / "A.csv", folder / "B.txt", "--engine", "mujoco") as (_, address):
        yield address


@pytest.fixture(scope="module")
def desk(browser, address):
    with visiting(browser, address, SMALL) as page:
        press(page, "Skip")
        yield page


@pytest.fixture
def page(desk):
    """One tab serves most tests, as loading a page costs more than any of them."""
    press(desk, "Reset")
    put(desk, "Change", "A")
    shows(desk, A="10 01", B="1 0")
    return desk


def press(page, name):
    page.locator(f'button:text-is("{name}"), button:has(:text-is("{name}"))').first.dispatch_event("click")


def field(page, label):
    return page.locator(f'label:text-is("{label}")').first.get_attribute("for")


def put(page, label, value):
    """Send what a control sends, which is quicker than typing, and can also be what it never offers."""
    page.evaluate(SEND, {"type": "GuiUpdateMessage", "uuid": field(page, label), "updates": {"value": value}})


def touch(page, name, number):
    box = page.evaluate(
        "([s, n]) => document.querySelectorAll(s)[n].getBoundingClientRect().toJSON()",
        [f"#grid-{name} td", number],
    )
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def upload(page, number, name, content):
    file = {"name": name, "mimeType": "text/plain", "buffer": content}
    page.locator("input[type=file]").nth(number).set_input_files(file)


def download(page, what):
    with page.expect_download() as coming:
        press(page, f"Download the {what}")
    return coming.value.path().read_bytes()


def says(page, selector, words):
    until(page, lambda: words in page.text_content(selector))


def shows(page, **grids):
    until(page, lambda: all(grid(page, name) == rows for name, rows in grids.items()))


def to_the_end(page, product):
    def there():
        put(page, "Time (s)", 1e6)
        return grid(page, "Product") == product and not page.locator("#news :text('Simulating')").count()

    until(page, there)
    put(page, "Time (s)", 1e6)


@pytest.mark.slow
def test_a_first_visit_on_a_phone_has_a_tour_and_its_own_machine(browser, address, page):
    other = page
    touch(other, "A", 1)
    shows(other, A="11 01")
    with visiting(browser, address + DRAWN, (390, 844)) as page:
        assert page.title() == "mechsim" and grid(page, "A") == "10 01"
        assert page.locator("#grid-A tbody th").all_text_contents() == LABELS
        for button, words in (("Show me", "is an AND"), ("Next", "is an OR")):
            press(page, button)
            says(page, "#tour", words)
        says(page, "#bar", "Play")  # the card's operation has been played
        assert page.locator("#grid-A .blocker").count() == 1
        press(page, "Skip")
        until(page, lambda: not page.locator("#tour").count())
        assert page.evaluate("localStorage.getItem('mechsim-toured')")

        def height():
            return np.ptp(np.flatnonzero(inked(picture(page)).any(axis=1)))

        put(page, "Scenario", next(text for text in scenarios() if "(paper-example)" in text))
        shows(page, A="1010 1101 0000 1011")
        put(page, "Time (s)", 1e6)  # a machine that stands still is cheap to draw
        until(page, lambda: height() > 844 / 3)
        put(page, "Click flips", False)

        def ask():
            ink, box = inked(picture(page)), page.locator("#root canvas[data-engine]").bounding_box()
            y, x = np.argwhere(ink)[ink.sum() * 9 // 10].tolist()
            page.mouse.click(box["x"] + x, box["y"] + y)
            page.wait_for_timeout(200)
            return re.search("frame|bed|ladder|axis|segment", page.text_content("#news"), re.IGNORECASE)

        until(page, ask)
        assert not page.get_by_text("Your work").is_visible()
        assert page.locator("#caption").is_visible() and page.locator("#grid-A").is_visible()
        press(page, "Controls")
        assert page.get_by_text("Your work").is_visible()
        assert all(address.removeprefix("http") in url or url.startswith("data:") for url in page.asked)
    assert grid(other, "A") == "11 01"
    assert not other.locator(".tabler-icon-share").count()


def test_keys_cells_and_the_hand(page):
    to_the_end(page, "1 0")
    touch(page, "Product", 0)
    says(page, "#caption", "(1∧1)")
    put(page, "Time (s)", 0)
    says(page, "#status", "0.00 s")
    put(page, "Speed", "5×")
    for key in ("n", "ArrowRight", "n", "n"):
        page.keyboard.press(key)
    until(page, lambda: page.locator("#grid-A .blocker").count() and "Play" in page.text_content("#bar"))
    page.keyboard.press("ArrowLeft")
    until(page, lambda: not page.locator("#grid-A .blocker").count())
    page.keyboard.press("Space")
    says(page, "#caption", "Done")

    touch(page, "B", 1)
    shows(page, B="1 1", Product="1 1")

    page.get_by_label("Collapse").first.dispatch_event("click")
    until(page, lambda: not page.get_by_text("Your work").is_visible())
    touch(page, "A", 0)  # with the controls hidden
    shows(page, A="00 01", Product="0 1")
    page.get_by_label("Expand").first.dispatch_event("click")

    press(page, "By hand")
    says(page, "#status", "by hand")
    press(page, "Back to watching")
    says(page, "#caption", "Done")


def test_matrices_come_and_go_as_files_and_text(page, tmp_path):
    put(page, "Machine", "light")
    put(page, "Paste", "1 1 0\n0 0 1")
    press(page, "Use what is pasted")
    shows(page, A="110 001", B="1 0 0")
    put(page, "Change", "B")
    upload(page, 0, "b.txt", b"0 1\n0 0\n1 0\n")
    shows(page, B="01 00 10")
    press(page, "Clear")
    shows(page, B="00 00 00")
    press(page, "Undo")
    shows(page, B="01 00 10")
    assert download(page, "product") == b"0,1\n1,0\n"
    saved = download(page, "scenario")

    press(page, "Reset")
    says(page, "#key", "segment")
    upload(page, 1, "saved.toml", saved)
    shows(page, A="110 001", B="01 00 10")
    says(page, "#key", "shutter")

    (secret := tmp_path / "secret.toml").write_text("a = ['1']\nb = ['1']")
    put(page, "Scenario", str(secret))
    upload(page, 1, "s.toml", f"a = '{secret}'\nb = ['1']".encode())
    says(page, "#news", "names a file")
    assert grid(page, "A") == "110 001"
    start = {"type": "FileTransferStartUpload", "transfer_uuid": "t", "filename": "a", "mime_type": ""}
    button = field(page, "Paste")
    page.evaluate(SEND, start | {"source_component_uuid": button, "part_count": 9, "size_bytes": 2**27})
    says(page, "#news", "limit of 64 MB")

    until(page, lambda: press(page, "Randomise") or grid(page, "B") != "01 00 10")
    until(page, lambda: "limit" not in page.text_content("#news"))
    page.locator("input[type=file]").first.evaluate(CHOOSE_TOO_MUCH)
    says(page, "#news", "limit of 64 MB")


@pytest.mark.slow
def test_scenarios_faults_designs_and_graphs(page):
    put(page, "Kind", "jammed-ladder")
    put(page, "Row", 1)
    press(page, "Add")
    until(page, lambda: page.get_by_text("jammed-ladder:1").count())
    to_the_end(page, "1 1")
    says(page, "#caption", "wrong")
    press(page, "Clear all")
    shows(page, Product="1 0")
    put(page, "Bending", True)
    assert b'parts = "elastic"' in download(page, "scenario")
    assert b"<title>mechsim" in download(page, "replay")
    put(page, "Value (m)", "<b>x</b>")
    press(page, "Apply")
    says(page, "#news", "'<b>x</b>'; it must be a number")

    page.locator(f'[id="{field(page, "Scenario")}"]').dispatch_event("click")
    page.locator("[role=option]", has_text="stops half way").dispatch_event("click")
    says(page, "#news", "could not finish")

    press(page, "Reset")
    shows(page, A="10 01", B="1 0")
    until(page, lambda: "could not finish" not in page.text_content("#news"))
    put(page, "Columns of B", 2)
    press(page, "Resize")
    shows(page, B="10 00")
    put(page, "Paste", "0 1\n0 0")
    press(page, "Use what is pasted")
    put(page, "Problem", "reach")
    page.wait_for_selector("#graph")
    to_the_end(page, "0 1")
    says(page, "#caption", "Answer")


def test_no_page_can_open_a_public_link(monkeypatch):
    tunnels, asked = [], threading.Event()

    def tunnel(*arguments):  # in place of viser's, so that nothing leaves this computer even if this fails
        tunnels.append(arguments)
        raise ConnectionError

    monkeypatch.setattr(viser._viser, "ViserTunnel", tunnel)
    with serving(0) as server:
        refuse = server.request_share_url

        def request():
            try:
                refuse()
            finally:
                asked.set()

        server.request_share_url = request
        version = f"viser-v{viser.__version__}"
        with connect(f"ws://127.0.0.1:{server.get_port()}", subprotocols=[version], proxy=None) as page:
            page.send(msgspec.msgpack.encode({"type": "ShareUrlRequest"}))
            assert asked.wait(PATIENCE)
    assert not tunnels
