"""The page's script, style and engine. They are built from `web/` when mechsim is installed."""

from pathlib import Path

from mechsim.errors import InputError

BUILT = Path(__file__).parents[1] / "web" / "built"


def require_page() -> None:
    if not (BUILT / "page.js").is_file():
        raise InputError(
            "this install has no page, as npm could not fetch or build it. Once npm's registry can be "
            "reached, run this in mechsim's folder, or with its git URL in place of the dot: "
            "pip install --force-reinstall --no-deps --no-cache-dir ."
        )


def built(name: str) -> bytes:
    require_page()
    return (BUILT / name).read_bytes()
