"""A recording paced for watching: slow motion, with a pause wherever there is something to take in."""

import numpy as np

from mechsim.machines import Operation
from mechsim.matrices import Bits
from mechsim.viewers.recording.narration import Moment, Narrator
from mechsim.viewers.recording.recorder import Frame, Recording

FPS = 25  # with a frame each 8 ms, that is a fifth of real speed

PAUSES = {  # seconds at the end of each operation
    None: 2.4,
    Operation.LOAD_MATRIX: 1.6,
    Operation.READ_VECTOR: 0.6,
    Operation.ACTIVATE_COLUMNS: 0.8,
    Operation.EVALUATE_ROWS: 0.8,
    Operation.REPORT_OUTPUT: 1.2,
    Operation.RESET_OUTPUT: 0.1,
}
_FIRST_TIME = 2.0  # the first column pauses this much longer: its captions are new
_ENDING = 3.0  # s


def ticks_for(frame: Frame, number: int) -> int:
    """For how many ticks, of 1/FPS seconds, the frame of this number is shown."""
    if frame.closing:
        return round(FPS * PAUSES[frame.operation] * (_FIRST_TIME if frame.column == 0 else 1))
    return number % 2 if frame.operation is Operation.RESET_OUTPUT else 1  # a reset is not worth dwelling on


class Timeline:
    """A finished recording on a timeline of ticks."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.narrator = Narrator(recording)
        self.frame_at: list[int] = []
        """For each tick, the number of the frame that it shows."""
        self.stops: list[int] = []
        """The tick at which each operation has just ended: where stepping lands."""
        self.product: Bits = np.zeros((len(recording.a.bits), recording.b.bits.shape[1]), dtype=bool)
        """The product as the outputs' tags showed it, also of a run that broke off."""
        for number, frame in enumerate(recording.frames):
            if frame.closing:
                self.stops.append(len(self))
            last = frame is recording.frames[-1]
            self.frame_at += [number] * (round(FPS * _ENDING) if last else ticks_for(frame, number))
            if frame.operation is Operation.REPORT_OUTPUT:
                self.product[:, frame.column] = [digit == "1" for digit in self.narrator.digits(frame)[1]]

    def __len__(self) -> int:
        return len(self.frame_at)

    def moment(self, tick: int) -> Moment:
        return self.narrator.moment(self.frame(tick))

    def frame(self, tick: int) -> Frame:
        return self.recording.frames[self.frame_at[tick]]
