// A machine in the page's engine. Every move is a drive of limited force, and nothing checks their order.

import { Vector3 } from "three";
import { type Block, type Drive, type Frame, IN_PLACE, type Physics, type Setup } from "../data";
import type { Machine, Part } from "../machine";
import { say } from "../words";
import { cast } from "./beams";
import { Hand } from "./hand";
import { Engine } from "./mujoco";

const DIVERGED = 10; // ranges beyond a hard stop that no sound simulation reaches

export class LiveMachine {
  readonly engine: Engine;
  readonly physics: Physics;
  readonly drives: Record<string, Drive>;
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
    this.drives = { ...setup.physics.drives };
    const { entry, input, output } = machine.roles;
    for (const [kind, { effort, speed }] of Object.entries(this.drives)) {
      if ([entry, input, output].includes(kind)) continue;
      // Without this, the weight of its 1s would activate a column.
      for (const part of machine.ofKind(kind)) this.engine.drive(part, part.lower, effort, speed);
    }
    this.engine.settle();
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
    const hand = this.hands.get(part) ?? new Hand(this.engine, part, this.drives[part.kind]);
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
      if (part.kind === this.machine.roles.entry || part.slot !== null) {
        this.release(part); // its own friction holds it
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
