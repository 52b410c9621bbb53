// Steps through the plan that Python states. It drives parts and reads them, and computes nothing.

import { clamp, range } from "../bits";
import type { Bits, Factors, Frame, Move, Operation, PlanStep } from "../data";
import type { Machine, Part } from "../machine";
import { caption, say, where } from "../words";
import type { LiveMachine } from "./live";

/** It yields after each timestep, and yields true when an operation has ended. */
export type Script = Generator<boolean, void>;

export class Controller {
  operation: Operation | null = null;
  column: number | null = null;
  product: Bits = [];
  private readonly machine: Machine;
  /** The operation has begun, and its end has not been told. */
  private isUnderWay = false;
  private owed: PlanStep[] = [];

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

  /** The paper's Algorithm 1. The last column may stay `onShow`, until the machine is next used. */
  *multiply(onShow = false): Script {
    const { loading, batch, clearing } = this.live.physics.plan;
    const resets = batch.filter(({ operation }) => onShow && operation === "reset_output");
    yield* this.clear();
    [this.column, this.product] = [null, []];
    yield* this.take(loading);
    for (let first = 0; first < this.factors.b[0].length; first += this.machine.spec.batch) {
      yield* this.clear();
      [this.column, this.owed] = [first, [...resets, ...clearing]];
      yield* this.take(batch.filter((step) => !resets.includes(step)));
    }
  }

  /** Ready the machine for another batch, if one has been worked. */
  clear(steps = this.owed): Script {
    this.owed = [];
    return this.take(steps, this.machine.spec.batch);
  }

  perform(operation: Operation): Script {
    const { loading, batch } = this.live.physics.plan;
    return this.take([...loading, ...batch].filter((step) => step.operation === operation));
  }

  /** Where a move sends one of its parts. */
  goal(to: Move["to"], part: Part): number {
    const [{ a, b }, j] = [this.factors, part.column ?? 0];
    const inputs = this.machine.ofKind(this.machine.roles.input);
    if (to === "inputs") return Number(this.live.setting(inputs[j]) > 0.5);
    if (to === "columns") return this.columns;
    if (to !== "given") return Number(to === "upper");
    return Number((part.row === null ? b[j][this.first + (part.slot ?? 0)] : a[part.row][j]) === "1");
  }

  /** The first column of the batch in hand. */
  get first(): number {
    return (this.column ?? 0) - ((this.column ?? 0) % this.machine.spec.batch);
  }

  private get columns(): number {
    return clamp(this.factors.b[0].length - this.first, 1, this.machine.spec.batch);
  }

  private *take(steps: PlanStep[], columns = this.columns): Script {
    for (const step of steps.filter(({ slot }) => slot < columns)) {
      yield* this.begin(step.operation);
      if (step.action === "read") {
        this.show(step);
        yield* this.end();
        this.check(step);
      } else if (step.action === "release") {
        yield* this.wait(step.pressed);
        for (const part of this.named(step.parts)) this.live.release(part);
      } else if (step.cams.length) yield* this.turn(step);
      else yield* this.move(step);
    }
    yield* this.end();
  }

  private *begin(operation: Operation): Script {
    if (operation !== this.operation) yield* this.end();
    [this.operation, this.isUnderWay] = [operation, true];
  }

  private *end(): Script {
    if (this.isUnderWay) yield true;
    this.isUnderWay = false;
  }

  private *move(step: PlanStep): Script {
    const { live } = this;
    const goal = (part: Part) => this.goal(step.to, part);
    const parts = this.named(step.parts).filter(
      (part) => !step.if_out_of_place || Math.abs(live.setting(part) - goal(part)) > step.thresholds.in_place,
    );
    for (const batch of live.physics.sequential || !parts.length ? parts.map((part) => [part]) : [parts]) {
      const moved = [...batch, ...this.followers(step)];
      for (const part of batch) live.send(part, goal(part));
      live.operations += moved.length;
      if (step.action === "drive") yield* this.waitFor(step, moved, moved.map(goal));
      for (const part of step.lets_go ? batch : []) live.release(part);
    }
  }

  private followers({ followers, inputs }: PlanStep): Part[] {
    const settings = this.named(inputs).map((input) => this.live.setting(input));
    return this.named(followers).filter((_, j) => !inputs.length || settings[j] > 0.5);
  }

  /** Step until each part has arrived, jammed or stalled, and the outputs that it may push stand too. */
  private *waitFor(step: PlanStep, moved: Part[], goals: number[]): Script {
    const { live } = this;
    const { glance, stall, patience, creep, follower_creep, arrived, in_place } = step.thresholds;
    const [watched, nearest] = [[...moved, ...this.named(step.pushed)], goals.map(() => Infinity)];
    for (let still = 0, waited = 0; still < glance + stall && waited < patience; waited += glance) {
      const before = watched.map((part) => live.setting(part));
      yield* this.wait(glance);
      const away = moved.map((part, n) => Math.abs(live.setting(part) - goals[n]));
      const stands = (part: Part, n: number) => {
        const change = Math.abs(live.setting(part) - before[n]);
        return part.kind === step.kind ? change <= creep || away[n] <= arrived : change <= follower_creep;
      };
      still = watched.every(stands) ? still + glance : 0;
      const jammed = still && step.may_jam ? live.blocks().map((block) => block.row) : [];
      if (still && moved.every((part, n) => away[n] <= in_place || jammed.includes(part.row ?? -1))) break;
      for (const n of range(away.length))
        if (away[n] < nearest[n] - arrived) [nearest[n], waited] = [away[n], 0];
    }
    if (!step.may_jam) live.engine.rest();
  }

  /** Turn a shaft, and follow its angle to tell which steps its cams are making. */
  private *turn(step: PlanStep): Script {
    const [{ live, first }, [shaft]] = [this, this.named(step.parts)];
    const turns = this.goal(step.to, shaft);
    const cams = step.cams.filter(({ slot }) => slot < (turns || Math.round(live.setting(shaft))));
    const isReached = ({ slot, at }: PlanStep) => live.setting(shaft) >= slot + at;
    live.send(shaft, turns);
    for (const cam of cams) {
      if (turns) {
        while (live.isMoving(shaft) && !isReached(cam)) yield* this.wait(0);
        if (!isReached(cam)) break;
        yield* this.begin(cam.operation);
        this.column = first + cam.slot;
      }
      if (cam.action !== "read") live.operations += cam.parts.length + this.followers(cam).length;
      else if (turns) this.show(cam);
    }
    while (live.isMoving(shaft)) yield* this.wait(0);
    if (!turns) return;
    const readings = cams.filter((cam) => cam.action === "read" && isReached(cam));
    for (const reading of readings) this.read(reading); // the one that counts is made once it has stopped
    yield* this.end();
    for (const reading of readings) this.check(reading);
    if (readings.length < turns) {
      throw new Error(
        say("unworked", {
          part: shaft.kind,
          place: where(shaft, live.setting(shaft)),
          column: this.factors.labels.columns[first + readings.length],
        }),
      );
    }
  }

  private show(step: PlanStep): void {
    this.read(step);
    this.live.operations += step.parts.length;
  }

  private read({ slot, thresholds }: PlanStep): void {
    const column = this.first + slot;
    const digits = this.machine.outputs(this.live.observe(), column, thresholds.readable);
    this.product = [...this.product.slice(0, column), digits];
  }

  private check({ slot, parts }: PlanStep): void {
    const part = this.named(parts)[this.product[this.first + slot].indexOf("?")];
    if (!part) return;
    this.product = this.product.slice(0, this.first + slot);
    throw new Error(say("half_way", { part: part.title }));
  }

  private named(names: string[]): Part[] {
    return names.map((name) => this.machine.named[name]);
  }

  /** At least one timestep. */
  private *wait(seconds: number): Script {
    for (const _ of range(Math.max(1, Math.round(seconds / this.live.engine.timestep)))) {
      this.live.step();
      yield false;
    }
  }
}
