// Reads the live machine, has the reading judged, and writes down the columns of A·B that the user has made.

import { columnOf, digit, misread, range } from "../bits";
import { type Bits, type Frame, IN_PLACE, READABLE, type Wrong } from "../data";
import { causeOf } from "../diagnosis";
import type { LiveMachine } from "../engine/live";
import type { Part } from "../machine";

export class Table {
  product: Bits = [];
  /** Of that product. */
  wrong: Wrong[] = [];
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
  /** What each output showed before its row was tested. */
  before = "";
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

  read(seen: Frame): Frame {
    const { machine } = this.live;
    const settings = (kind: string) => machine.ofKind(kind).map((part) => machine.setting(part, seen));
    const [inputs, columns] = (["input", "column"] as const).map((role) => settings(machine.roles[role]));
    this.byInputs ||= inputs.some((setting) => setting > 0.5);
    const [a, vector] = [seen.a, this.byInputs ? inputs : columns];
    const v = vector.map((setting) => Number(setting > 0.5)).join("");
    const isSweeping = machine.movedBy((move) => move.resets).some((part) => this.live.setting(part) > 0.5);
    const [isNewA, isNewV] = [String(a) !== this.a, v !== this.v];
    const stale = this.product.findIndex((_, k) => isNewA || columnOf(seen.b, k) !== columnOf(this.b, k));
    if (stale >= 0) [this.product, this.isWritten] = [this.product.slice(0, stale), false];
    this.wrong = this.wrong.filter(({ column }) => column < this.product.length);
    const outputs = machine.outputs(seen, 0);
    const isAnew = isNewA || isNewV || isSweeping;
    if (isAnew) [this.untested, this.isWritten] = [range(a.length), false];
    const isAhead = (row: number) => isAnew || (this.untested.includes(row) && !this.out.includes(row));
    this.before = range(a.length)
      .map((row) => (this.live.physics.beams ? "1" : (isAhead(row) ? outputs : this.before)[row]))
      .join("");
    this.isNew ||= isNewV;
    const isLed = this.leader !== undefined && this.live.setting(this.leader) > IN_PLACE;
    this.hasStaleColumns = isLed
      ? this.hasStaleColumns || isNewV
      : this.hasStaleColumns && columns.some((at) => at > READABLE);
    this.follow(seen, columns, isSweeping);
    Object.assign(this, { a: String(a), b: seen.b, v, columns, outputs });
    this.lagging = range(v.length).filter((j) => Math.abs(columns[j] - Number(v[j])) > READABLE);
    const isLoading = [...this.live.hands.keys()].some(({ kind }) => kind === machine.roles.entry);
    const digits = vector.map((setting) => digit(setting)).join("") + outputs;
    this.isComplete = !this.untested.length && !isLoading && !digits.includes("?");
    this.wrongRows = this.isComplete ? misread(a, [...v], [outputs]).map((cell) => cell.row) : [];
    const next = this.product.length;
    if (!this.isWritten && this.isComplete && v === columnOf(seen.b, next) && !this.isMistake) {
      [this.product, this.isWritten, this.isNew] = [[...this.product, outputs], true, false];
      for (const row of this.wrongRows) {
        this.wrong.push({
          row,
          column: next,
          round: 0,
          cause: causeOf(machine, [seen], { row, column: next }, this.before),
        });
      }
    }
    const column = Math.min(this.product.length - Number(this.isWritten), seen.b[0].length - 1);
    const operation = this.isComplete && (this.out.length || !this.isWritten) ? "report_output" : null;
    return { ...seen, product: this.product, column, operation };
  }

  /** The reading is wrong for a move that was left out, or made too soon. Any other is the machine's own. */
  private get isMistake(): boolean {
    const { live, leader, lagging, wrongRows } = this;
    const columns = live.machine.ofKind(live.machine.roles.column);
    const isUnasked = (j: number) =>
      leader
        ? this.hasStaleColumns || live.aimOf(leader) < 0.5
        : Math.abs(live.aimOf(columns[j]) - Number(this.v[j])) > READABLE;
    const isLate = lagging.some((j) => isUnasked(j) || live.isMoving(leader ?? columns[j]));
    return wrongRows.some((row) => isLate || this.early.includes(row) || this.before[row] !== "1");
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
