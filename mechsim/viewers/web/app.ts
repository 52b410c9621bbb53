// The job that is shown, how it came to be, and what is being done with it.

import { type Memo, readAddress, recall, remember, writeAddress } from "./address";
import { flipped } from "./bits";
import { ByHand, type History } from "./by_hand/by_hand";
import { type Cell, data, type Fields, type Message, type Setup, unpack } from "./data";
import { loadEngine } from "./engine/mujoco";
import { Lesson } from "./lesson/lesson";
import { Machine, type Part } from "./machine";
import type { Flip, Mode } from "./mode";
import { Recording } from "./recording";
import { open } from "./source";
import { Watch } from "./watch";
import { say } from "./words";

export type Tab = "lesson" | "watch" | "hand";
export type News = { kind: "note" | "warning" | "error"; text: string };

export class App {
  /** A replay has none. */
  setup?: Setup;
  mode!: Mode;
  tab: Tab = "watch";
  news: News[] = [];
  /** The part whose name is shown. */
  named?: Part;
  clickFlips = true;
  earlier: Fields[] = [];
  /** What the student has answered, by step of the lesson. */
  answers: NonNullable<Memo["answers"]> = {};
  private machine!: Machine;
  private step = "";
  private pending: Promise<unknown> = Promise.resolve();

  /** `changed` asks for the page to be drawn again. */
  constructor(readonly changed: () => void) {}

  async startReplay(): Promise<void> {
    const messages: Message[] = await unpack(data.recording).json();
    const recording = new Recording(new Machine(messages[0].machine as Machine["spec"]));
    for (const message of [...messages, { finished: true }]) recording.take(message);
    this.mode = Object.assign(new Watch(recording, () => {}, this.changed), { playing: true });
  }

  /** Show what the address asks for, or else the command's own job. */
  async followAddress(): Promise<void> {
    const memo = recall();
    const { lesson, hand, play, ...fields } = readAddress();
    const past = !this.mode && memo.address === location.hash ? memo.mode : undefined;
    if (!this.mode) [this.earlier, this.answers] = [memo.earlier ?? [], memo.answers ?? {}];
    let tab: Tab = hand === undefined ? "watch" : "hand";
    if (lesson !== undefined || (data.opens_lesson && !location.hash)) tab = "lesson";
    try {
      if (lesson && !data.lesson.some(({ name }) => name === lesson))
        throw new Error(`the lesson has no step called ${lesson}`);
      this.take(await open(fields));
      await this.enter(tab, lesson, past);
      if (play !== undefined && this.mode instanceof Watch) this.mode.toggle();
    } catch (error) {
      this.take(await open({}));
      this.tell("error", `This address cannot be shown: ${(error as Error).message}.`);
      await this.enter("watch");
    }
  }

  remember(): void {
    const { earlier, answers } = this;
    remember({ address: location.hash, mode: this.mode.memo(), earlier, answers });
  }

  show(tab: Tab, step?: string): void {
    this.news = [];
    this.attempt("Not opened", () => this.enter(tab, step));
  }

  /** `edit` makes the new fields from the old. With `afresh`, the new run starts from its beginning. */
  change(edit: (fields: Fields) => Fields | Promise<Setup>, afresh = false, undoable = true): void {
    this.attempt("Not changed", async () => {
      const old = this.setup as Setup;
      const edited = edit(old.fields);
      const setup = await (edited instanceof Promise ? edited : open(edited, afresh ? undefined : old));
      if (undoable) this.earlier.push(old.fields);
      this.take(setup);
      const { mode } = this;
      const outline = ({ machine, a, b, options }: Setup) =>
        String([machine.name, a.length, b.length, b[0].length, options.problem, options.from]);
      if (mode instanceof Watch)
        mode.run(setup, this.machine, afresh || outline(old) !== outline(setup) ? "" : mode.memo());
      else if (mode instanceof ByHand && setup.machine === old.machine) mode.act("take", setup.a, setup.b);
      else await this.enter(this.tab);
      this.writeAddress();
    });
  }

  undo(): void {
    const fields = this.earlier.pop();
    if (fields) this.change(() => fields, false, false);
  }

  /** Flip a bit that the machine is given. A graph problem makes its own, which only a hand can change. */
  flip: Flip = (name, cell) => {
    const { byHand } = this.mode;
    if (!byHand || this.setup?.options.problem === "product") this.flipField(name, cell);
    else {
      const bits = { ...byHand.factors, [name]: flipped(byHand.factors[name], cell) };
      byHand.act("take", bits.a, bits.b);
    }
  };

  flipField(name: string, ...cells: Cell[]): void {
    this.change((fields) => ({ ...fields, [name]: String(cells.reduce(flipped, fields[name].split(","))) }));
  }

  /** Name a part, or work it. A bit is flipped only if it was `surely` meant. */
  tap(part: Part | undefined, surely: boolean): void {
    const { mode } = this;
    const { roles, named, spec } = mode.machine;
    const reason = part && spec.legend.not_by_hand[part.kind];
    [this.named, this.news] = [undefined, []];
    if (part?.kind === roles.input || part?.kind === roles.entry) {
      const flips = surely && this.clickFlips && this.canFlip;
      if (flips) mode.flip(named[part.whole]);
      if (!flips || this.tab === "watch") this.named = part;
    } else if (mode.byHand && part?.handle) mode.byHand.act("work", part.handle);
    else if (mode.byHand && reason) this.tell("note", say("not_by_hand", { part: part.title, reason }));
    else this.named = part;
    this.changed();
  }

  get canFlip(): boolean {
    return this.tab !== "watch" || this.setup?.options.problem === "product";
  }

  tell(kind: News["kind"], text: string): void {
    this.news = [...this.news, { kind, text }];
    this.changed();
  }

  /** Do this after all that was asked for before it, and say so if it fails. */
  attempt(failure: string, work: () => Promise<unknown>): void {
    this.pending = this.pending
      .then(work)
      .catch((error) => this.tell("error", `${failure}: ${error.message}.`));
    void this.pending.then(this.changed);
  }

  private take(setup: Setup): void {
    if (setup.machine !== this.setup?.machine) {
      this.machine = new Machine(setup.machine);
      this.named = undefined;
    }
    this.setup = setup;
    this.news = setup.notes.map((text) => ({ kind: "note", text }));
  }

  private async enter(tab: Tab, step = this.step, past?: unknown): Promise<void> {
    const [setup, { machine }] = [this.setup as Setup, this];
    let mode: Mode;
    if (tab === "hand" && !setup.physics) {
      this.tell("error", `This machine cannot be worked by hand: ${setup.refusal}.`);
      return this.enter("watch");
    }
    if (tab !== "watch") await loadEngine();
    if (tab === "lesson") mode = await Lesson.open(step, this.answers, this.changed, past as History);
    else if (tab === "hand") mode = new ByHand(machine, setup, this.flip, past as History);
    else {
      const watch = new Watch(new Recording(machine), this.flip, this.changed);
      watch.run(setup, machine, past as string);
      mode = watch;
    }
    this.mode?.close();
    if (mode instanceof Lesson) this.step = mode.step.name;
    Object.assign(this, { mode, tab, named: undefined });
    this.writeAddress();
  }

  private writeAddress(): void {
    const fields = this.setup?.fields ?? {};
    const isUsual = JSON.stringify(fields) === JSON.stringify(data.start);
    if (this.tab === "lesson") writeAddress({ ...(isUsual ? {} : fields), lesson: this.step });
    else writeAddress(this.tab === "hand" ? { ...fields, hand: "" } : fields);
  }
}
