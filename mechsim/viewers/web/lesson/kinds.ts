// For each kind of exercise: what the machine holds, how it marks an answer, and what is then said.

import { columnOf, differing, identity, misread, onesOf, transposed, witnesses, zeros } from "../bits";
import type { Bits, Cell, Exercise, Factors, Frame, Variant } from "../data";
import type { Controller } from "../engine/controller";
import { GraphRun } from "../graph_run";
import type { Machine } from "../machine";
import { counted, sentences, some } from "../words";
import { answersOf, isRight, markOf, type Run, type Work } from "./progress";

type Pair = { a: Bits; b: Bits };
type Running<Result> = Generator<boolean, Result>;

/** A student at one exercise. */
export interface Sitting {
  readonly exercise: Exercise;
  readonly variant: Variant;
  readonly work: Work;
  readonly draft: string;
  readonly shown?: Run;
  readonly frame: Frame;
  readonly machine: Machine;
  readonly controller: Controller;
  say(words: string, values?: Record<string, string | number>): string;
  labelled(a: Bits, b: Bits): Factors;
  rebuild(number: number): void;
}

export interface Kind {
  /** The answer before anything is pressed. */
  blank(at: Sitting): string;
  /** What the machine holds before it is run. */
  holds(at: Sitting): Pair;
  /** The answer with which it would hold these, if there is one. */
  draftFor?(at: Sitting, wanted: Pair): string | undefined;
  /** Which of the exercise's machines is on the bench at first. */
  bench?(at: Sitting): number;
  run(at: Sitting, asked: string): Running<Omit<Run, "asked">>;
  /** A verdict that follows from the runs so far, and needs no other. */
  follow?(at: Sitting): Run | undefined;
  /** The share of real speed at which a run is shown. */
  pace(at: Sitting, asked: string): number;
  tell(at: Sitting): string;
}

/** Gives the columns that the outputs showed. The last stays on show. */
function* multiply({ controller }: Sitting, factors: Factors): Running<Bits> {
  Array.from(controller.clear());
  controller.factors = factors;
  yield* controller.multiply(true);
  return controller.product;
}

/** A run whose product must be `wanted`. */
function* against(at: Sitting, { a, b }: Pair, wanted: Bits): Running<Omit<Run, "asked">> {
  const product = yield* multiply(at, at.labelled(a, b));
  return { shown: String(product), right: !differing(wanted, product).length };
}

const rowsOf = (text: string): Bits => text.split(",");
const goalOf = ({ variant }: Sitting): Bits => variant.goal ?? [];
const given = ({ variant }: Sitting): Pair => variant;
const pace = ({ machine, variant }: Sitting) => machine.spec.legend.pace * (0.3 + 0.08 * variant.b[0].length);
const verdictOn = (run: Run) => (run.right ? "right" : "missed");

/** The switch's bit for each case that has been run. */
export function casesShown({ exercise, work }: Sitting): (Run | undefined)[] {
  return exercise.variants.map((_, number) =>
    work.runs.findLast(({ asked }) => asked.startsWith(`${number} `)),
  );
}

const cases: Kind = {
  blank: () => "0",
  holds: ({ exercise, draft }) => exercise.variants[Number(draft)],
  draftFor({ exercise }, { a, b }) {
    const number = exercise.variants.findIndex((one) => `${one.a} ${one.b}` === `${a} ${b}`);
    return number < 0 ? undefined : String(number);
  },
  run: (at, asked) => against(at, cases.holds(at), [asked.split(" ")[1]]),
  pace: () => 0.3,
  tell(at) {
    const [{ a, b }, { shown }] = [cases.holds(at), at];
    if (!shown) return at.say("ask", { a: a[0], v: b.join("") });
    const isDone = isRight(markOf(at.exercise, at.work));
    return sentences(
      at.say(verdictOn(shown)),
      at.say(shown.shown === "1" ? "jammed" : "free"),
      isDone && at.say("done"),
    );
  },
};

/** Why a cell of the product is as the machine showed it. */
export function reasonFor(at: Sitting, { row, column }: Cell): string {
  const { a, b, labels } = at.frame;
  const [entries, vector] = [a[row], columnOf(b, column)];
  const [place] = witnesses(entries, vector);
  const cell = { row: labels.rows[row], column: labels.columns[column], place: labels.inner[place] };
  return at.say(place === undefined ? "apart" : "shared", { ...cell, entries, vector });
}

const predict: Kind = {
  blank: ({ variant: { a, b } }) => String(zeros(a.length, b[0].length)),
  holds: given,
  run: (at, asked) => against(at, at.variant, rowsOf(asked)),
  pace,
  tell(at) {
    if (!at.shown) return at.say("ask");
    const missed = differing(rowsOf(at.draft), rowsOf(at.shown.shown));
    if (!missed.length) return at.say(at.shown.right ? "right" : "mended");
    return sentences(at.say("missed", { cells: counted(missed.length, "cell") }), reasonFor(at, missed[0]));
  },
};

const choose: Kind = {
  blank: ({ variant }) => String(variant.b),
  holds: ({ variant, draft }) => ({ a: variant.a, b: rowsOf(draft) }),
  draftFor: ({ variant }, { a, b }) => (String(a) === String(variant.a) ? String(b) : undefined),
  run: (at) => against(at, choose.holds(at), goalOf(at)),
  pace,
  tell: (at) =>
    at.say(at.shown ? verdictOn(at.shown) : "ask", {
      bits: at.shown?.shown ?? "",
      goal: goalOf(at).join(""),
    }),
};

const build: Kind = {
  blank: ({ variant }) => String(variant.a),
  holds: ({ variant, draft }) => ({ a: rowsOf(draft), b: variant.b }),
  draftFor: ({ variant }, { a, b }) => (String(b) === String(variant.b) ? String(a) : undefined),
  run: (at) => against(at, build.holds(at), goalOf(at)),
  pace,
  tell(at) {
    if (!at.shown) return at.say("ask");
    return at.say(verdictOn(at.shown), {
      cells: counted(differing(goalOf(at), rowsOf(at.shown.shown)).length, "cell"),
    });
  },
};

export const isMended = ({ work }: Sitting): boolean => work.runs.some(({ right }) => right);
export const TRIAL = "v";

/** It is asked a trial of the student's v, or else the name of a part to replace. */
const repair: Kind = {
  ...choose,
  bench: (at) => Number(isMended(at)),
  *run(at, asked) {
    const { a, broken } = at.variant;
    if (asked === TRIAL) return { shown: String(yield* multiply(at, at.labelled(a, rowsOf(at.draft)))) };
    at.rebuild(Number(asked === broken));
    const test = identity(a[0].length);
    const product = yield* multiply(at, at.labelled(a, test));
    return { shown: String(product), right: !misread(a, test, product).length };
  },
  pace: (_, asked) => (asked === TRIAL ? 0.35 : 0.8),
  tell(at) {
    const { shown, machine, variant, frame } = at;
    if (!shown) return at.say(isMended(at) ? "again" : "ask");
    if (shown.asked !== TRIAL) {
      const why = at.say(variant.fault?.split(":")[0] ?? "");
      return at.say(verdictOn(shown), { part: machine.named[shown.asked].title, why });
    }
    const rows = misread(variant.a, rowsOf(at.draft), [shown.shown]).map(({ row }) => row);
    return at.say(rows.length ? "misread" : "sound", { rows: some(machine, "row", frame.labels.rows, rows) });
  },
};

export function searchOf(at: Sitting): GraphRun {
  const { a, b } = at.variant;
  return new GraphRun(a, at.labelled(a, b).labels.rows, b.indexOf("1"));
}

/** Its answer has a digit for each node, and the source's is 0. */
const reach: Kind = {
  blank: ({ variant }) => "0".repeat(variant.a.length),
  holds: ({ variant }) => ({ a: transposed(variant.a), b: variant.b }),
  *run(at, asked) {
    const search = searchOf(at);
    for (let factors = search.next(); factors; factors = search.next())
      search.products.push(yield* multiply(at, factors));
    const found = search.steps().slice(1).flat();
    const shown = at.variant.a.map((_, node) => Number(found.includes(node))).join("");
    return { shown, right: shown === asked };
  },
  pace: ({ machine }) => 0.6 * machine.spec.legend.pace,
  tell(at) {
    const [source, found, picked] = [at.variant.b.join(""), at.shown?.shown ?? "", at.draft].map((bits) =>
      searchOf(at).called(onesOf(bits)),
    );
    return at.say(at.shown ? verdictOn(at.shown) : "ask", { source, found, picked });
  },
};

/** The student turns it, so it has no run of its own. */
const crank: Kind = {
  ...predict,
  blank: () => "",
  tell: (at) =>
    at.say(at.shown ? verdictOn(at.shown) : "ask", { turns: at.shown?.shown ?? "", guess: at.draft }),
};

/** The operations that each size of machine has counted. */
export function countsOf({ work }: Sitting): Record<string, number> {
  const trials = work.runs.filter(({ right }) => right === undefined);
  return Object.fromEntries(trials.map(({ asked, shown }) => [asked, Number(shown)]));
}

const count: Kind = {
  blank: () => "",
  holds: given,
  *run(at, size) {
    const number = at.exercise.variants.findIndex(({ a }) => a.length === Number(size));
    const { a, b } = at.exercise.variants[number];
    at.rebuild(number + 1);
    at.controller.factors = at.labelled(a, b);
    yield* at.controller.multiply();
    return { shown: String(at.controller.live.operations) };
  },
  follow(at) {
    const ratio = countsOf(at)[8] / countsOf(at)[4];
    if (!ratio || answersOf(at.work).at(-1)?.asked === at.draft) return undefined;
    return {
      asked: at.draft,
      shown: ratio.toFixed(1),
      right: Math.round(ratio) === Number.parseInt(at.draft, 10),
    };
  },
  pace: (_, size) => Number(size) / 2,
  tell(at) {
    const last = answersOf(at.work).at(-1);
    if (last?.asked === at.draft && last.shown)
      return at.say(verdictOn(last), { ratio: last.shown, guess: at.draft });
    return at.say(at.draft ? "measure" : "ask");
  },
};

export const KINDS: Record<Exercise["kind"], Kind> = {
  cases,
  predict,
  choose,
  build,
  repair,
  reach,
  crank,
  count,
};
