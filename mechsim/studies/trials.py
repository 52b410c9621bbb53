"""Simulates many builds of a machine, and keeps a journal so that an interrupted study can go on."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, Self

from mechsim.errors import HalfWayError, InputError, MisfitError, SimulationError, UnworkedError, counted
from mechsim.matrices import Matrix
from mechsim.running.costs import cost_of, say_if_long
from mechsim.running.journals import Journal, Recalled, fingerprint, journal_folder
from mechsim.running.listeners import Listener
from mechsim.running.options import Options, shape_of
from mechsim.running.products import run_product
from mechsim.workers import Parallelism

_CAUSES = {
    HalfWayError: "a switch was half way",
    UnworkedError: "the crank stalled",
    MisfitError: "a piece bound, being too big",
}


class Trial(NamedTuple):
    """How one build fared. A sound one has no cause."""

    cause: str = ""
    explanation: str = ""
    strained: bool = False  # it was right, but something drooped or stalled on the way


class Trials:
    """Runs builds of a machine on A and B. Its journal has a line for each finished one."""

    def __init__(
        self, a: Matrix, b: Matrix, parallelism: Parallelism, listener: Listener, journal: Path | None
    ) -> None:
        self._a, self._b, self._parallelism, self._listener, self._path = a, b, parallelism, listener, journal
        self._finished: dict[str, Trial] = {}
        self._asked: set[str] = set()
        self._journal = journal and Journal(journal, "mechsim tolerance journal", self._give_up)
        self._done = self._total = 0

    def run(self, builds: Sequence[Options]) -> list[Trial]:
        keys = [fingerprint(build, self._a.bits, self._b.bits) for build in builds]
        self._asked.update(keys)
        left = list(
            {key: build for key, build in zip(keys, builds, strict=True) if key not in self._finished}.items()
        )
        if not self._total and (before := sum(key in self._finished for key in keys)):
            self._listener.note(f"resuming: {before:,} of {len(keys):,} trials are in {self._path}")
        self._total += len(builds)
        self._done += len(builds) - len(left)
        self._listener.progress(self._done, self._total)
        if left:
            blueprint, columns = builds[0].blueprint(shape_of(self._a, self._b)), self._b.bits.shape[1]

            def seconds(build: Options) -> float:
                return len(left) * cost_of(build, blueprint).seconds(columns)

            size = cost_of(builds[0], blueprint).size
            with self._parallelism.pool(len(left), seconds(builds[0]), size, self._listener.hint) as pool:
                say_if_long(lambda build: seconds(build) / pool.size, builds[0], self._listener)
                for index, trial in pool.run(_try, [(build, self._a, self._b) for _, build in left]):
                    self._keep(left[index][0], trial)
        return [self._finished[key] for key in keys]

    def __enter__(self) -> Self:
        if self._journal:
            try:
                self._journal.path.touch()
                recalled = self._journal.read()
            except OSError as error:
                raise InputError(f"{self._path}: cannot keep the journal there: {error.strerror}") from None
            if recalled is None and self._journal.path.parent != journal_folder():
                raise InputError(f"{self._path}: is not a journal of trials, and would be overwritten")
            self._recall(recalled or Recalled([], damaged=1))
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if self._path and failure is KeyboardInterrupt and self._finished:
            self._listener.note(
                f"finished trials are kept in {self._path}; the same command goes on from them"
            )
        elif self._path and self._finished.keys() <= self._asked:  # else another study still needs it
            self._path.unlink(missing_ok=True)

    def _recall(self, recalled: Recalled) -> None:
        self._finished = {key: Trial(*facts) for key, *facts in recalled.entries}
        if recalled.damaged:
            lines = counted(recalled.damaged, "damaged line")
            self._listener.note(f"{self._path}: has {lines}, whose trials are run again")
        if recalled.older:
            self._listener.note(
                f"{self._path}: holds {counted(recalled.older, 'trial')} of another version of mechsim, "
                "whose physics may differ; they are run again, and that journal is replaced"
            )

    def _keep(self, key: str, trial: Trial) -> None:
        self._finished[key] = trial
        if self._journal:
            self._journal.append([key, *trial])
        self._done += 1
        self._listener.progress(self._done, self._total)

    def _give_up(self, cause: str) -> None:
        self._listener.warn(f"{cause}; the study goes on without its journal")


def _try(item: tuple[Options, Matrix, Matrix]) -> Iterator[Trial]:
    try:
        run = run_product(*item, Listener())
    except SimulationError as error:
        yield Trial(_CAUSES.get(type(error), "it could not finish"), str(error))
    else:
        strained = any(event["kind"] != "rule" for event in run.events)
        yield Trial(strained=strained) if run.correct else Trial(*next(iter(run.wrong.values())))
