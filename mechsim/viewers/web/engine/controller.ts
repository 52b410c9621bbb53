// Makes the moves of the cycle that Python states. It drives parts and reads them, and computes nothing.

import { range } from "../bits";
import { type Bits, type Factors, type Frame, IN_PLACE, type Move, type Operation } from "../data";
import type { Machine, Part } from "../machine";
import { caption, say } from "../words";
import type { LiveMachine } from "./live";

/** It yields after each timestep, and yields true when an operation has ended. */
export type Script = Generator<boolean, void>;

const GLANCE = 0.02; // s between two looks at the parts that are waited for
const CREEP = 2e-4; // of its range: a part that moves less between them stands
const STALL_GLANCES = 6; // for which a part that nothing stops must stand, before it is given up on
const MOST_GLANCES = 1500;

export class Controller {
  operation: Operation | null = null;
  column: number | null = null;
  product: Bits = [];
  private readonly machine: Machine;

  constructor(
    readonly live: LiveMachine,
    public factors: Factors,
  ) {
    this.machine = live.machine;
  }

  frame(closing: boolean): Frame {
    const { operation, column, product } = this;
    const doing = { operation, column, product, closing };
    const frame = { ...this.machine.unstarted(this.factors), ...this.live.observe(), ...doing };
    if (operation !== "evaluate_rows" && operation !== "report_output") frame.blocks = [];
    return { ...frame, caption: caption(this.machine, frame) };
  }

  /** The paper's Algorithm 1. */
  *multiply(): Script {
    const [{ tray }, columns] = [this.machine.spec, this.factors.b[0].length];
    const { operations } = this.machine;
    yield* this.perform("load_matrix");
    for (let column = 0; column < columns; column += tray || 1) {
      if (tray && column) yield* this.clearTray();
      this.column = column;
      if (tray) yield* this.multiplyTray(column, Math.min(tray, columns - column));
      else for (const operation of operations.slice(1)) yield* this.perform(operation);
    }
  }

  *perform(operation: Operation): Script {
    this.operation = operation;
    for (const move of this.machine.moves(operation)) yield* this.make(move);
    if (operation === "report_output") this.report();
    yield true;
    if (operation === "report_output") this.checkReadable(this.column ?? 0);
  }

  /** Where a move sends one of its parts. */
  goal(to: Move["to"], part: Part): number {
    const [{ a, b }, j] = [this.factors, part.column ?? 0];
    const inputs = this.machine.ofKind(this.machine.roles.input);
    if (to === "inputs") return Number(this.live.setting(inputs[j]) > 0.5);
    if (to !== "given") return Number(to === "upper");
    return Number((part.row === null ? b[j][(this.column ?? 0) + (part.slot ?? 0)] : a[part.row][j]) === "1");
  }

  private *make(move: Pick<Move, "kind" | "to"> & Partial<Move>): Script {
    const { live, machine } = this;
    const { entry, input, column, output } = machine.roles;
    const isOutOfPlace = (part: Part) => Math.abs(live.setting(part) - this.goal(move.to, part)) > IN_PLACE;
    const all = machine.ofKind(move.kind);
    const parts = [entry, input, column, output].includes(move.kind) ? all.filter(isOutOfPlace) : all;
    // A is loaded a column at a time.
    const turnOf = (part: Part) =>
      live.physics.sequential ? part.index : move.kind === entry && part.column;
    for (const turn of new Set(parts.map(turnOf))) {
      const [batch, followers] = [parts.filter((part) => turnOf(part) === turn), this.followers(move)];
      for (const part of batch) live.send(part, this.goal(move.to, part));
      live.operations += batch.length + followers.length;
      const goals = new Map([...batch, ...followers].map((part) => [part, this.goal(move.to, part)]));
      if (move.kind in live.drives) yield* this.waitFor(goals, move);
    }
  }

  private followers({ followers = "" }: Partial<Move>): Part[] {
    const parts = this.machine.ofKind(followers);
    if (followers !== this.machine.roles.column) return parts;
    const inputs = this.machine.ofKind(this.machine.roles.input, this.column ?? 0);
    return parts.filter((_, j) => this.live.setting(inputs[j]) > 0.5);
  }

  /** Step until each part has arrived, jammed or stalled, and the outputs that it may push stand too. */
  private *waitFor(goals: Map<Part, number>, move: Partial<Move>): Script {
    const { live, machine } = this;
    const pushed = move.may_jam || move.resets ? machine.ofKind(machine.roles.output) : [];
    const watched = [...goals.keys(), ...pushed];
    for (let glance = 0, still = 0; glance < MOST_GLANCES && still < STALL_GLANCES; glance++) {
      const before = watched.map((part) => live.setting(part));
      for (const _ of range(Math.max(2, Math.round(GLANCE / live.engine.timestep)))) yield* this.step();
      still = watched.some((part, n) => Math.abs(live.setting(part) - before[n]) > CREEP) ? 0 : still + 1;
      const jammed = still && move.may_jam ? live.blocks().map((block) => block.row) : [];
      const isThere = ([part, goal]: [Part, number]) =>
        Math.abs(live.setting(part) - goal) <= IN_PLACE || jammed.includes(part.row ?? -1);
      if (still && [...goals].every(isThere)) break;
    }
    if (!move.may_jam) live.engine.rest();
  }

  /** Set the tray, turn the shaft, and follow its angle to tell which operation the cams are making. */
  private *multiplyTray(first: number, turns: number): Script {
    const { live, machine } = this;
    const shaft = machine.named[machine.spec.cycle.shaft];
    yield* this.perform("read_vector");
    live.send(shaft, turns);
    for (const turn of range(turns)) {
      for (const operation of machine.operations.slice(2)) {
        for (const move of machine.moves(operation)) {
          while (live.isMoving(shaft) && live.setting(shaft) < turn + (move.during?.[0] ?? 0))
            yield* this.step();
          if (!live.isMoving(shaft)) break;
          if (this.operation !== operation && this.operation !== "read_vector") yield true;
          if (this.operation === "evaluate_rows") yield* this.showColumn();
          [this.operation, this.column] = [operation, first + turn];
          live.operations += 1 + this.followers(move).length;
        }
      }
    }
    while (live.isMoving(shaft)) yield* this.step();
    const seen = live.observe(); // the reading that counts is made once the shaft has stopped
    this.product = this.product
      .slice(0, first)
      .concat(range(turns).map((turn) => machine.outputs(seen, turn)));
    const worked = Math.floor(live.setting(shaft) + 0.5); // half way through a turn, the ladders are out
    this.product = this.product.slice(0, first + worked);
    yield true;
    for (const turn of range(Math.min(turns, worked))) this.checkReadable(first + turn);
    if (worked < turns) throw new Error(say("unworked", { part: shaft.kind, column: first + worked }));
  }

  private *showColumn(): Script {
    this.operation = "report_output";
    this.report();
    yield true;
  }

  private *clearTray(): Script {
    const { live, machine } = this;
    const shaft = machine.named[machine.spec.cycle.shaft];
    yield* this.make({ kind: machine.roles.input, to: "lower" });
    const timed = machine.moves().filter((move) => move.during);
    live.operations +=
      machine.spec.tray * timed.reduce((sum, move) => sum + 1 + this.followers(move).length, 0);
    live.send(shaft, 0);
    while (live.isMoving(shaft)) yield* this.step();
    yield* this.make({ kind: machine.roles.output, to: "lower" });
  }

  private report(): void {
    const [column, rows] = [this.column ?? 0, this.machine.spec.shape[0]];
    this.product = [...this.product.slice(0, column), this.machine.outputs(this.live.observe(), column)];
    this.live.operations += rows;
  }

  private checkReadable(column: number): void {
    const part = this.machine.ofKind(this.machine.roles.output, column)[this.product[column].indexOf("?")];
    if (!part) return;
    this.product = this.product.slice(0, column);
    throw new Error(say("half_way", { part: part.title }));
  }

  private *step(): Script {
    this.live.step();
    yield false;
  }
}
