// A machine in the page's engine. Every move is a drive of limited force, and nothing checks their order.

import { Vector3 } from "three";
import {
  type Block,
  DIVERGED,
  type Drive,
  type Frame,
  IN_PLACE,
  type Physics,
  type PlanStep,
  type Setup,
} from "../data";
import type { Machine, Part } from "../machine";
import { say } from "../words";
import { cast } from "./beams";
import { Hand } from "./hand";
import { Engine } from "./mujoco";

export class LiveMachine {
  readonly engine: Engine;
  readonly physics: Physics;
  readonly drives: Record<string, Drive> = {};
  /** For each kind of part that has a drive, a step of the plan that drives it. */
  readonly steps: Record<string, PlanStep> = {};
  /** Where no controller does it, a hand lets go of the parts that their own friction holds. */
  letsGo = false;
  /** Those that are moving a part, holding it, or pressing it against what stopped it. */
  readonly hands = new Map<Part, Hand>();
  /** The parts that are switched and not moved, and that are on: the lamps. */
  readonly lit = new Set<Part>();
  gaveUp?: Hand;
  operations = 0;
  seconds = 0;

  /** It is built with every entry at 0. `loadEngine` must have finished. */
  constructor(
    readonly machine: Machine,
    setup: Setup,
  ) {
    if (!setup.physics) throw new Error(setup.refusal);
    this.physics = setup.physics;
    this.engine = new Engine(machine, setup.physics);
    const { start, loading, batch, clearing } = setup.physics.plan;
    for (const step of [...loading, ...batch, ...clearing]) {
      if (step.drive) [this.drives[step.kind], this.steps[step.kind]] = [step.drive, step];
    }
    for (const part of start.flatMap(({ parts }) => parts.map((name) => machine.named[name]))) {
      this.engine.drive(part, part.lower, this.drives[part.kind].effort, this.drives[part.kind].speed);
    }
    this.engine.settle();
  }

  /** The step in which cams make the others, on a machine that has one. */
  get turning(): PlanStep | undefined {
    return this.physics.plan.batch.find(({ cams }) => cams.length);
  }

  setting(part: Part): number {
    return part.kind in this.drives || part.moves
      ? (this.engine.position(part) - part.lower) / part.span
      : Number(this.lit.has(part));
  }

  /** Where a part is being sent, or else where it stands. */
  aimOf(part: Part): number {
    return this.hands.get(part)?.aim ?? this.setting(part);
  }

  isMoving(part: Part): boolean {
    return this.hands.get(part)?.stopped === false;
  }

  send(part: Part, aim: number): void {
    if (part.kind in this.drives) this.handOn(part).point(aim);
    else if (aim) this.lit.add(part);
    else this.lit.delete(part);
  }

  handOn(part: Part): Hand {
    const hand =
      this.hands.get(part) ??
      new Hand(this.engine, part, this.drives[part.kind], this.steps[part.kind].thresholds);
    this.hands.set(part, hand);
    return hand;
  }

  release(part: Part): void {
    this.hands.delete(part);
    this.engine.release(part);
  }

  step(): void {
    for (const hand of this.hands.values()) hand.urge();
    this.engine.step();
    this.seconds += this.engine.timestep;
    for (const [part, hand] of this.hands) {
      hand.feel();
      if (hand.dragging || !(hand.arrived || hand.stopped)) continue;
      const isInPlace = Math.abs(hand.aim - hand.setting) <= IN_PLACE;
      if (this.letsGo && (this.steps[part.kind].lets_go || this.steps[part.kind].pressed)) {
        this.release(part);
        if (!isInPlace) this.gaveUp = hand;
      } else if (isInPlace) {
        hand.press();
        this.hands.delete(part);
      }
    }
  }

  observe(): Pick<Frame, "joints" | "blocks" | "beams" | "seconds" | "operations"> {
    const { machine, physics, seconds, operations } = this;
    const joints = this.engine.positions();
    if (
      machine.parts.some((part) => part.has_stops && !(Math.abs(joints[part.index]) < DIVERGED * part.span))
    ) {
      throw new Error(say("diverged"));
    }
    const rows = Array.from(this.lit, (lamp) => lamp.row ?? 0).sort((a, b) => a - b);
    const stops = physics.beams && rows.length ? cast(machine, physics.beams, joints, rows) : undefined;
    return { joints, seconds, operations, beams: stops?.beams ?? [], blocks: stops?.blocks ?? this.blocks() };
  }

  /** One for each column that presses a row back, with its contacts' forces summed. */
  blocks(): Block[] {
    const found = new Map<string, { block: Block; force: Vector3 }>();
    for (const { own, other, point, force } of this.engine.contacts()) {
      const [row, column] = [own.row, other.column];
      if (own.kind !== this.machine.roles.row || row === null || column === null || force.x >= 0) continue;
      const sum = found.get(`${row},${column}`)?.force.add(force) ?? new Vector3().copy(force);
      const block = { row, column, point: point.toArray(), newtons: sum.length(), by_entry: true };
      found.set(`${row},${column}`, { block, force: sum });
    }
    return Array.from(found.values(), ({ block }) => block).sort(
      (a, b) => a.row - b.row || a.column - b.column,
    );
  }
}
