// What the page is doing: watching a run, working a machine by hand, or giving the lesson.

import type { Bits, Cell, Factors, Frame, Move } from "./data";
import type { LiveMachine } from "./engine/live";
import type { Machine, Part } from "./machine";

/** Parts are given by their names. */
export type Action =
  | ["work", part: string]
  | ["drag", part: string, aim: number]
  | ["letGo", part: string]
  | ["press", kind: string, to: Move["to"]]
  | ["take", a: Bits, b: Bits];

/** A machine whose parts can be worked. */
export interface Workable extends Mode {
  readonly live: LiveMachine;
  readonly factors: Factors;
  act(...action: Action): void;
  drop(part: Part): void;
}

export interface Mode {
  readonly machine: Machine;
  /** The same object for as long as nothing changes. */
  readonly frame: Frame;
  /** The cells of the product that the judge has found wrong. */
  readonly wrong: Cell[];
  /** The cell of the product that is being explained. */
  readonly chosen?: Cell;
  /** Takes drags and clicks, if parts can be worked. */
  readonly byHand?: Workable;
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
