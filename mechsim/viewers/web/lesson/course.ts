// The lesson, a teacher's set or a link's one exercise, with a student's way through it.

import { type CourseName, type CourseSpec, data, type Exercise, type Fields, unpack } from "../data";
import { linked } from "./links";
import {
  answersOf,
  browserStore,
  isRight,
  MARKS,
  type Mark,
  markOf,
  type Progress,
  parseProgress,
  type Store,
  type Work,
} from "./progress";
import { siteStore } from "./scorm";

const NAMES: CourseName[] = ["task", "lesson", "exercise"];
const VARIANTS = 500;
let site: { store?: Store } | undefined; // a site is greeted only once

export class Course {
  /** Whether the answers will outlast the tab. */
  isKept = true;
  private progress: Progress;

  /** The one that these fields of an address open, if any. `isBare` says that there is no address. */
  static async at(fields: Fields, isBare = false): Promise<Course | undefined> {
    const name = NAMES.find((one) => one in fields) ?? (isBare || "variant" in fields ? data.opens : null);
    if (!name) return undefined;
    const packed = data.courses[name];
    if (!packed) throw new Error("this page holds no set of exercises");
    const spec: CourseSpec = await unpack(packed).json();
    const variant = name === "lesson" ? "0" : fields.variant;
    if (variant !== undefined && !/^\d{1,9}$/.test(variant))
      throw new Error(`variant is ${variant}, and must be a whole number`);
    const place = name === "task" ? "" : fields[name];
    if (place && !spec.exercises.some((one) => one.name === place))
      throw new Error(
        name === "lesson" ? `the lesson has no step called ${place}` : `this set has no exercise ${place}`,
      );
    const own: Fields = name === "task" ? fields : name === "exercise" && variant ? { variant } : {};
    if (name === "task") spec.exercises = [linked(spec.exercises, fields)];
    const id = name === "task" ? JSON.stringify(Object.entries(own).sort()) : `${spec.id} ${variant ?? ""}`;
    if (name === (data.opens ?? "lesson")) site ??= { store: siteStore() };
    const store = (name === (data.opens ?? "lesson") && site?.store) || browserStore(id);
    return new Course(name, spec, store, own, variant, place);
  }

  private constructor(
    readonly name: CourseName,
    readonly spec: CourseSpec,
    private readonly store: Store,
    /** The fields of the address that are the same at every place. */
    private readonly own: Fields,
    private readonly given: string | undefined,
    place?: string,
  ) {
    this.progress = parseProgress(store.load()) ?? this.afresh();
    this.goTo(place || this.exercise.name);
  }

  get exercise(): Exercise {
    return this.spec.exercises.find(({ name }) => name === this.progress.place) ?? this.spec.exercises[0];
  }

  get variant(): number {
    return this.progress.variant;
  }

  get hasVariants(): boolean {
    return this.name !== "lesson" && this.spec.exercises.some(({ variants }) => variants.length > 1);
  }

  get address(): Fields {
    return this.name === "task" ? this.own : { [this.name]: this.exercise.name, ...this.own };
  }

  /** A course's site counts attempts itself. */
  get isOnSite(): boolean {
    return this.store.student !== undefined;
  }

  get score(): number {
    const marks = this.spec.exercises.map((one) => this.markOf(one));
    return marks.filter((mark) => (this.spec.first_try ? mark === "first" : isRight(mark))).length;
  }

  markOf(exercise: Exercise): Mark {
    return markOf(exercise, this.workOn(exercise));
  }

  workOn({ name }: Exercise): Work {
    return this.progress.works[name] ?? { runs: [] };
  }

  goTo(place: string): void {
    this.keep({}, place);
  }

  /** It is laid over what is stored, so that two tabs lose none of each other's answers. */
  keep(works: Record<string, Work>, place = this.progress.place): void {
    const stored = this.isOnSite ? undefined : parseProgress(this.store.load());
    const before = stored?.variant === this.variant ? stored : this.progress;
    this.progress = { ...before, place, works: { ...before.works, ...works } };
    this.save();
  }

  startAgain(): void {
    this.progress = this.afresh();
    this.save();
  }

  /** A few lines for a teacher. */
  record(student: string): string {
    const { title, exercises, first_try } = this.spec;
    const heading = [
      title,
      this.name === "task" && decodeURIComponent(String(new URLSearchParams(this.own))),
      this.hasVariants && `variant ${this.variant}`,
    ];
    const lines = exercises.map((exercise, number) => {
      const answers = answersOf(this.workOn(exercise)).filter(({ asked }) => asked);
      const told = answers.map(
        ({ asked, right }) => `${asked.replace("_", " ").replace(/^\d+ /, "")} ${right ? "✓" : "✕"}`,
      );
      return `${number + 1}. ${exercise.title} — ${MARKS[this.markOf(exercise)][1]}${told.length ? `. Answers: ${told.join("; ")}` : ""}`;
    });
    const score = `Score: ${this.score} of ${exercises.length}${first_try ? ", counting first tries" : ""}`;
    return [heading.filter(Boolean).join(", "), student && `Name: ${student}`, score, ...lines]
      .filter(Boolean)
      .join("\n");
  }

  /** The variant is the address's, or follows from who the student is, or is drawn by lot. */
  private afresh(): Progress {
    const { student } = this.store;
    const drawn = student
      ? [...student].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 1_000_003, 0)
      : Math.floor(Math.random() * VARIANTS);
    return {
      version: 1,
      variant: Number(this.given ?? drawn % VARIANTS),
      place: this.spec.exercises[0].name,
      works: {},
    };
  }

  private save(): void {
    const { exercises } = this.spec;
    const isComplete = exercises.every((one) => this.markOf(one) !== "untried");
    this.isKept = this.store.save(this.progress, this.score / exercises.length, isComplete);
  }
}
