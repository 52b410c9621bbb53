// One step of the lesson: its live machine, and what the student has answered.

import { flipped } from "../bits";
import { ByHand, type History } from "../by_hand/by_hand";
import {
  type Bits,
  type Cell,
  data,
  type Fields,
  type Frame,
  type Mark,
  type Setup,
  type Step,
  unpack,
} from "../data";
import { Machine, type Part } from "../machine";
import type { Flip, Mode } from "../mode";
import { fill } from "../words";
import { Bench } from "./bench";

/** It outlasts a reload. */
export interface Answers {
  a: Bits;
  b: Bits;
  guess: string;
  /** What the machine gave, by what it was asked. */
  results: Fields;
  /** What was said of the last run, until something is changed. */
  said: string;
  isDone: boolean;
}

export class Lesson implements Mode {
  readonly answers: Answers;
  /** The machine is at work on an answer, and takes no other. */
  isBusy = false;
  bench?: Bench;
  readonly byHand?: ByHand;
  readonly chosen = undefined;

  static async open(
    name: string,
    kept: Record<string, object>,
    changed: () => void,
    past?: History,
  ): Promise<Lesson> {
    const step = data.lesson.find((one) => one.name === name) ?? data.lesson[0];
    const setups: Record<string, Setup> = {};
    for (const key in step.machines)
      setups[key] = await unpack(data.lesson_setups[`${step.name}/${key}`]).json();
    const { a, b } = Object.values(setups)[0];
    kept[step.name] ??= { a, b, guess: "", results: {}, said: "", isDone: false };
    return new Lesson(step, setups, kept[step.name] as Answers, changed, past);
  }

  private constructor(
    readonly step: Step,
    readonly setups: Record<string, Setup>,
    answers: Answers,
    readonly changed: () => void,
    past?: History,
  ) {
    const [setup] = Object.values(setups);
    this.answers = answers;
    if (step.activity !== "crank") this.bench = new Bench(setup, answers.a, answers.b);
    else this.byHand = new ByHand(new Machine(setup.machine), { ...setup, ...answers }, this.flipBit, past);
  }

  get machine(): Machine {
    return this.worked.machine;
  }

  get frame(): Frame {
    return this.worked.frame;
  }

  get wrong(): Cell[] {
    return this.worked.wrong;
  }

  get names(): Mark[] {
    return Object.entries(this.step.names ?? {}).map(([place, text]) => ({ ...this.markOf(place), text }));
  }

  /** `place` is a part's name, and perhaps the number of one of its shapes. */
  markOf(place: string): Mark {
    const [name, shape = 0] = place.split(" ");
    return this.machine.middleOf(name, Number(shape));
  }

  say(words: string, values: Record<string, string | number> = {}): string {
    return fill(this.step.words[words], values);
  }

  set(a: Bits, b: Bits): void {
    if (this.isBusy) return;
    Object.assign(this.answers, { a, b, said: "" });
    this.byHand?.act("take", a, b);
    void this.bench?.set(a, b);
    this.changed();
  }

  /** A puzzle's matrices are given, so only its v can be changed, if that is asked for. */
  flipBit: Flip = (name, cell) => {
    const [{ a, b }, { activity }] = [this.answers, this.step];
    if (["count", "reach"].includes(activity) || (name === "a" && ["choose", "mend"].includes(activity)))
      return;
    this.set(name === "a" ? flipped(a, cell) : a, name === "b" ? flipped(b, cell) : b);
  };

  flip(part: Part): void {
    const { row, column, slot } = part;
    if (row === null) this.flipBit("b", { row: column ?? 0, column: slot ?? this.frame.column ?? 0 });
    else this.flipBit("a", { row, column: column ?? 0 });
  }

  /** Let the machine work on an answer. `work` gives what to say of it. */
  async run(work: (bench: Bench) => Promise<string>): Promise<void> {
    if (this.isBusy || !this.bench) return;
    this.isBusy = true;
    this.answers.said = await work(this.bench);
    this.isBusy = false;
    this.changed();
  }

  /** Put another of the step's machines on the bench. */
  rebuild(name: string, a: Bits, b: Bits): Bench {
    this.bench?.close();
    this.bench = new Bench(this.setups[name], a, b);
    return this.bench;
  }

  advance(seconds: number): boolean {
    return this.worked.advance(seconds);
  }

  memo(): unknown {
    return this.byHand?.memo();
  }

  close(): void {
    this.worked.close();
  }

  private get worked(): Bench | ByHand {
    return (this.bench ?? this.byHand) as Bench | ByHand;
  }
}
