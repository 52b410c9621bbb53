"""A small test print, which shows what `frame.fit_clearance` a printer needs."""

from mechsim.model.convex import CHAMFER, block, gaps
from mechsim.model.digits import number
from mechsim.model.pieces import Piece
from mechsim.model.shapes import around

TENTHS = range(1, 6)  # of a millimetre: the clearance on each side of the key, in each slot
MARGIN = 0.2  # mm that a kit needs beyond the slot's, since a printer's errors differ from face to face

_KEY, _PITCH, _DEPTH, _HEIGHT = 6.0, 10.0, 10.0, 4.0
_COLOUR = (150, 178, 200)


def gauge_pieces() -> dict[Piece, int]:
    """A comb with numbered slots, and a key to try in them."""
    whole, back = (0.4 * _PITCH, (TENTHS[-1] + 0.6) * _PITCH), (_DEPTH, _DEPTH + 9)
    slots = [around(n * _PITCH, _KEY + 2 * n / 10) for n in TENTHS]
    teeth = (block(x, (0, sum(back) / 2), (0, _HEIGHT), CHAMFER) for x in gaps(whole, slots))
    digits = [number(n, 6).translate((n * _PITCH, sum(back) / 2, _HEIGHT)) for n in TENTHS]
    comb = Piece(
        "fit-gauge", (block(whole, back, (0, _HEIGHT), CHAMFER), *teeth), _COLOUR, cuts=lambda: digits
    )
    key = Piece("fit-key", (block((0, _KEY), (0, 2.5 * _DEPTH), (0, _HEIGHT), CHAMFER),), _COLOUR)
    return {comb: 1, key: 1}
