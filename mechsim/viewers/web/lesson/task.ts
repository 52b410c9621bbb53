// One exercise and its live machine. What it shows and says follows from the student's work alone.

import { flipped, misread } from "../bits";
import { ByHand } from "../by_hand/by_hand";
import {
  type Cell,
  type Exercise,
  type Factors,
  type Frame,
  IN_PLACE,
  type Mark,
  type Setup,
  type Variant,
} from "../data";
import { Controller, type Script } from "../engine/controller";
import { LiveMachine } from "../engine/live";
import { Machine, type Part } from "../machine";
import type { Mode } from "../mode";
import { named, openBench } from "../source";
import { fill } from "../words";
import type { Course } from "./course";
import { KINDS, type Kind, type Sitting } from "./kinds";
import type { Run, Work } from "./progress";

const PAUSE = 0.1; // s of the machine's time after each operation

export class Task implements Mode, Sitting {
  frame!: Frame;
  readonly variant: Variant;
  work: Work;
  readonly chosen = undefined;
  /** What the machine is at work on. It takes nothing else meanwhile. */
  asked?: string;
  controller!: Controller;
  private readonly kind: Kind;
  private hand?: ByHand;
  private scripts: Script[] = [];
  private pace = 1;
  private owed = 0;

  static async open(course: Course): Promise<Task> {
    const { exercise } = course;
    const variant = exercise.variants[course.variant % exercise.variants.length];
    const others =
      exercise.kind === "count" ? exercise.variants : variant.fault ? [{ ...variant, fault: "" }] : [];
    const setups = [variant, ...others].map(({ a, fault }) => openBench(exercise.machine, a, fault));
    return new Task(course, exercise, variant, await Promise.all(setups));
  }

  private constructor(
    readonly course: Course,
    readonly exercise: Exercise,
    variant: Variant,
    /** The variant's own machine, and then any that may take its place. */
    private readonly setups: Setup[],
  ) {
    [this.variant, this.kind] = [variant, KINDS[exercise.kind]];
    this.work = course.workOn(exercise);
    if (exercise.kind === "crank") this.wind();
    else {
      this.rebuild(this.kind.bench?.(this) ?? 0);
      // The engine repeats itself, so a run that was on show comes back by being made again.
      Array.from(
        this.shown && exercise.kind !== "count" ? this.kind.run(this, this.shown.asked) : this.prepare(),
      );
    }
    this.look();
  }

  get draft(): string {
    return this.work.draft ?? this.kind.blank(this);
  }

  /** The run that the machine still shows. */
  get shown(): Run | undefined {
    return this.work.isOnShow && this.asked === undefined ? this.work.runs.at(-1) : undefined;
  }

  get isBusy(): boolean {
    return this.asked !== undefined;
  }

  get machine(): Machine {
    return this.hand?.machine ?? this.controller.live.machine;
  }

  /** The handle turns once a prediction has been made, and until it has been marked. */
  get byHand(): ByHand | undefined {
    return this.draft && !this.shown ? this.hand : undefined;
  }

  get wrong(): Cell[] {
    return misread(this.frame.a, this.frame.b, this.frame.product);
  }

  get caption(): string {
    return this.isBusy || this.byHand ? this.frame.caption : this.kind.tell(this);
  }

  get names(): Mark[] {
    return Object.entries(this.exercise.names ?? {}).map(([place, text]) => ({
      ...this.markOf(place),
      text,
    }));
  }

  /** `place` is a part's name, and perhaps the number of one of its shapes. */
  markOf(place: string): Mark {
    const [name, shape = 0] = place.split(" ");
    return this.machine.middleOf(name, Number(shape));
  }

  say(words: string, values: Record<string, string | number> = {}): string {
    const outputs = this.machine.spec.plurals[this.machine.roles.output];
    return fill(this.exercise.words[words], { outputs, ...values });
  }

  labelled(a: string[], b: string[]): Factors {
    const [rows, inner, columns] = this.exercise.labels ?? [];
    return {
      a,
      b,
      labels: {
        rows: named(rows, a.length),
        inner: named(inner, b.length),
        columns: named(columns, b[0].length),
      },
    };
  }

  /** Change the answer. The machine is made ready for it, unless it plays no part in what is run. */
  edit(draft: string): void {
    if (this.isBusy) return;
    this.keep({ draft, isOnShow: this.work.isOnShow && this.exercise.kind === "predict" });
    const verdict = this.kind.follow?.(this);
    if (verdict) this.record(verdict);
    if (this.hand) this.wind();
    else if (!this.shown && this.exercise.kind !== "count") this.queue(this.prepare(), 0.7);
    this.look();
  }

  flipDraft = (cell: Cell): void => this.edit(String(flipped(this.draft.split(","), cell)));

  /** The answer with this part's bit flipped, if the student may do that. */
  draftWith({ row, column }: Part): string | undefined {
    const { a, b } = this.kind.holds(this);
    const wanted =
      row === null
        ? { a, b: flipped(b, { row: column ?? 0, column: 0 }) }
        : { a: flipped(a, { row, column: column ?? 0 }), b };
    return this.kind.draftFor?.(this, wanted);
  }

  flip(part: Part): void {
    const draft = this.draftWith(part);
    if (draft !== undefined) this.edit(draft);
  }

  /** Let the machine work on this, and mark it. */
  ask(asked: string): void {
    if (this.isBusy) return;
    for (const script of this.scripts.splice(0)) Array.from(script);
    this.asked = asked;
    this.queue(this.answer(asked), this.kind.pace(this, asked));
  }

  /** Put another of the exercise's machines on the bench. */
  rebuild(number: number): void {
    const setup = this.setups[number];
    this.controller?.live.engine.close();
    this.controller = new Controller(new LiveMachine(new Machine(setup.machine), setup), setup);
  }

  advance(seconds: number): boolean {
    if (this.hand) return this.followHand(this.hand, seconds);
    if (!this.scripts.length) return false;
    for (this.owed += seconds * this.pace; this.owed > 0 && this.scripts.length; ) {
      const { done, value: isClosing } = this.scripts[0].next();
      if (done) this.scripts.shift();
      else this.owed -= isClosing ? PAUSE : this.controller.live.engine.timestep;
    }
    if (!this.scripts.length) this.owed = 0;
    this.look();
    return true;
  }

  close(): void {
    (this.hand?.live ?? this.controller.live).engine.close();
  }

  private queue(script: Script, pace: number): void {
    this.scripts.push(script);
    this.pace = pace;
  }

  /** Bring the machine to hold A and the first column of B, and leave its rows untested. */
  private *prepare(): Script {
    const [{ controller }, { a, b }] = [this, this.kind.holds(this)];
    const isNewA = !controller.operation || String(a) !== String(controller.factors.a);
    const moving = function* (script: Script): Script {
      for (const isClosing of script) if (!isClosing) yield false;
    };
    yield* moving(controller.clear());
    Object.assign(controller, { factors: this.labelled(a, b), product: [], column: 0 });
    if (isNewA) yield* moving(controller.perform("load_matrix"));
    yield* moving(controller.perform("read_vector"));
    if (!controller.live.turning) yield* moving(controller.perform("activate_columns"));
  }

  private *answer(asked: string): Script {
    const run = yield* this.kind.run(this, asked);
    this.asked = undefined;
    this.record({ asked, ...run });
    const verdict = this.kind.follow?.(this);
    if (verdict) this.record(verdict);
  }

  private record(run: Run): void {
    this.keep({ runs: [...this.work.runs, run], isOnShow: true });
  }

  private keep(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
    this.course.keep({ [this.exercise.name]: this.work });
  }

  /** A machine to turn by hand. If its run was on show, the turns are made again. */
  private wind(): void {
    const [setup, { a, b }] = [this.setups[0], this.variant];
    this.hand?.close();
    this.hand = new ByHand(new Machine(setup.machine), { ...setup, a, b }, () => {});
    if (!this.shown) return;
    for (const _ of b[0]) this.hand.act("work", this.shaft.name);
    while (this.hand.advance(1));
  }

  get shaft(): Part {
    return this.machine.named[this.hand?.live.turning?.parts[0] ?? ""];
  }

  private followHand(hand: ByHand, seconds: number): boolean {
    const goesOn = hand.advance(seconds);
    const turns = hand.live.setting(this.shaft);
    this.frame = hand.frame;
    if (this.byHand && turns > this.variant.b[0].length - IN_PLACE) {
      const shown = String(Math.round(turns));
      hand.act("letGo", this.shaft.name);
      this.record({ asked: this.draft, shown, right: shown === this.draft });
    }
    return goesOn;
  }

  /** Between runs the matrices are the student's own, though the machine may still be taking them in. */
  private look(): void {
    if (this.hand) this.frame = this.hand.frame;
    else if (this.isBusy || this.shown || this.exercise.kind === "count")
      this.frame = this.controller.frame(!this.scripts.length);
    else {
      const { a, b } = this.kind.holds(this);
      this.frame = {
        ...this.controller.frame(true),
        ...this.labelled(a, b),
        product: [],
        operation: "read_vector",
        column: 0,
        blocks: [],
      };
    }
  }
}
