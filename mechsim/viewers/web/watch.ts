// Plays a recording in slow motion, with a pause wherever there is something to take in.

import { has } from "./bits";
import { type Cell, data, type Frame, type Setup, type Wrong } from "./data";
import { type Machine, type Part, shownColumn } from "./machine";
import type { Flip, Mode } from "./mode";
import { Recording } from "./recording";
import { deciding } from "./scene/tints";
import { record } from "./source";
import { say, sentences, spelledOut } from "./words";

const FIRST_TIME = 2; // the first column pauses this much longer, as its captions are new
const END = "end";

const phaseOf = (frame: Frame) => `${frame.round} ${frame.column} ${frame.operation}`;

function secondsFor({ closing, operation, column, round }: Frame): number {
  if (closing) return data.pace.pauses[operation ?? ""] * (column === 0 && round === 0 ? FIRST_TIME : 1);
  return (operation === "reset_output" ? 0.5 : 1) / data.pace.fps;
}

export class Watch implements Mode {
  machine: Machine;
  frame!: Frame;
  chosen?: Cell;
  at = 0;
  playing = false;
  speed = 1;
  private stepping = false;
  private spent = 0; // seconds on this frame
  /** The operation at which a new run takes over. Until it has got there, the old picture stays. */
  private awaited?: string;

  constructor(
    public recording: Recording,
    private readonly flipBit: Flip,
    private readonly changed: () => void,
  ) {
    this.machine = recording.machine;
    this.show();
  }

  get wrong(): Wrong[] {
    return this.recording.wrong.filter(({ round }) => round === this.frame.round);
  }

  get isAtEnd(): boolean {
    return this.recording.finished && this.at >= this.recording.frames.length - 1;
  }

  /** Run this setup. With a `phase`, go on from that operation, to show what a change did. */
  run(setup: Setup, machine: Machine, phase?: string): void {
    this.close();
    const [recording, was] = [new Recording(machine), machine === this.machine && this.frame];
    this.frame = machine.unstarted(setup);
    if (phase && was) Object.assign(this.frame, { joints: was.joints, caption: say("rerunning") });
    this.playing &&= Boolean(phase) && !this.stepping;
    Object.assign(this, { recording, machine, awaited: phase, at: 0, chosen: undefined, stepping: false });
    record(recording, setup, this.changed)
      .catch((error) => recording.take({ error: error.message }))
      .finally(this.changed);
  }

  advance(seconds: number): boolean {
    const { frames, finished } = this.recording;
    if (this.awaited) {
      const found = frames.findIndex((frame) => frame.closing && phaseOf(frame) === this.awaited);
      if (found < 0 && !finished) return false;
      this.at = found < 0 ? Math.max(frames.length - 1, 0) : found;
      [this.awaited, this.spent] = [undefined, 0];
    }
    this.spent += this.playing ? seconds * this.speed : 0;
    while (this.playing && this.at < frames.length - 1 && this.spent >= secondsFor(frames[this.at])) {
      this.spent -= secondsFor(frames[this.at++]);
      if (this.stepping && frames[this.at].closing) this.seek(this.at);
    }
    if (this.at === frames.length - 1) this.spent = Math.min(this.spent, secondsFor(frames[this.at]));
    this.playing &&= !this.isAtEnd;
    this.show();
    return this.playing;
  }

  toggle(): void {
    const play = !this.playing;
    this.seek(this.isAtEnd ? 0 : this.at);
    [this.playing, this.spent] = [play, this.frame.closing ? secondsFor(this.frame) : 0]; // its pause is over
  }

  /** Play one operation, and pause. A step that is still being played is cut short. */
  step(): void {
    const next = this.recording.frames.findIndex((frame, at) => at > this.at && frame.closing);
    this.seek(this.stepping && next >= 0 ? next : this.at);
    if (!this.isAtEnd) this.toggle();
    this.stepping = this.playing;
  }

  stepBack(): void {
    this.seek(this.recording.frames.findLastIndex((frame, at) => at < this.at && frame.closing));
  }

  seek(at: number): void {
    const stopped = { playing: false, stepping: false, chosen: undefined, awaited: undefined, spent: 0 };
    Object.assign(this, stopped, { at: Math.max(at, 0) });
    this.show();
  }

  /** It goes to where the machine read that cell. */
  choose(cell?: Cell): boolean {
    const phase = `${this.frame.round} ${cell?.column} report_output`;
    const at = this.recording.frames.findIndex((frame) => phaseOf(frame) === phase);
    const isChosen = cell && this.chosen && has([this.chosen], cell.row, cell.column);
    if (at >= 0) this.seek(at);
    this.chosen = at < 0 || isChosen ? undefined : cell;
    return at >= 0;
  }

  /** Why a cell cannot be chosen. */
  unread(column: string): string {
    const { finished, frames } = this.recording;
    return finished
      ? sentences(say("cell_never_read", { column }), frames.at(-1)?.caption)
      : say("cell_unread", { column });
  }

  /** What the machine is doing, unless a cell is chosen or is being misread. */
  get caption(): string {
    const { machine, frame, chosen } = this;
    const [hardest] = deciding(this).sort((a, b) => b.newtons - a.newtons);
    const wrong = this.wrong.filter(({ column }) => column === frame.column);
    if (chosen)
      return spelledOut(
        machine,
        frame,
        chosen,
        hardest,
        wrong.find(({ row }) => row === chosen.row),
      );
    if (!wrong.length || frame.operation !== "report_output") return frame.caption;
    return say(wrong.length > 1 ? "misread_more" : "misread", {
      cause: wrong[0].cause,
      more: wrong.length - 1,
    });
  }

  flip({ row, column, slot }: Part): void {
    const [k, { batch }] = [shownColumn(this.frame), this.machine.spec];
    if (row !== null) this.flipBit("a", { row, column: column ?? 0 });
    else this.flipBit("b", { row: column ?? 0, column: k - (k % batch) + (slot ?? 0) });
  }

  /** Where it is in the run, in terms that outlast a change to the job. */
  get phase(): string {
    return this.awaited ?? (this.isAtEnd ? END : phaseOf(this.frame));
  }

  close(): void {
    this.recording.cancel.abort();
  }

  private show(): void {
    const frame = this.recording.frames[this.at];
    if (frame) [this.machine, this.frame] = [this.recording.machine, frame];
    else if (this.recording.finished && this.frame) {
      const caption = this.recording.failure ? "" : say("no_edge");
      if (this.frame.caption !== caption) this.frame = { ...this.frame, caption };
    }
  }
}
