// What a student has answered, and where that is kept. Every mark and verdict is worked out from it.

import type { Exercise } from "../data";

/** What the machine was asked, and what it showed. One that was only a trial is neither right nor wrong. */
export type Run = { asked: string; shown: string; right?: boolean };
/** `draft` is the answer as it stands. `isOnShow` says that the machine still shows the last run. */
export type Work = { draft?: string; runs: Run[]; isOnShow?: boolean };
export type Progress = { version: 1; variant: number; place: string; works: Record<string, Work> };

export const MARKS = {
  first: ["✓", "right at the first try"],
  later: ["(✓)", "right later"],
  wrong: ["✕", "not right yet"],
  untried: ["", "not answered yet"],
};
export type Mark = keyof typeof MARKS;

export const isRight = (mark: Mark): boolean => mark === "first" || mark === "later";

export const answersOf = (work?: Work): Run[] =>
  (work?.runs ?? []).filter(({ right }) => right !== undefined);

/** A table of cases needs a right answer to each. */
export function markOf({ kind, variants }: Exercise, work?: Work): Mark {
  const [answers, solved] = [answersOf(work), new Set<string>()];
  for (const [number, { asked, right }] of answers.entries()) {
    if (right) solved.add(kind === "cases" ? asked.split(" ")[0] : "");
    if (solved.size === (kind === "cases" ? variants.length : 1))
      return answers.slice(0, number).every((run) => run.right) ? "first" : "later";
  }
  return answers.some(({ right }) => !right) ? "wrong" : "untried";
}

export interface Store {
  /** Who the student is, if that is known. */
  readonly student?: string;
  load(): string;
  /** `share` is the score, from 0 to 1. Returns whether all was kept. */
  save(progress: Progress, share: number, isComplete: boolean): boolean;
}

/** Nothing, if the text is not whole progress of this version. */
export function parseProgress(text: string): Progress | undefined {
  try {
    const kept: Progress = JSON.parse(text);
    const isRun = ({ asked, shown }: Run) => typeof asked === "string" && typeof shown === "string";
    const isWork = ({ draft = "", runs }: Work) => typeof draft === "string" && runs.every(isRun);
    const isWhole =
      kept.version === 1 &&
      Number.isInteger(kept.variant) &&
      kept.variant >= 0 &&
      Object.values(kept.works).every(isWork);
    return isWhole ? kept : undefined;
  } catch {
    return undefined;
  }
}

const unstored = new Map<string, string>();

/** The browser's own storage. What that refuses lasts as long as the tab. */
export function browserStore(id: string): Store {
  const key = `mechsim ${id}`;
  return {
    load() {
      try {
        return unstored.get(key) ?? localStorage.getItem(key) ?? "";
      } catch {
        return "";
      }
    },
    save(progress) {
      try {
        localStorage.setItem(key, JSON.stringify(progress));
        unstored.delete(key);
        return true;
      } catch {
        unstored.set(key, JSON.stringify(progress));
        return false;
      }
    },
  };
}
