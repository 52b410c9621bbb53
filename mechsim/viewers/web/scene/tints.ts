// Which parts have something to say. Each colour has a digit, a word or a position beside it.

import { Color } from "three";
import type { Block, Frame } from "../data";
import { type Machine, type Part, shownColumn } from "../machine";
import type { Mode } from "../mode";
import type { Tint } from "./solids";

const ZERO: Tint = [new Color(0x8f8a80), 0.6];
const ACTIVE: Tint = [new Color(0x1676d2), 0.9];
const STOPPED: Tint = [new Color(0x14935f), 0.85];
const DECIDING: Tint = [new Color(0xff5a0a).multiplyScalar(2), 1];
const CHOSEN: Tint = [new Color(0x8a55d6), 0.8];

/** The blocks that are shown: those of the chosen cell's row, or else all. */
export function deciding({ frame, chosen }: Mode): Block[] {
  return frame.blocks.filter(({ row }) => !chosen || row === chosen.row);
}

/** An output is only said to hold a result once it has been read. */
export function isRead(machine: Machine, frame: Frame, { slot, row }: Part): boolean {
  if (slot === null) return frame.operation === "report_output";
  const column = shownColumn(frame) - (shownColumn(frame) % machine.spec.batch) + slot;
  return frame.product[column]?.[row ?? 0] === machine.outputs(frame, slot)[row ?? 0];
}

export function tints(mode: Mode): (part: Part) => Tint | undefined {
  const { machine, frame, chosen } = mode;
  const [{ roles }, blocks] = [machine, deciding(mode)];
  const culprits = blocks.map(({ row, column, by_entry }) =>
    by_entry ? machine.entry(row, column) : machine.ofKind(roles.column)[column],
  );
  return (piece) => {
    const part = machine.named[piece.whole] ?? piece;
    const setting = machine.setting(part, frame);
    if (culprits.includes(part)) return DECIDING;
    if (part.kind === roles.entry) return setting < 0.3 ? ZERO : undefined;
    if (part.kind === roles.column)
      return setting > 0.1 ? [ACTIVE[0], ACTIVE[1] * Math.min(setting, 1)] : undefined;
    if (part.kind === roles.input) return setting > 0.5 ? ACTIVE : undefined;
    if (part.kind === roles.row && chosen) return part.row === chosen.row ? CHOSEN : undefined;
    if (part.kind === roles.row) return blocks.some(({ row }) => row === part.row) ? STOPPED : undefined;
    if (part.kind !== roles.output || !isRead(machine, frame, part)) return undefined;
    return machine.outputs(frame, part.slot ?? 0)[part.row ?? 0] === "1" ? STOPPED : undefined;
  };
}
