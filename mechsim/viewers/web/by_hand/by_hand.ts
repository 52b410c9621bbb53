// A machine that runs live, with the user as its controller.

import { clamp, has, range } from "../bits";
import {
  type Bits,
  type Cell,
  type Factors,
  type Frame,
  IN_PLACE,
  type Move,
  type Setup,
  type Wrong,
} from "../data";
import { Controller, type Script } from "../engine/controller";
import { LiveMachine } from "../engine/live";
import type { Machine, Part } from "../machine";
import type { Action, Flip, Mode } from "../mode";
import { say, sentences, spelledOut } from "../words";
import { advice, felt } from "./advice";
import { Table } from "./table";
import { Tray } from "./tray";

const TICK = 0.02; // s of the machine's time between two looks at it
const QUIET_TICKS = 25; // for which nothing has moved, before the engine is left alone
const IDLE_TICKS = 200; // for which no hand has moved a part: what still stirs then only shakes
const QUIET = 1e-5; // m or rad

/** All that was done, by tick. The engine repeats itself exactly, so this brings a machine back. */
export type History = { a: Bits; b: Bits; actions: [number, Action][]; ticks: number };

export class ByHand implements Mode {
  readonly live: LiveMachine;
  readonly byHand = this;
  frame: Frame;
  chosen?: Cell;
  private readonly controller: Controller;
  readonly history: History;
  private readonly reader: Table | Tray;
  /** The moves that bring the next columns of B to a tray, while they are being made. */
  private changing?: Script;
  /** That were asked for in the meantime. */
  private turnsAsked = 0;
  private isBackwards = false;
  private idle = 0;
  private mark: Float32Array;
  private quiet = 0;
  private owed = 0;
  /** Its engine has failed, or is closed. */
  private isOver = false;

  /** It starts with A loaded and every input at 0, or with B on its tray. */
  constructor(
    readonly machine: Machine,
    setup: Setup,
    private readonly flipBit: Flip,
    past?: History,
  ) {
    const { a, b } = past ?? setup;
    const [live, { jamming }] = [new LiveMachine(machine, setup), machine.spec.cycle];
    [this.live, this.history] = [live, { a, b, actions: [], ticks: 0 }];
    this.controller = new Controller(live, { a, b, labels: setup.labels });
    Array.from(this.controller.perform("load_matrix"));
    if (live.turning) Array.from(this.controller.perform("read_vector"));
    this.reader = live.turning ? new Tray(live, live.turning) : new Table(live);
    const push = live.drives[jamming];
    if (push) live.drives[jamming] = { ...push, effort: Math.max(push.effort, live.physics.hand_force) };
    [live.operations, live.letsGo] = [0, true];
    this.frame = this.look();
    this.mark = this.frame.joints;
    for (const [tick, action] of past?.actions ?? []) {
      this.runUntil(tick);
      this.act(...action);
    }
    this.runUntil(past?.ticks ?? 0);
  }

  /** A busy computer slows the machine down, and skips no step. */
  advance(seconds: number): boolean {
    this.owed = this.isStill ? 0 : this.owed + seconds;
    const ticks = Math.floor(this.owed / TICK);
    this.owed -= ticks * TICK;
    this.runUntil(this.history.ticks + ticks);
    return !this.isStill;
  }

  act(...action: Action): void {
    if (this.isOver) return;
    this.history.actions.push([this.history.ticks, action]);
    [this.quiet, this.idle, this.chosen] = [0, 0, undefined];
    this.isBackwards &&= action[0] === "letGo";
    const { named } = this.machine;
    if (this.changing) this.turnsAsked += Number(this.asksForATurn(action));
    else if (action[0] === "work") this.work(named[action[1]]);
    else if (action[0] === "drag") this.drag(named[action[1]], action[2]);
    else if (action[0] === "letGo") this.letGo(named[action[1]]);
    else if (action[0] === "press") this.press(action[1], action[2]);
    else this.take(action[1], action[2]);
    this.frame = this.look();
  }

  /** A and a tray's B are the job's, so that the address and Undo follow them. */
  flip(part: Part): void {
    const bit = this.bitOf(part);
    if (bit) this.flipBit(...bit);
    else this.act("work", part.name);
  }

  /** Let go of a dragged part. If it was taken to its other stop, the job's bit in it flips. */
  drop(part: Part): void {
    this.act("letGo", part.name);
    if (this.bitOf(part) && Math.round(this.live.aimOf(part)) !== this.controller.goal("given", part))
      this.flip(part);
  }

  get factors(): Factors {
    return this.controller.factors;
  }

  get wrong(): Wrong[] {
    return this.reader.wrong;
  }

  get wrongRows(): number[] | undefined {
    return this.reader instanceof Table ? this.reader.wrongRows : undefined;
  }

  /** Other bits can be put in as it stands. A tray must first be at its start. */
  get isOpenToChange(): boolean {
    const { reader, live } = this;
    return (
      reader instanceof Table ||
      !(
        this.changing ||
        this.controller.first ||
        live.setting(reader.shaft) > IN_PLACE ||
        live.isMoving(reader.shaft)
      )
    );
  }

  get caption(): string {
    const { machine, frame, chosen } = this;
    if (!chosen || chosen.column >= frame.product.length) return frame.caption;
    return spelledOut(
      machine,
      frame,
      chosen,
      undefined,
      this.wrong.find((cell) => has([cell], chosen.row, chosen.column)),
    );
  }

  choose(cell?: Cell): boolean {
    const isRead = cell !== undefined && cell.column < this.frame.product.length;
    this.chosen = isRead && !(this.chosen && has([this.chosen], cell.row, cell.column)) ? cell : undefined;
    return isRead;
  }

  close(): void {
    this.isOver = true;
    this.live.engine.close();
  }

  private get isStill(): boolean {
    return this.quiet > QUIET_TICKS || this.idle > IDLE_TICKS || this.isOver;
  }

  private bitOf({ kind, row, column, slot }: Part): Parameters<Flip> | undefined {
    if (kind === this.machine.roles.entry) return ["a", { row: row ?? 0, column: column ?? 0 }];
    if (kind !== this.machine.roles.input || slot === null) return undefined;
    const place = this.controller.first + slot;
    return place < this.frame.b[0].length ? ["b", { row: column ?? 0, column: place }] : undefined;
  }

  private take(a: Bits, b: Bits): void {
    const { controller, machine } = this;
    const parts = machine.parts.filter((part) => part.name === part.whole && this.bitOf(part));
    const before = parts.map((part) => controller.goal("given", part));
    controller.factors = { ...controller.factors, a, b };
    parts.forEach((part, number) => {
      if (controller.goal("given", part) !== before[number]) this.move(part, 1 - before[number]);
    });
  }

  /** Send a part the other way. A row that is out at all comes home, and a shaft makes its next turn. */
  private work(part: Part): void {
    const aim = this.live.aimOf(part);
    const next = Math.floor(aim + IN_PLACE) + 1;
    if (part.type !== "continuous")
      this.move(part, Number(aim < (part.kind === this.machine.spec.cycle.jamming ? IN_PLACE : 0.5)));
    else if (this.needsAnotherTray(part, next)) [this.changing, this.turnsAsked] = [this.changeTray(part), 1];
    else this.move(part, next);
  }

  private asksForATurn([verb, name, to]: Action): boolean {
    return (
      this.reader instanceof Tray && name === this.reader.shaft.name && (verb === "work" || to === "upper")
    );
  }

  private needsAnotherTray(part: Part, turns: number): boolean {
    const { batch } = this.machine.spec;
    return (
      part.type === "continuous" && turns > batch && this.controller.first + batch < this.frame.b[0].length
    );
  }

  /** Finish this tray, and let the plan clear it and set the next. */
  private *changeTray(shaft: Part): Script {
    const { live, controller, machine } = this;
    const tray = this.reader as Tray;
    for (; live.isMoving(shaft); yield false) live.step();
    if (live.setting(shaft) < machine.spec.batch - IN_PLACE) return; // it has stalled
    tray.putAside(this.look());
    yield* controller.clear(live.physics.plan.clearing);
    controller.column = controller.first + machine.spec.batch;
    yield* controller.perform("read_vector");
    tray.begin();
  }

  private step(): void {
    if (!this.changing) this.live.step();
    else if (this.changing.next().done) {
      const [{ shaft }, turns] = [this.reader as Tray, this.turnsAsked];
      [this.changing, this.turnsAsked] = [undefined, 0];
      for (const _ of range(this.live.setting(shaft) < IN_PLACE ? turns : 0)) {
        if (this.changing) this.turnsAsked++;
        else this.work(shaft);
      }
    }
  }

  private press(kind: string, to: Move["to"]): void {
    if (this.reader instanceof Table)
      this.controller.column = this.reader.product.length % this.frame.b[0].length;
    const inputs = this.machine.ofKind(this.machine.roles.input); // which may still be on their way
    for (const [j, part] of this.machine.ofKind(kind).entries()) {
      if (part.type === "continuous" && to === "upper") this.work(part);
      else if (to === "inputs") this.move(part, Math.round(this.live.aimOf(inputs[j])));
      else this.move(part, this.controller.goal(to, part));
    }
  }

  /** That is one operation, unless the part is there or on its way. */
  private move(part: Part, aim: number): void {
    if (Math.abs(this.live.aimOf(part) - this.within(part, aim)) <= IN_PLACE) return;
    this.count();
    this.live.send(part, this.within(part, aim));
  }

  private drag(part: Part, aim: number): void {
    const hand = this.live.handOn(part);
    if (
      !hand.dragging &&
      hand.setting > this.machine.spec.batch - IN_PLACE &&
      this.needsAnotherTray(part, aim)
    ) {
      [this.changing, this.turnsAsked] = [this.changeTray(part), 1];
      return;
    }
    if (!hand.dragging) this.count();
    [hand.dragging, this.isBackwards] = [true, part.type === "continuous" && aim < -IN_PLACE];
    hand.point(this.within(part, aim));
  }

  /** A row stays where it is, and a shaft catches up with the pointer. Other parts go to the nearer stop. */
  private letGo(part: Part): void {
    const hand = this.live.handOn(part);
    const isFlick = hand.aim < IN_PLACE || (hand.aim > 1 - IN_PLACE && !hand.stopped); // it outran the row
    hand.dragging = false;
    if (part.type === "continuous") return;
    if (part.kind !== this.machine.spec.cycle.jamming || isFlick) hand.point(Math.round(hand.aim));
    else this.live.release(part);
  }

  private within(part: Part, aim: number): number {
    return clamp(aim, 0, part.type === "continuous" ? this.controller.goal("columns", part) : 1);
  }

  private count(): void {
    this.live.operations++;
    this.live.gaveUp = undefined;
  }

  private runUntil(tick: number): void {
    const { live, history } = this;
    try {
      for (; history.ticks < tick && !this.isStill; history.ticks++) {
        for (const _ of range(Math.ceil(TICK / live.engine.timestep))) this.step();
        const isAtWork =
          this.changing || [...live.hands.values()].some((hand) => !hand.stopped && !hand.arrived);
        [this.idle, this.quiet] = [isAtWork ? 0 : this.idle + 1, this.changing ? 0 : this.quiet];
        this.bringResetterHome();
        const joints = live.engine.positions();
        if (joints.some((position, index) => !(Math.abs(position - this.mark[index]) <= QUIET))) {
          [this.mark, this.quiet] = [joints, 0];
        } else if (++this.quiet > QUIET_TICKS) live.engine.rest();
        this.frame = this.look();
      }
    } catch (error) {
      this.isOver = true;
      this.frame = { ...this.frame, caption: say("failed", { cause: (error as Error).message }) };
    }
  }

  private bringResetterHome(): void {
    const { live, machine } = this;
    for (const part of machine.movedBy((move) => move.resets)) {
      const hand = live.hands.get(part);
      if (live.aimOf(part) < 0.5 || hand?.dragging || live.isMoving(part)) continue;
      if (hand) live.gaveUp = hand;
      live.hands.delete(part);
      live.send(part, 0);
    }
  }

  private look(): Frame {
    const { live, reader } = this;
    const frame = reader.read({ ...this.machine.unstarted(this.controller.factors), ...live.observe() });
    let told = reader instanceof Table ? advice(live, reader, frame) : frame.caption;
    if (reader instanceof Tray && this.isBackwards) told = say("other_way", { shaft: reader.shaft.title });
    return { ...frame, caption: sentences(felt(live, frame), told) };
  }
}
