"""Finds where a model's solid shapes pass through each other, and which of them hang in the air."""

import networkx as nx
import numpy as np
from manifold3d import Manifold

from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import from_rpy


class Solids:
    """Every solid shape of a model, grown on each side by `margin` metres, or shrunk if that is negative."""

    def __init__(self, model, margin):
        self.model, self.skeleton = model, Skeleton(model)
        found = [(n, shape) for n, part in enumerate(model.parts) for shape in part.shapes if shape.solid]
        self.owners, self.shapes = np.array([n for n, _ in found]), [shape for _, shape in found]
        self.sizes = np.maximum(np.array([shape.size for shape in self.shapes]) + 2 * margin, 1e-6)
        self.turns = np.array([from_rpy(shape.rpy) for shape in self.shapes])
        self.centres = np.array([shape.centre for shape in self.shapes])
        moving = {}
        for part in model.parts:  # the nearest part that moves, of each and its carriers
            moving[part.name] = part.name if part.moves or part.joint.mimics else moving.get(part.parent, "")
        self.bodies = np.array(list(moving.values()))[self.owners]

    def part(self, index):
        return self.model.parts[self.owners[index]]

    def meeting(self, joints, wanted=True):
        """The `wanted` pairs of shapes that share some volume, with the joints at these positions."""
        positions, rotations = (values[self.owners] for values in self.skeleton.poses(joints))
        centres, turns = positions + np.einsum("sij,sj->si", rotations, self.centres), rotations @ self.turns
        one, other = np.nonzero(np.triu(np.broadcast_to(wanted, (len(centres),) * 2), 1))
        for axis in rotations[self.skeleton.index["frame"] == self.owners][0].T[[1, 0, 2]]:
            along, half = centres @ axis, (np.abs(axis @ turns) * self.sizes).sum(axis=1) / 2
            near = np.abs(along[one] - along[other]) < half[one] + half[other]
            one, other = one[near], other[near]
        placed = {n: self._solid(n).transform(np.c_[turns[n], centres[n]]) for n in {*one, *other}}
        pairs = zip(one.tolist(), other.tolist(), strict=True)
        return [(a, b) for a, b in pairs if (placed[a] ^ placed[b]).volume() > 1e-15]

    def overlaps(self, poses):
        """Each pair of shapes that passes through each other in any of these poses, but at a declared fit."""
        fits = np.array([shape.fit for shape in self.shapes])
        left = (self.bodies[:, None] != self.bodies) & ((fits[:, None] != fits) | (fits == ""))
        before = np.nan
        for joints in poses:
            moved = {part.name for part, on in zip(self.model.parts, joints != before, strict=True) if on}
            moved |= {part.name for part in self.model.carried_by(moved)}
            some = np.array([part.name in moved for part in self.model.parts])[self.owners]
            for pair in self.meeting(joints, left & (some[:, None] | some)):
                left[pair] = False
                yield pair
            before = joints

    def loose_parts(self):
        """The parts with a shape that no chain of touching shapes joins to the ground."""
        graph = nx.Graph(self.meeting(self.skeleton.starts))
        graph.add_nodes_from(range(len(self.shapes)))
        lowest = [
            shape.centre[2] - shape.size[2] / 2
            for n, shape in enumerate(self.shapes)
            if not self.part(n).parent
        ]
        grounded = [n for n, z in enumerate(lowest) if z < min(lowest) + 1e-9]
        held = set().union(*(nx.node_connected_component(graph, n) for n in grounded))
        return sorted({self.part(n).name for n in graph if n not in held})

    def _solid(self, index):
        size = self.sizes[index]
        if (form := self.shapes[index].form) in ("box", "pierced"):
            return Manifold.cube(size, center=True)
        if form == "sphere":
            return Manifold.sphere(size[0] / 2, 16)
        return Manifold.cylinder(size[2], size[0] / 2, -1, 32, center=True)
