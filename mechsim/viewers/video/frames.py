"""Draws a timeline's moments as finished pictures, with no display."""

import textwrap
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from mechsim.model import Floats, Model
from mechsim.model.parts import FIXED
from mechsim.viewers import palette
from mechsim.viewers.bullet_scene import BulletScene, pb
from mechsim.viewers.cameras import Camera, framing
from mechsim.viewers.meshes import bounds
from mechsim.viewers.recording.narration import Arrow, Moment, Tag
from mechsim.viewers.recording.timeline import Timeline
from mechsim.viewers.video.matrix_panel import draw_graph_panel, draw_matrix_panel, font, ink_on

_FINE = 2  # pictures are drawn this many times too large and then reduced, which smooths their edges
_SMALL = 480  # pixels high: a picture no larger is drawn finely even in motion
_PANEL, _GRAPH_PANEL = 0.19, 0.34  # of the picture's width
_CAPTION = 0.17  # of its height


def pictures(timeline: Timeline, ticks: Sequence[int], size: tuple[int, int]) -> Iterator[Image.Image]:
    """A picture for each tick. While the timeline pauses, it is the same object again."""
    clients = [pb.connect(pb.DIRECT) for _ in range(2)]
    try:
        painter, last = _Painter(timeline, clients, *(side * _FINE for side in size)), -1
        for tick in ticks:
            if timeline.frame_at[tick] != last:
                picture, last = painter.paint(timeline.moment(tick)).reduce(_FINE), timeline.frame_at[tick]
            yield picture
    finally:
        for client in clients:
            pb.disconnect(client)


def _fixed(model: Model) -> set[str]:
    """The parts that move only if the bed does."""
    moving = [part.name for part in model.parts if part.joint != FIXED]
    carried = model.carried_by(name for name in moving if name != model.bed)
    return set(model.named) - {*moving, *(part.name for part in carried)}


class _Painter:
    def __init__(self, timeline: Timeline, clients: list[int], width: int, height: int) -> None:
        self._timeline, self._size = timeline, (width, height)
        self._scene = (
            round(width * (1 - (_GRAPH_PANEL if timeline.recording.story else _PANEL))),
            round(height * (1 - _CAPTION)),
        )
        self._pitch = timeline.recording.blueprint.design.frame.pitch
        # The fixed parts cover most pixels and seldom move, so they are a layer of their own.
        fixed = _fixed(model := timeline.recording.model)
        self._bullet_scenes = [
            BulletScene(model, self._pitch, clients[0], lambda part: part.name in fixed),
            BulletScene(model, self._pitch, clients[1], lambda part: part.name not in fixed),
        ]
        self._layers: list[dict[int, tuple[NDArray[np.uint8], Floats]]] = [{}, {}]  # each by coarseness
        self._rough_motion = height > _SMALL * _FINE
        legend = timeline.recording.blueprint.legend
        room = np.array([(-0.1, -0.1, 0), (0.1 + legend.output_tag[0], 0.1, 0.6)]) * self._pitch  # for tags
        box = bounds(timeline.recording.model) + room
        self._camera: Camera = framing(box, self._scene[0] / self._scene[1], legend.eye)

    def paint(self, moment: Moment) -> Image.Image:
        (width, _), (scene_width, scene_height) = self._size, self._scene
        picture = Image.new("RGB", self._size, palette.PAPER)
        # Rendering is most of the work, and rough edges do not show on what is moving.
        rough = self._rough_motion and not moment.frame.closing
        picture.paste(self._machine(moment, _FINE if rough else 1))
        top = 0
        if self._timeline.recording.story:
            top = width - scene_width
            picture.paste(draw_graph_panel(self._timeline, moment, top), (scene_width, 0))
        panel = draw_matrix_panel(self._timeline, moment, width - scene_width, scene_height - top)
        picture.paste(panel, (scene_width, top))
        draw = ImageDraw.Draw(picture)
        for arrow in moment.arrows:
            self._arrow(draw, arrow)
        for tag in moment.tags:
            self._tag(draw, tag)
        self._caption(draw, moment)
        return picture

    def _machine(self, moment: Moment, coarseness: int) -> Image.Image:
        width, height = (side // coarseness for side in self._scene)
        for bullet_scene, layers in zip(self._bullet_scenes, self._layers, strict=True):
            beams = moment.beams if bullet_scene is self._bullet_scenes[1] else []
            if bullet_scene.show(moment) | bullet_scene.show_extras(beams, []):
                layers.clear()
            if coarseness not in layers:
                layers[coarseness] = bullet_scene.render(self._camera, width, height)
        (fixed, fixed_depth), (moving, moving_depth) = (layers[coarseness] for layers in self._layers)
        machine = Image.fromarray(np.where(moving_depth < fixed_depth, moving, fixed))
        return machine.resize(self._scene, Image.Resampling.BILINEAR)

    def _pixel(self, point: Floats) -> Floats:
        width, height = self._scene
        pixel: Floats = (width / 2, height / 2) + self._camera.project(point[None])[0] * (1, -1) * height / 2
        return pixel

    def _scale(self, point: Floats) -> float:
        """Pixels to a pitch, near that point."""
        beside = point + self._camera.basis[0] * self._pitch
        return float(np.linalg.norm(self._pixel(beside) - self._pixel(point)))

    def _arrow(self, draw: ImageDraw.ImageDraw, arrow: Arrow) -> None:
        start, end, scale = self._pixel(arrow.start), self._pixel(arrow.end), self._scale(arrow.start)
        along = (end - start) / np.linalg.norm(end - start) * scale / 34
        across, neck = np.array([-along[1], along[0]]), end - 7 * along
        half = [(start, 1), (neck, 1), (neck, 3.2)]
        outline = [*(p + w * across for p, w in half), end, *(p - w * across for p, w in reversed(half))]
        draw.polygon([tuple(point) for point in outline], palette.INK, palette.PAPER)
        if (size := round(min(scale / 5.5, self._size[1] / 32))) >= 9 * _FINE:
            place, text = tuple((start + neck) / 2 - (0, size / 4)), f"{arrow.newtons:.1f} N"
            draw.text(
                place, text, palette.INK, font(size), "md", stroke_width=size // 7, stroke_fill=palette.PAPER
            )

    def _tag(self, draw: ImageDraw.ImageDraw, tag: Tag) -> None:
        scale = self._scale(tag.position)
        radius = min(max(0.16 * scale, 7 * _FINE), 0.36 * scale, self._size[1] / 30)
        x, y = self._pixel(tag.position)
        rim, line = (palette.WRONG, radius / 3) if tag.wrong else (palette.INK, radius / 14)
        reach = radius + line
        draw.ellipse((x - reach, y - reach, x + reach, y + reach), tag.colour, rim, max(1, round(line)))
        draw.text((x, y), tag.text, ink_on(tag.colour), font(round(1.5 * radius)), "mm")
        if tag.wrong:
            draw.text((x, y - 1.1 * reach), "wrong", rim, font(round(1.2 * radius)), "md")

    def _caption(self, draw: ImageDraw.ImageDraw, moment: Moment) -> None:
        (width, height), top = self._size, self._scene[1]
        band, size = height - top, round(width / 48)
        draw.rectangle((0, top, width, height), palette.INK)
        lines = [moment.caption]
        if font(size).getlength(moment.caption) > 0.96 * width:
            size = round(0.85 * size)
            lines = textwrap.wrap(moment.caption, 96, max_lines=2, placeholder=" ...")
        middle = width / 2, top + 0.36 * band
        draw.multiline_text(middle, "\n".join(lines), palette.PAPER, font(size), "mm", align="center")
        size = round(width / 60)
        size = min(size, int(size * 0.96 * width / font(size).getlength(moment.status)))
        draw.text((width / 2, top + 0.8 * band), moment.status, palette.FAINT, font(size), "mm")
