// A machine's parts, and where they stand for given positions of their joints.

import { Euler, Matrix4, Vector3 } from "three";
import { digit } from "./bits";
import type { Factors, Frame, MachineSpec, Mark, Move, Operation, PartSpec, Role, Vec3 } from "./data";

export type Part = PartSpec & { index: number };
type Seen = Pick<Frame, "joints" | "beams">;

export function placement(position: Vec3, [roll, pitch, yaw]: Vec3): Matrix4 {
  return new Matrix4().makeRotationFromEuler(new Euler(roll, pitch, yaw, "ZYX")).setPosition(...position);
}

/** The column of B that the inputs and the outputs show, or showed last. */
export function shownColumn({ column, product, b }: Frame): number {
  return Math.min(column ?? Math.max(product.length - 1, 0), b[0].length - 1);
}

export class Machine {
  readonly parts: Part[];
  readonly named: Record<string, Part> = {};
  readonly roles: Record<Role, string>;
  /** The paper's six, in the order of a run. */
  readonly operations: Operation[];
  private readonly kinds: Record<string, Part[]> = {};
  private readonly origins: Matrix4[];

  constructor(readonly spec: MachineSpec) {
    this.parts = spec.parts.map((part, index) => ({ ...part, index }));
    this.roles = spec.cycle.roles;
    this.operations = Object.keys(spec.cycle.operations) as Operation[];
    this.origins = this.parts.map((part) => placement(part.origin, part.rpy));
    for (const part of this.parts) {
      this.named[part.name] = part;
      this.kinds[part.kind] ??= [];
      if (part.name === part.whole) this.kinds[part.kind].push(part);
    }
  }

  /** With a `column` of B, only those that serve it. */
  ofKind(kind: string, column?: number): Part[] {
    const parts = this.kinds[kind] ?? [];
    if (column === undefined) return parts;
    return parts.filter((part) => part.slot === null || part.slot === column % this.spec.batch);
  }

  entry(row: number, column: number): Part | undefined {
    return this.named[`${this.roles.entry}_${row}_${column}`];
  }

  /** The moves of one operation, or of all six. */
  moves(operation?: Operation): Move[] {
    const { operations } = this.spec.cycle;
    return (operation ? [operations[operation]] : Object.values(operations)).flatMap((stage) => stage.moves);
  }

  /** The parts that the first such move of the cycle sends. */
  movedBy(isIt: (move: Move) => boolean): Part[] {
    return this.ofKind(this.moves().find(isIt)?.kind ?? "");
  }

  /** From 0 at the part's lower stop to 1 at its upper one, or a shaft's turns. */
  setting(part: Part, { joints }: Seen): number {
    return (joints[part.index] - part.lower) / part.span;
  }

  inputs(seen: Seen, column: number): string {
    const digits = this.ofKind(this.roles.input, column).map((part) => digit(this.setting(part, seen)));
    return digits.join("");
  }

  /** An output shows 1 at its lower stop, unless it sees a beam. */
  outputs(seen: Seen, column: number, readable?: number): string {
    const isLit = (part: Part) => seen.beams.some((beam) => beam.row === part.row && beam.seen);
    const show = (part: Part) => (isLit(part) ? "0" : digit(1 - this.setting(part, seen), readable));
    return this.ofKind(this.roles.output, column).map(show).join("");
  }

  /** The middle of one of a part's shapes. */
  middleOf(name: string, shape = 0): Mark {
    const { look, row } = this.named[name];
    return { part: name, point: this.spec.looks[look][shape]?.centre ?? [0, 0, 0], row };
  }

  /** Each part's frame in the world. */
  poses(joints: Float32Array): Matrix4[] {
    const poses: Matrix4[] = [];
    for (const { index, type, axis, parent } of this.parts) {
      const [along, position] = [new Vector3(...axis), joints[index]];
      const pose = new Matrix4();
      if (type === "prismatic") pose.setPosition(along.multiplyScalar(position));
      else pose.makeRotationAxis(along, position);
      pose.premultiply(this.origins[index]);
      poses.push(parent ? pose.premultiply(poses[this.named[parent].index]) : pose);
    }
    return poses;
  }

  /** The machine as it is built. */
  unstarted({ a, b, labels }: Factors): Frame {
    const joints = Float32Array.from(this.parts, (part) => part.start);
    const before = { operation: null, column: null, round: 0, seconds: 0, operations: 0, closing: true };
    const caption = this.spec.legend.opening;
    return { ...before, a, b, labels, joints, blocks: [], beams: [], product: [], caption };
  }
}
