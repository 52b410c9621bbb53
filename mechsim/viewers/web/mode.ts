// What the page is doing: watching a run, working a machine by hand, or giving the lesson.

import type { ByHand } from "./by_hand/by_hand";
import type { Cell, Frame } from "./data";
import type { Machine, Part } from "./machine";

export interface Mode {
  readonly machine: Machine;
  /** The same object for as long as nothing changes. */
  readonly frame: Frame;
  /** The cells of the product that the judge has found wrong. */
  readonly wrong: Cell[];
  /** The cell of the product that is being explained. */
  readonly chosen?: Cell;
  /** Takes drags and clicks, if parts can be worked. */
  readonly byHand?: ByHand;
  /** Go on by so much real time. Returns whether it wants more. */
  advance(seconds: number): boolean;
  /** Change the bit that an entry or an input holds. */
  flip(part: Part): void;
  /** What it needs to go on after a reload. */
  memo(): unknown;
  close(): void;
}

/** Changes one bit of the job. */
export type Flip = (name: "a" | "b", cell: Cell) => void;
