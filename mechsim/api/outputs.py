"""The files that results can be saved as, and whether they can be, which a command asks before it starts."""

import itertools
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from mechsim.errors import InputError, require
from mechsim.files import StrPath, as_path, check_output, is_same_file
from mechsim.matrices import OUTPUT_SUFFIXES
from mechsim.running.reports import write_report
from mechsim.viewers.page.built import require_page

SUFFIXES: dict[str, Collection[str]] = {
    "output": OUTPUT_SUFFIXES,
    "witnesses": (".txt", ".csv", ".npy"),
    "report": (".json",),
    "replay": (".html",),
    "page": (".html", ".zip"),
    "worksheet": (".html",),
    "key": (".html",),
    "video": (".gif", ".mp4"),
    "plot": (".png", ".svg"),
}
_HOLDS = {"output": "the product", "witnesses": "its witnesses"}


class Reported:
    """A result that has a report."""

    @property
    def report(self) -> dict[str, Any]:
        raise NotImplementedError

    def save_report(self, path: StrPath) -> None:
        """Write the report as a .json file."""
        write_report(self.report, checked_path("report", path))


def checked_path(kind: str, path: StrPath) -> Path:
    """`path`, if an output of this kind can be written there with the packages that are installed."""
    target = check_output(path, SUFFIXES[kind])
    if kind in ("replay", "page"):
        require_page()
    if kind == "video":
        require("pybullet", "--video")
        if target.suffix.lower() == ".mp4":
            require("imageio_ffmpeg", "--video FILE.mp4")
    return target


def checked_paths(given: Mapping[str, StrPath], inputs: Iterable[StrPath]) -> dict[str, Path]:
    """The output paths by kind. None may name one of the `inputs`, or the same file as another."""
    paths = {kind: checked_path(kind, path) for kind, path in given.items()}
    for path, source in itertools.product(paths.values(), inputs):
        if is_same_file(path, Path("/dev/stdin") if source == "-" else as_path(source)):
            raise InputError(f"{path}: is an input of this run, and would be overwritten")
    for (kind, path), (other_kind, other) in itertools.combinations(paths.items(), 2):
        if is_same_file(path, other):
            both = " and ".join(_HOLDS.get(one, f"the {one}") for one in (kind, other_kind))
            raise InputError(f"{path}: cannot hold both {both}")
    return paths
