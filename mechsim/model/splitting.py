"""Cuts a long assembly into lengths, for an engine that limits the joints of one body."""

import math

from mechsim.model.parts import Part


def split(assembly: list[Part], most: int) -> list[list[Part]]:
    """Pieces that each have an equal share of the root and at most `most` of the parts that it carries.

    The engine must couple the roots together. Only the first collides, so that a contact counts once.
    An assembly that is short, or deeper than a root and its leaves, stays whole.
    """
    root, *carried = assembly
    count = math.ceil(len(carried) / most)
    if count <= 1 or any(part.parent != root.name for part in carried):
        return [assembly]
    shares = tuple(
        shape._replace(material=shape.material._replace(density=shape.material.density / count))
        for shape in root.shapes
    )
    first = root._replace(shapes=shares)
    other = root._replace(shapes=tuple(shape._replace(collides=False) for shape in shares))
    cuts = [piece * len(carried) // count for piece in range(count + 1)]
    return [[other if piece else first, *carried[cuts[piece] : cuts[piece + 1]]] for piece in range(count)]
