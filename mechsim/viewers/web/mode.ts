// What the page is doing: watching a run, working a machine by hand, or setting an exercise.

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
  /** It is worked out from the state each time, and so cannot outlive what it tells of. */
  readonly caption: string;
  /** The cells of the product that the judge has found wrong. */
  readonly wrong: Cell[];
  /** The rows whose outputs are wrong just now, if those need not show a column of the product. */
  readonly wrongRows?: number[];
  /** The cell of the product that is being explained. */
  readonly chosen?: Cell;
  /** Takes drags and clicks, if parts can be worked. */
  readonly byHand?: Workable;
  /** Go on by so much real time. Returns whether it wants more. */
  advance(seconds: number): boolean;
  /** Change the bit that an entry or an input holds. */
  flip(part: Part): void;
  /** Spell a cell of the product out, or stop doing so. Returns whether the machine has read it. */
  choose?(cell?: Cell): boolean;
  close(): void;
}

/** Changes one bit of the job. */
export type Flip = (name: "a" | "b", cell: Cell) => void;
