// The page's one state: the job, what the hand has done to it, and the course with the student's answers.

import { isOwnAddress, readAddress, recall, remember, writeAddress } from "./address";
import { flipped } from "./bits";
import { ByHand, type History } from "./by_hand/by_hand";
import { type Cell, data, type Fields, type Message, type Setup, unpack } from "./data";
import { loadEngine } from "./engine/mujoco";
import { Course } from "./lesson/course";
import { Task } from "./lesson/task";
import { Machine, type Part } from "./machine";
import type { Flip, Mode } from "./mode";
import { Recording } from "./recording";
import { addressOf, GONE, jobOf, open } from "./source";
import { Watch } from "./watch";
import { say } from "./words";

export type Tab = "lesson" | "watch" | "hand";
export type News = { kind: "note" | "warning" | "error"; text: string };
/** The moves that were made by hand, and the job that they brought the machine to. */
type Handiwork = { job: string; history: History };

export class App {
  /** A replay has none. */
  setup?: Setup;
  course?: Course;
  mode!: Mode;
  tab: Tab = "watch";
  news: News[] = [];
  /** The standing notices that have been pressed away. */
  dismissed: string[] = [];
  /** The part whose name is shown. */
  named?: Part;
  /** Settings, or the record of the answers, stands in place of the usual panel. */
  isAside = false;
  clickFlips = true;
  /** The matrix that Settings changes. */
  which = "A";
  earlier: Fields[] = [];
  private machine!: Machine;
  private hand?: Handiwork;
  private pending: Promise<unknown> = Promise.resolve();

  /** `changed` asks for the page to be drawn again. */
  constructor(readonly changed: () => void) {}

  async startReplay(): Promise<void> {
    const messages: Message[] = await unpack(data.recording).json();
    const recording = new Recording(new Machine(messages[0].machine as Machine["spec"]));
    for (const message of [...messages, { finished: true }]) recording.take(message);
    this.mode = Object.assign(new Watch(recording, () => {}, this.changed), { playing: true });
  }

  /** Show what the address asks for, or else what the command did. */
  async followAddress(): Promise<void> {
    const memo = recall();
    const past = !this.mode && memo.address === location.hash ? memo : {};
    const { hand, play, ...fields } = readAddress();
    if (!this.mode) [this.earlier, this.hand] = [memo.earlier ?? [], past.hand as Handiwork | undefined];
    this.keepHandiwork();
    try {
      const course = await Course.at(fields, location.hash.length < 2);
      const { lesson, exercise, variant, ...stated } = course?.name === "task" ? ({} as Fields) : fields;
      const isUnstated = course && !Object.keys(stated).length;
      const job =
        past.fields ?? (isUnstated ? (this.setup?.fields ?? data.start) : jobOf(course ? stated : fields));
      if (this.mode && !isOwnAddress()) this.hand = undefined; // a link starts its job afresh
      this.take(await open(job, course && this.setup));
      this.course = course ?? this.course;
      await this.enter(course ? "lesson" : hand === undefined ? "watch" : "hand", past.phase);
      if (play !== undefined && this.mode instanceof Watch) this.mode.toggle();
    } catch (error) {
      this.take(await open(data.start));
      this.tell("error", `This address cannot be shown: ${(error as Error).message}.`);
      await this.enter("watch");
    }
    this.writeAddress();
  }

  remember(): void {
    this.keepHandiwork();
    const { earlier, hand, mode } = this;
    const phase = mode instanceof Watch ? mode.phase : undefined;
    // Only a server can change its options under a page. A saved one may have been written anew.
    const fields = data.use === "served" || this.tab === "lesson" ? this.setup?.fields : undefined;
    remember({ address: location.hash, fields, phase, hand, earlier });
  }

  /** With a `place`, the course goes to that exercise. */
  show(tab: Tab, place?: string): void {
    this.attempt("Not opened", async () => {
      this.news = [];
      this.keepHandiwork();
      if (tab === "lesson") this.course ??= await Course.at({ [data.opens ?? "lesson"]: "" });
      if (place) this.course?.goTo(place);
      await this.enter(tab);
      this.writeAddress(true);
    });
  }

  /** Build the machine anew, and forget what was done to it by hand. */
  startAgain(): void {
    this.attempt("Not opened", () => {
      this.hand = undefined;
      return this.enter(this.tab);
    });
  }

  /** `edit` makes the new fields from the old. With `afresh`, the new run starts from its beginning. */
  change(edit: (fields: Fields) => Fields | Promise<Setup>, afresh = false): void {
    this.attempt("Not changed", async () => {
      const { fields } = this.setup as Setup;
      await this.adopt(edit(fields), afresh);
      this.earlier.push(fields);
    });
  }

  undo(): void {
    this.attempt("Not undone", async () => {
      if (!this.earlier.length) return;
      await this.adopt(this.earlier[this.earlier.length - 1], false);
      this.earlier.pop();
    });
  }

  /** Run what could not be run while the server was gone. */
  resume(): void {
    this.news = this.news.filter(({ text }) => !text.includes(GONE));
    const { mode, setup } = this;
    if (mode instanceof Watch && mode.recording.failure && setup) mode.run(setup, this.machine);
  }

  /** Flip a bit that the machine is given. A graph problem makes its own, which only a hand can change. */
  flip: Flip = (name, cell) => {
    const { mode } = this;
    if (!(mode instanceof ByHand) || this.setup?.fields.problem === "product") {
      this.change((fields) => ({ ...fields, [name]: String(flipped(fields[name].split(","), cell)) }));
    } else if (mode.isOpenToChange) {
      const bits = { ...mode.factors, [name]: flipped(mode.factors[name], cell) };
      mode.act("take", bits.a, bits.b);
    }
  };

  /** Spell a cell of the product out, or say why that cannot be done. */
  choose = (cell: Cell): void => {
    const { mode } = this;
    const column = mode.frame.labels.columns[cell.column];
    this.news = [];
    if (!mode.choose?.(cell))
      this.tell("note", mode instanceof Watch ? mode.unread(column) : say("cell_unread", { column }));
  };

  /** Name a part, or work it. A bit is flipped only if it was `surely` meant. */
  tap(part: Part | undefined, surely: boolean): void {
    const { mode } = this;
    const { roles, named, spec } = mode.machine;
    const reason = part && spec.legend.not_by_hand[part.kind];
    [this.named, this.news] = [undefined, []];
    if (part?.kind === roles.input || part?.kind === roles.entry) {
      const flips = surely && this.clickFlips && this.canFlip(part);
      if (flips) mode.flip(named[part.whole]);
      if (!flips || this.tab === "watch") this.named = part;
    } else if (mode.byHand && part?.handle) mode.byHand.act("work", part.handle);
    else if (mode.byHand && reason) this.tell("note", say("not_by_hand", { part: part.title, reason }));
    else this.named = part;
    this.changed();
  }

  canFlip(part: Part): boolean {
    const { mode } = this;
    if (![mode.machine.roles.entry, mode.machine.roles.input].includes(part.kind)) return false;
    return mode instanceof Task ? mode.draftWith(part) !== undefined : this.isEditable;
  }

  /** Whether a press on A or B changes it. */
  get isEditable(): boolean {
    return this.tab === "hand" || this.setup?.fields.problem === "product";
  }

  tell(kind: News["kind"], text: string): void {
    this.news = [...this.news.filter((one) => one.text !== text), { kind, text }];
    this.changed();
  }

  /** Do this after all that was asked for before it, and say so if it fails. */
  attempt(failure: string, work: () => Promise<unknown>): void {
    this.pending = this.pending
      .then(work)
      .catch((error) => this.tell("error", `${failure}: ${error.message}.`));
    void this.pending.then(this.changed);
  }

  private async adopt(job: Fields | Promise<Setup>, afresh: boolean): Promise<void> {
    const old = this.setup as Setup;
    const setup = await (job instanceof Promise ? job : open(job, afresh ? undefined : old));
    this.take(setup);
    const { mode } = this;
    const outline = ({ machine, a, b, fields }: Setup) =>
      String([machine.name, a.length, b.length, b[0].length, fields.problem, fields.from]);
    this.hand = undefined;
    if (mode instanceof Watch)
      mode.run(setup, this.machine, afresh || outline(old) !== outline(setup) ? "" : mode.phase);
    else if (mode instanceof ByHand && setup.machine === old.machine && mode.isOpenToChange)
      mode.act("take", setup.a, setup.b);
    else await this.enter(this.tab);
    this.writeAddress();
  }

  private take(setup: Setup): void {
    if (setup.machine !== this.setup?.machine) {
      this.machine = new Machine(setup.machine);
      [this.named, this.dismissed] = [undefined, []];
    }
    this.setup = setup;
    this.news = setup.notes.map((text) => ({ kind: "note", text }));
  }

  private keepHandiwork(): void {
    const { mode, setup } = this;
    if (mode instanceof ByHand) this.hand = { job: JSON.stringify(setup?.fields), history: mode.history };
  }

  private async enter(tab: Tab, phase?: string): Promise<void> {
    const [setup, { machine, hand }] = [this.setup as Setup, this];
    let mode: Mode;
    if (tab === "hand" && !setup.physics) {
      this.tell("error", `This machine cannot be worked by hand: ${setup.refusal}.`);
      return this.enter("watch");
    }
    if (tab !== "watch") await loadEngine();
    if (tab === "lesson") mode = await Task.open(this.course as Course);
    else if (tab === "hand") {
      mode = new ByHand(
        machine,
        setup,
        this.flip,
        hand?.job === JSON.stringify(setup.fields) ? hand.history : undefined,
      );
    } else {
      const watch = new Watch(new Recording(machine), this.flip, this.changed);
      watch.run(setup, machine, phase);
      mode = watch;
    }
    this.mode?.close();
    const isAside = this.isAside && tab !== "lesson" && this.tab !== "lesson";
    Object.assign(this, { mode, tab, named: undefined, isAside });
  }

  private writeAddress(newPlace = false): void {
    const job = addressOf(this.setup?.fields ?? data.start);
    writeAddress(
      this.tab === "lesson" && this.course
        ? this.course.address
        : this.tab === "hand"
          ? { ...job, hand: "" }
          : job,
      newPlace,
    );
  }
}
