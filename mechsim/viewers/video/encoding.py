"""A timeline as a GIF or an MP4."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path

from PIL import Image

from mechsim.errors import InputError
from mechsim.files import whole_file
from mechsim.machines import Operation
from mechsim.viewers.recording.recorder import Frame
from mechsim.viewers.recording.timeline import FPS, Timeline
from mechsim.viewers.video.frames import pictures

_GIF_SIZE, _MP4_SIZE = (768, 480), (1152, 720)
_GIF_STRIDE = 2  # ticks to a picture: half the frame rate keeps a GIF small
_POSTER_SECONDS = 2
_MOST_GIF_COLUMNS = 24  # about three minutes; its pictures are all held in memory


def check_video(path: Path, columns: int) -> None:
    if path.suffix.lower() == ".gif" and columns > _MOST_GIF_COLUMNS:
        raise InputError(
            f"{path}: this run is too long for a GIF, which holds {_MOST_GIF_COLUMNS} columns of B. "
            "Write an .mp4, or use fewer columns"
        )


def write_video(timelines: Sequence[Timeline], path: Path, progress: Callable[[int, int], None]) -> None:
    """Several are the squarings of a closure, of which only the first column is shown in motion."""
    gif = path.suffix.lower() == ".gif"
    stride, size = (_GIF_STRIDE, _GIF_SIZE) if gif else (1, _MP4_SIZE)
    shown = [
        (_highlights(timeline, first=not n) if len(timelines) > 1 else [*range(len(timeline))])[::stride]
        for n, timeline in enumerate(timelines)
    ]
    if gif:
        shown[0][:0] = _poster(timelines[0])

    def images() -> Iterator[Image.Image]:
        every = (pictures(timeline, ticks, size) for timeline, ticks in zip(timelines, shown, strict=True))
        for done, image in enumerate(itertools.chain.from_iterable(every)):
            progress(done, sum(map(len, shown)))
            yield image

    with whole_file(path) as draft:
        if gif:
            _write_gif(images(), _colour_table(timelines[0]), draft)
        else:
            _write_mp4(images(), draft)


def _highlights(timeline: Timeline, *, first: bool) -> list[int]:
    """The ticks of the opening, of each reading and of the end. The `first` has its first column whole."""
    last = timeline.recording.frames[-1]

    def is_kept(frame: Frame) -> bool:
        is_still = frame is last or (frame.closing and frame.operation in (None, Operation.REPORT_OUTPUT))
        return is_still or (first and not frame.column)

    return [tick for tick in range(len(timeline)) if is_kept(timeline.frame(tick))]


def _poster(timeline: Timeline) -> list[int]:
    """A GIF that is not playing shows its first picture, so it opens on the first jam."""
    jams = (tick for tick in timeline.stops if timeline.moment(tick).blockers)
    return list(itertools.islice(jams, 1)) * (_POSTER_SECONDS * FPS // _GIF_STRIDE)


def _colour_table(timeline: Timeline) -> Image.Image:
    """One table for all pictures, so that what stands still is stored once and does not flicker."""
    width, height = _GIF_SIZE
    stops = sorted({*timeline.stops[:7], *timeline.stops[-3:]})
    sheet = Image.new("RGB", (width, height * len(stops)))
    for row, picture in enumerate(pictures(timeline, stops, _GIF_SIZE)):
        sheet.paste(picture, (0, row * height))
    return sheet.quantize(127, Image.Quantize.FASTOCTREE)


def _write_gif(images: Iterable[Image.Image], table: Image.Image, path: Path) -> None:
    frames, durations = [], []
    for image, repeats in itertools.groupby(images):
        frames.append(image.quantize(palette=table, dither=Image.Dither.NONE))
        durations.append(sum(1000 * _GIF_STRIDE // FPS for _ in repeats))
    frames[0].save(
        path, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0, optimize=True
    )


def _write_mp4(images: Iterable[Image.Image], path: Path) -> None:
    import imageio_ffmpeg

    options = ["-movflags", "+faststart", "-preset", "veryfast"]
    frames = imageio_ffmpeg.write_frames(
        str(path), _MP4_SIZE, fps=FPS, quality=6, ffmpeg_log_level="quiet", output_params=options
    )
    with closing(frames):
        frames.send(None)
        for image in images:
            frames.send(image.tobytes())
    if not path.stat().st_size:
        raise OSError("ffmpeg wrote nothing")
