// Chooses what to say of a machine that is worked by hand.

import { columnOf, range } from "../bits";
import { type Frame, IN_PLACE, type Operation } from "../data";
import { reasonOf } from "../diagnosis";
import type { Hand } from "../engine/hand";
import type { LiveMachine } from "../engine/live";
import type { Part } from "../machine";
import { capital, effort, listed, say, sentences, some, where } from "../words";
import type { Table } from "./table";

/** What the hand feels. A row that jams is doing its job, so that is told only while it is dragged. */
export function felt(live: LiveMachine, frame: Frame): string {
  const hands = [...live.hands.values()];
  const isJammed = ({ part, aim, setting }: Hand) =>
    part.kind === live.machine.spec.cycle.jamming &&
    aim > setting &&
    frame.blocks.some(({ row }) => row === part.row);
  const hand =
    hands.find((one) => one.dragging) ?? hands.find((one) => one.stopped && !isJammed(one)) ?? live.gaveUp;
  if (!hand || (!hand.part.has_stops && !hand.stopped)) return "";
  const { part } = hand;
  const told = { part: part.title, place: where(part, hand.setting), force: effort(part, hand.force) };
  if (hand === live.gaveUp) return say("gave_up", told);
  if (!hand.stopped) return say(hand.arrived && hand.aim % 1 === 0 ? "at_stop" : "moving", told);
  const obstacle = hardest(live, part)?.other.title;
  return obstacle ? say("stuck_against", { ...told, obstacle }) : say("stuck", told);
}

/** What the outputs show, or else what to do next. */
export function advice(live: LiveMachine, table: Table, frame: Frame): string {
  const isDragging = [...live.hands.values()].some((hand) => hand.dragging);
  const words = new Advice(live, table, frame);
  return words.aboutLeader() || words.verdict() || (isDragging ? "" : words.next());
}

/** The hardest contact of a part, or of what it carries. Tracks and wheels stop nothing. */
function hardest(live: LiveMachine, part: Part) {
  const isObstacle = ({ moves, type, kind }: Part) =>
    moves && (type !== "continuous" || kind === live.machine.roles.row);
  const isHeld = ({ handle, parent }: Part) => handle === part.name || parent === part.name;
  const contacts = live.engine.contacts().filter(({ own, other }) => isHeld(own) && isObstacle(other));
  return contacts.sort((a, b) => b.force.length() - a.force.length())[0] as (typeof contacts)[0] | undefined;
}

class Advice {
  constructor(
    private readonly live: LiveMachine,
    private readonly table: Table,
    private readonly frame: Frame,
  ) {}

  /** How to get out of the mistakes that can be made with a leader. */
  aboutLeader(): string {
    const { live, table } = this;
    const { leader } = table;
    if (!leader || live.isMoving(leader)) return "";
    const { input, column } = live.machine.roles;
    const names = { leader: leader.title, input, column };
    const caught = live.hands.has(leader) && hardest(live, leader)?.own;
    if (caught) return say("leader_stuck", { ...names, input: caught.title });
    if (live.hands.size || !table.hasStaleColumns) return "";
    if (live.setting(leader) < 0.5) return say("left_turned", names);
    const parts = this.inner(input, table.lagging);
    return table.lagging.length ? say("changed_while_out", { ...names, parts }) : "";
  }

  verdict(): string {
    const { live, table, frame } = this;
    const { roles, spec } = live.machine;
    if (!table.isComplete) return "";
    const shown = { outputs: spec.plurals[roles.output], bits: table.outputs, v: table.v };
    const told = { column: frame.labels.columns[frame.column ?? 0], order: this.order("reset_output") };
    const isLast = table.product.length === frame.b[0].length;
    const onward = !table.isWritten ? "" : isLast ? this.end("shows_last") : say("for_the_next", told);
    if (!table.wrongRows.length)
      return sentences(say("shows", shown), table.isWritten && !isLast && say("shows_column", told), onward);
    const parts = this.inner(roles.column, table.lagging);
    const lagging =
      table.lagging.length > 0 && say(table.lagging.length > 1 ? "lagging_many" : "lagging_one", { parts });
    const isThrown = table.wrongRows.some((row) => table.before[row] === "0");
    const [cell, alone] = [
      { row: table.wrongRows[0], column: 0 },
      { ...frame, b: [...table.v] },
    ];
    const own = say("because", { cause: reasonOf(live.machine, [alone], cell, table.before) });
    const cause = lagging || this.early(table.wrongRows) || (isThrown && say("stays_thrown")) || own;
    return sentences(
      say("shows_wrong", { ...shown, rows: this.rows("row", table.wrongRows) }),
      cause,
      onward,
    );
  }

  next(): string {
    const { live, table, frame } = this;
    const { leader } = table;
    const { roles, spec } = live.machine;
    const between = range(table.outputs.length).filter((row) => table.outputs[row] === "?");
    if (this.early(table.out)) return this.early(table.out);
    if (between.length && !live.hands.size)
      return say("between", { parts: this.rows(roles.output, between) });
    if (table.untested.length === frame.a.length) {
      const [done, inputs] = [table.product.length, spec.plurals[roles.input]];
      const bits = columnOf(frame.b, done);
      if (!table.out.length && table.outputs.includes("0")) return say("sweep");
      if (bits && bits !== table.v) {
        if (leader && live.aimOf(leader) > 0.5) return say("leader_out", { leader: leader.title, inputs });
        const asked = say("set_inputs", { inputs, bits, column: frame.labels.columns[done] });
        return sentences(!live.operations && say("first_move"), asked);
      }
      if (!bits && !table.isNew) return this.end("made");
      if (table.lagging.length)
        return `${capital(this.order("activate_columns", this.inner(roles.column, table.lagging)))}.`;
    }
    if (!table.untested.length) return say("wait");
    const testers = live.machine.ofKind(spec.cycle.jamming || roles.row);
    const unsent = table.untested.filter((row) => live.aimOf(testers[row]) < 1 - IN_PLACE);
    const parts = this.rows(roles.row, unsent.length ? unsent : table.untested);
    return `${capital(this.order("evaluate_rows", parts))}.`;
  }

  /** What is said of a whole product, unless it is wrong. */
  private end(phrase: string): string {
    const { wrong, product } = this.table;
    const counts = {
      entry: this.live.machine.roles.entry,
      wrong: wrong.length,
      cells: product.join("").length,
    };
    return say(wrong.length ? "made_wrong" : phrase, counts);
  }

  private early(among: number[]): string {
    const rows = this.table.early.filter((row) => among.includes(row));
    const parts = this.rows(this.live.machine.roles.row, rows);
    return rows.length ? say("early", { parts, order: this.order("reset_output") }) : "";
  }

  /** The moves of an operation, asked for in one clause. */
  private order(operation: Operation, parts = ""): string {
    const moves = this.live.machine.moves(operation).filter((move) => move.order);
    return listed(moves.map((move) => move.order.replace("{}", () => parts)));
  }

  private rows(kind: string, indices: number[]): string {
    return some(this.live.machine, kind, this.frame.labels.rows, indices);
  }

  private inner(kind: string, indices: number[]): string {
    return some(this.live.machine, kind, this.frame.labels.inner, indices);
  }
}
