"""Draws a machine's own shapes flat, in millimetres, with dimensions and labels."""

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.patches import Circle, Polygon
from scipy.spatial import ConvexHull

from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import from_rpy
from mechsim.model.shapes import mesh_of

MM = 1000
INK, SYMBOL, GREY = "#2b2622", "#a3120a", "#d9d6d0"
# Each has the picture's right, its up, and the way towards the eye.
FROM_FRONT = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])
FROM_ABOVE = np.eye(3)
FROM_LEFT = np.array([[0, -1, 0], [0, 0, 1], [-1, 0, 0]])
_COLOURS = {
    "#f2a93b": ("segment", "shutter"),
    "#8fb6e3": ("axis", "wall", "fork"),
    "#e6c9a0": ("ladder", "table_cam", "bar_cam"),
    "#b9a5d6": ("table", "bar"),
    "#7cc09a": ("switch", "detector"),
    "#8d8880": ("pusher", "peg", "lamp", "front_wheels", "rear_wheels"),
}


class Sketch:
    """One view of `model` with its joints at `joints`, without the kinds of part in `hidden`.

    With `cut`, it is a section: what is over that many millimetres nearer is left out, and what is as much
    farther is pale.
    """

    def __init__(self, axes, title, model, joints, view, hidden=(), cut=np.inf):
        self.axes, self.model, self.view, self.skeleton = axes, model, view, Skeleton(model)
        self.poses = self.skeleton.poses(joints)
        shown = [part for part in model.parts if part.kind not in hidden]
        outlines = [(self._corners(part, x), part, x) for part in shown for x in part.shapes if x.solid]
        for corners, part, shape in sorted(outlines, key=lambda outline: round(outline[0][:, 2].max(), 3)):
            colour = next((colour for colour, kinds in _COLOURS.items() if part.kind in kinds), GREY)
            flat = corners[:, :2].round(3)
            paleness = 0.7 * (corners[:, 2].max() < -cut)
            face, edge = (np.add(np.multiply(to_rgb(x), 1 - paleness), paleness) for x in (colour, INK))
            if corners[:, 2].min() < cut:
                axes.add_patch(Polygon(flat[ConvexHull(flat).vertices], fc=face, ec=edge, lw=0.5))
            for n in range(shape.holes.number if shape.holes and view is FROM_LEFT else 0):
                height = shape.centre[2] + shape.size[2] * ((n + 0.5) / shape.holes.number - 0.5)
                hole = self.at(part.name, (0, 0, height)), MM * shape.holes.diameter / 2
                axes.add_patch(Circle(*hole, fc="white", ec=INK, lw=0.5))
        axes.set_title(title, loc="left", fontsize=11, fontweight="bold")
        axes.set_aspect("equal")
        axes.set_anchor("N")
        axes.axis("off")
        axes.autoscale_view()

    def at(self, name, point=None):
        """Where a point of a part is drawn. By default it is the middle of the part's first shape."""
        point = self.model.named[name].shapes[0].centre if point is None else point
        return self._placed(name, np.array(point))[:2]

    def show(self, middle, left, right, below, above):
        self.axes.set(xlim=(middle[0] - left, middle[0] + right), ylim=(middle[1] - below, middle[1] + above))

    def line(self, *points, **style):
        self.axes.plot(*np.transpose(points), **{"color": SYMBOL, "lw": 0.6} | style)

    def arc(self, centre, radius, start, end):
        """Angles are in radians, anticlockwise from the right."""
        angles = np.linspace(start, end, 40)
        self.line(*(centre + radius * np.c_[np.cos(angles), np.sin(angles)]), ls="--", lw=0.9)

    def symbol(self, text, point):
        box = {"fc": "white", "ec": "none", "pad": 0.6, "alpha": 0.9}
        self.axes.text(
            *point, text, color=SYMBOL, size=13, style="italic", ha="center", va="center", bbox=box
        )

    def dimension(self, text, start, end, *, x=None, y=None, beside=(0, 0)):
        """An arrow between two points: upright at `x`, level at `y`, or else straight."""
        ends = [np.array([p[0] if x is None else x, p[1] if y is None else y]) for p in (start, end)]
        self.line(start, ends[0])
        self.line(end, ends[1])
        arrow = {"arrowstyle": "<|-|>", "color": SYMBOL, "lw": 0.9, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", ends[0], ends[1], arrowprops=arrow | {"mutation_scale": 7})
        self.symbol(text, (ends[0] + ends[1]) / 2 + beside)

    def label(self, text, point, offset):
        leader = {"arrowstyle": "-", "color": INK, "lw": 0.7, "shrinkB": 0}
        self.axes.annotate(text, point, np.add(point, offset), ha="center", va="center", arrowprops=leader)
        self.axes.plot(*point, "o", color=INK, ms=2.5)

    def _corners(self, part, shape):
        vertices = mesh_of("box" if shape.holes else shape.form, shape.size).vertices
        return self._placed(part.name, vertices @ from_rpy(shape.rpy).T + shape.centre)

    def _placed(self, name, points):
        position, rotation = (values[self.skeleton.index[name]] for values in self.poses)
        return MM * (points @ rotation.T + position) @ self.view.T
