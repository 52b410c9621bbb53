"""The part of a machine that holds A and tests its rows."""

from mechsim.design import Rule
from mechsim.model import Model, Vec3


class Array:
    """This one is rigid, has no wheels, and keeps within its stops. `ladder/array.py` has the other."""

    def __init__(self, columns: int) -> None:
        self._columns = columns

    def simulated(self, model: Model, *, bending: bool, ideal_wheels: bool = False) -> Model:
        """A built model as an engine is to run it: cut into pieces if it is `bending`."""
        return model

    @property
    def overrun(self) -> tuple[tuple[str, Vec3], ...]:
        """The most, along x, y and z, that a kind of part and its load can stray by joints with no stops."""
        return ()

    @property
    def weakest_column(self) -> int:
        """The column in which a ladder that bends is likeliest to slip past a hanging segment."""
        return self._columns // 2

    @property
    def rolling_rules(self) -> list[Rule]:
        """The rules under which real wheels act as ideal ones do."""
        return []

    @property
    def elastic_joints(self) -> tuple[int, int]:
        """How many joints it takes to let one row bend, and one column. It is only for estimates."""
        return 0, 0
