"""Pools of workers: this process and others that it starts, or a Dask cluster."""

from dataclasses import dataclass
from numbers import Integral

from mechsim.errors import InputError, require
from mechsim.workers import computer
from mechsim.workers.local import LocalPool
from mechsim.workers.pool import OnNote, Pool

__all__ = ["ONE_PROCESS", "Parallelism", "Pool"]

MOST_JOBS = 256
_WORTH_A_PROCESS = 2.0  # s of work; starting one takes about half of that


@dataclass(frozen=True)
class Parallelism:
    """How the user wants work shared. By default it goes to as many cores as make it quicker."""

    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        jobs: object = self.jobs
        if jobs is not None and (
            isinstance(jobs, bool) or not isinstance(jobs, Integral) or not 1 <= int(jobs) <= MOST_JOBS
        ):
            raise InputError(f"jobs is {jobs!r}; it must be a whole number from 1 to {MOST_JOBS}")
        if self.scheduler is not None:
            if not isinstance(self.scheduler, str) or not self.scheduler.strip():
                raise InputError(
                    f"the scheduler is {self.scheduler!r}; it must be an address, as in tcp://HOST:8786"
                )
            require("distributed", "a scheduler")

    def pool(self, pieces: int, seconds: float, memory: float, on_note: OnNote) -> Pool:
        """A pool for work that has so many pieces, takes one core about so long, and needs so many bytes."""
        if self.scheduler:
            from mechsim.workers.cluster import DaskPool

            return DaskPool(self.scheduler, self.jobs, on_note)
        room = computer.memory() / memory
        if self.jobs and 1 <= room < min(self.jobs, pieces):
            raise InputError(
                f"{self.jobs} jobs of about {computer.in_gigabytes(memory)} each do not fit in "
                f"{computer.in_gigabytes(computer.memory())}; {int(room)} would"
            )
        wanted = self.jobs or min(computer.cores(), seconds / _WORTH_A_PROCESS, room / 2)
        return LocalPool(max(1, min(int(wanted), pieces)), on_note)


ONE_PROCESS = Parallelism(jobs=1)
