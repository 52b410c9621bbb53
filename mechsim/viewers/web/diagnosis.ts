// Why a bit was wrong, from what the page's own engine saw. Python's diagnosis follows a cause farther back.

import { columnOf, witnesses } from "./bits";
import { type Cell, type Frame, READABLE } from "./data";
import type { Machine, Part } from "./machine";
import { say, where } from "./words";

/** `frames` were seen as the cell's column was tested, and `before` is what the outputs showed until then. */
export function reasonOf(machine: Machine, frames: Frame[], { row, column }: Cell, before: string): string {
  const [{ a, b, labels }, { roles, spec }] = [frames[frames.length - 1], machine];
  const farthest = (part: Part) => Math.max(...frames.map((frame) => machine.setting(part, frame)));
  const because = (phrase: string, j = 0, place = "") =>
    say(phrase, {
      tester: spec.legend.tester,
      stopped: spec.legend.stopped,
      row: labels.rows[row],
      noun: roles.entry,
      entry: `${roles.entry} ${labels.rows[row]},${labels.inner[j]}`,
      column: `${roles.column} ${labels.inner[j]}`,
      output: `${roles.output} ${labels.rows[row]}`,
      place,
    });

  const [witness] = witnesses(a[row], columnOf(b, column));
  if (witness === undefined) {
    const block = frames.flatMap(({ blocks }) => blocks).findLast((one) => one.row === row);
    const mover = machine.ofKind(spec.cycle.jamming)[row];
    if (!block)
      return mover ? because("stopped_short", 0, where(mover, farthest(mover))) : because("stayed_dark");
    if (!block.by_entry) return because("stopped_by_column", block.column);
    return because(a[row][block.column] === "0" ? "stopped_by_zero" : "stopped_by_idle", block.column);
  }
  const [entry, carrier] = [machine.entry(row, witness), machine.ofKind(roles.column)[witness]];
  if (before[row] !== "1") return because("not_reset");
  if (!entry) return because("entry_missing", witness);
  if (farthest(carrier) < 1 - READABLE)
    return because("column_idle", witness, where(carrier, farthest(carrier)));
  return because(farthest(entry) < 1 - READABLE ? "entry_idle" : "got_past", witness);
}

/** The same, with the cell and its bit, as Python words it. */
export function causeOf(machine: Machine, frames: Frame[], cell: Cell, before: string): string {
  const { a, b, labels } = frames[frames.length - 1];
  const bit = Number(!witnesses(a[cell.row], columnOf(b, cell.column)).length);
  const place = { row: labels.rows[cell.row], column: labels.columns[cell.column] };
  return say("misread_cell", { ...place, bit, cause: reasonOf(machine, frames, cell, before) });
}
