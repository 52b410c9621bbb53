// Reads the live machine, has the reading judged, and writes down the columns of A·B that the user has made.

import { columnOf, digit, filled, misread, range } from "../bits";
import { type Bits, type Cell, type Frame, IN_PLACE, READABLE } from "../data";
import type { LiveMachine } from "../engine/live";
import type { Machine, Part } from "../machine";

/** A, as the entries stand. */
export function entriesOf(machine: Machine, seen: Frame): Bits {
  return filled(...machine.spec.shape, (row, column) => {
    const part = machine.entry(row, column);
    return part !== undefined && machine.setting(part, seen) > 0.5;
  });
}

export class Table {
  product: Bits = [];
  v = "";
  outputs = "";
  /** The rows that have not been tested since A or v changed, or since the outputs were reset. */
  untested: number[] = [];
  /** The rows that are out, or lit. */
  out: number[] = [];
  /** The rows that were out while a column was activated, since the last reset. */
  early: number[] = [];
  /** The columns that do not stand as v says. */
  lagging: number[] = [];
  /** Every row has been tested, and nothing stands between 0 and 1. */
  isComplete = false;
  wrongRows: number[] = [];
  /** This reading is in the product. */
  isWritten = false;
  /** v has changed since a column was last written. */
  isNew = false;
  /** The part that turns the columns, where they have no drives of their own. */
  readonly leader?: Part;
  /** An input was changed while the leader was out, and the columns have not all come home since. */
  hasStaleColumns = false;
  private a = "";
  private b: Bits = [];
  private columns: number[] = [];
  /** Until an input is used, v is read from the columns, if a hand can work those. */
  private byInputs: boolean;

  constructor(private readonly live: LiveMachine) {
    [this.leader] = live.machine.movedBy((move) => move.followers === live.machine.roles.column);
    this.byInputs = this.leader !== undefined;
  }

  read(seen: Frame): { frame: Frame; wrong: Cell[] } {
    const { machine } = this.live;
    const settings = (kind: string) => machine.ofKind(kind).map((part) => machine.setting(part, seen));
    const [entries, inputs, columns] = (["entry", "input", "column"] as const).map((role) =>
      settings(machine.roles[role]),
    );
    this.byInputs ||= inputs.some((setting) => setting > 0.5);
    const [a, vector] = [entriesOf(machine, seen), this.byInputs ? inputs : columns];
    const v = vector.map((setting) => Number(setting > 0.5)).join("");
    const isSweeping = machine.movedBy((move) => move.resets).some((part) => this.live.setting(part) > 0.5);
    const [isNewA, isNewV] = [String(a) !== this.a, v !== this.v];
    const stale = this.product.findIndex((_, k) => isNewA || columnOf(seen.b, k) !== columnOf(this.b, k));
    if (stale >= 0) [this.product, this.isWritten] = [this.product.slice(0, stale), false];
    if (isNewA || isNewV || isSweeping) [this.untested, this.isWritten] = [range(a.length), false];
    this.isNew ||= isNewV;
    const isLed = this.leader !== undefined && this.live.setting(this.leader) > IN_PLACE;
    this.hasStaleColumns = isLed
      ? this.hasStaleColumns || isNewV
      : this.hasStaleColumns && columns.some((at) => at > READABLE);
    this.follow(seen, columns, isSweeping);
    Object.assign(this, { a: String(a), b: seen.b, v, columns, outputs: machine.outputs(seen, 0) });
    this.lagging = range(v.length).filter((j) => Math.abs(columns[j] - Number(v[j])) > READABLE);
    const digits =
      entries
        .concat(vector)
        .map((setting) => digit(setting))
        .join("") + this.outputs;
    this.isComplete = !this.untested.length && !digits.includes("?");
    this.wrongRows = this.isComplete ? misread(a, [...v], [this.outputs]).map((cell) => cell.row) : [];
    const isWanted = !this.isWritten && v === columnOf(seen.b, this.product.length);
    if (isWanted && this.isComplete && !this.wrongRows.length) {
      [this.product, this.isWritten, this.isNew] = [[...this.product, this.outputs], true, false];
    }
    const column = Math.min(this.product.length - Number(this.isWritten), seen.b[0].length - 1);
    const operation = this.isComplete && (this.out.length || !this.isWritten) ? "report_output" : null;
    const wrong = this.wrongRows.map((row) => ({ row, column }));
    return { frame: { ...seen, a, product: this.product, column, operation }, wrong };
  }

  /** Note which rows are out, and which have gone as far as they can. */
  private follow(seen: Frame, columns: number[], isSweeping: boolean): void {
    const { live } = this;
    const rows = live.machine.ofKind(live.machine.spec.cycle.jamming || live.machine.roles.row);
    this.out = range(rows.length).filter((row) => live.setting(rows[row]) > IN_PLACE);
    if (live.physics.beams) {
      this.untested = range(rows.length).filter((row) => !this.out.includes(row)); // a detector keeps nothing
      this.isWritten &&= this.out.length > 0;
      return;
    }
    if (isSweeping) this.early = this.early.filter((row) => this.out.includes(row));
    if (columns.some((setting, j) => setting > READABLE && this.columns[j] <= READABLE)) {
      this.early = [...new Set([...this.early, ...this.out])].sort((a, b) => a - b);
    }
    this.untested = this.untested.filter((row) => {
      const hand = live.hands.get(rows[row]);
      const isStopped =
        seen.blocks.some((block) => block.row === row) || (hand?.stopped && hand.aim > hand.setting);
      return !isStopped && live.setting(rows[row]) <= 1 - IN_PLACE;
    });
  }
}
