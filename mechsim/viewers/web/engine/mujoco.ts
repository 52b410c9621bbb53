// MuJoCo's WebAssembly build, driven as `engines/mujoco/engine.py` drives it. Nothing can place a part.

import start, { type MainModule, type MjData, type MjModel } from "@mujoco/mujoco";
import wasm from "@mujoco/mujoco/mujoco.wasm";
import { Vector3 } from "three";
import { clamp } from "../bits";
import {
  data,
  type Elastic,
  type Physics,
  PUSH_BACK,
  SAME_GRAVITY,
  SEATING_SPEED,
  SERVO_GAIN,
  SLIPPING,
  type Timestep,
  unpack,
} from "../data";
import type { Machine, Part } from "../machine";

const NUDGE = 1e-200; // any outside force keeps an assembly awake
const [WIDE_AWAKE, DROWSY] = [-11, -2]; // in MuJoCo's count of an assembly's still steps
const SHORT = 1e-3; // m or rad: a drive this far from its target is still pushing

/** What pressed on `own` in the last step. The point and the force are in the bed's frame. */
export type Contact = { own: Part; other: Part; point: Vector3; force: Vector3 };

/** A joint's dry friction, which a drive aims at a target. */
interface Joint {
  part: Part;
  id: number;
  friction: number;
  driven: boolean;
  target: number;
  speed: number;
  effort: number;
}

let mj: MainModule;
let loading: Promise<void> | undefined;

export function loadEngine(): Promise<void> {
  loading ??= (async () => {
    mj = await start({ wasmBinary: await unpack(data.engine).arrayBuffer(), locateFile: () => wasm });
  })();
  return loading;
}

export class Engine {
  readonly timestep: number;
  private readonly m: MjModel;
  private readonly d: MjData;
  private readonly joints: Joint[] = [];
  private readonly jointOf = new Map<Part, Joint>();
  private readonly bodies: Part[] = [];
  private lean = Number.POSITIVE_INFINITY;

  constructor(
    private readonly machine: Machine,
    private readonly physics: Physics,
  ) {
    const m = mj.MjModel.from_xml_string(physics.mjcf);
    m.opt.iterations = physics.iterations;
    if (physics.sleeps) m.opt.enableflags |= mj.mjtEnableBit.mjENBL_SLEEP.value;
    m.opt.disableflags |= mj.mjtDisableBit.mjDSBL_AUTORESET.value | mj.mjtDisableBit.mjDSBL_EULERDAMP.value;
    [this.m, this.d, this.timestep] = [m, new mj.MjData(m), m.opt.timestep];
    for (const part of machine.parts) {
      this.bodies[mj.mj_name2id(m, mj.mjtObj.mjOBJ_BODY.value, part.name)] = part;
      if (!part.moves) continue;
      const id = mj.mj_name2id(m, mj.mjtObj.mjOBJ_JOINT.value, part.name);
      this.joints[id] = {
        part,
        id,
        friction: m.dof_frictionloss[id],
        driven: false,
        target: 0,
        speed: 0,
        effort: 0,
      };
      this.jointOf.set(part, this.joints[id]);
      this.release(part);
    }
  }

  position(part: Part): number {
    const joint = this.jointOf.get(part);
    return joint ? this.d.qpos[joint.id] : part.start;
  }

  positions(): Float32Array {
    const [qpos, named] = [this.d.qpos, this.machine.named];
    return Float32Array.from(this.machine.parts, (part) => {
      const [leader, ratio] = part.mimics ?? [part.name, 1];
      const joint = this.jointOf.get(named[leader]);
      return joint ? ratio * qpos[joint.id] : part.start;
    });
  }

  /** Of the part's drive, in the last step. */
  effort(part: Part): number {
    const joint = this.jointOf.get(part);
    return joint ? joint.effort + joint.friction * Math.sign(this.d.qvel[joint.id]) : 0;
  }

  /** From now on, urge the part to `target` with at most this effort and this speed. */
  drive(part: Part, target: number, effort: number, speed: number): void {
    const joint = this.jointOf.get(part);
    if (!joint) return; // it has seized
    this.d.qfrc_applied[joint.id] = NUDGE;
    const spare = effort + part.effort_error - joint.friction;
    if (spare > 0) this.aim(joint, true, spare, target, speed);
    else this.release(part);
  }

  /** Leave the part to its own friction and detents. */
  release(part: Part): void {
    const joint = this.jointOf.get(part);
    if (joint) this.aim(joint, false, joint.friction, this.position(part), SEATING_SPEED);
  }

  step(step = this.physics.step): void {
    const { m, d } = this;
    const [{ elastic }, rubbing] = [this.physics, this.begin(step)];
    if (!elastic) mj.mj_step2(m, d);
    else {
      const safer = this.saferThan(step, elastic);
      for (const other of safer) this.step(other);
      if (safer.length) return;
      mj.mj_checkAcc(m, d);
      mj.mj_Euler(m, d);
    }
    const { ne, efc_force, qpos: reached } = d;
    rubbing.forEach((joint, row) => {
      joint.effort = efc_force[ne + row];
      if (!joint.driven) this.stick(joint, reached[joint.id]);
    });
  }

  /** Let elastic parts, which are built straight, take up their weight. */
  settle(): void {
    const full: number[] = Array.from(this.m.opt.gravity);
    for (const step of this.physics.elastic?.settling ?? []) {
      this.m.opt.gravity.set(full.map((g) => g * step.weight));
      this.lean = Number.POSITIVE_INFINITY;
      this.countStill(WIDE_AWAKE);
      this.step(step);
      this.d.qvel.fill(0);
    }
  }

  /** What stands still may sleep. A part that is stopped short may not, as it would lose its contacts. */
  rest(): void {
    const { qfrc_applied, qpos } = this.d;
    for (const { id, driven, target } of this.joints) {
      qfrc_applied[id] = driven && Math.abs(target - qpos[id]) > SHORT ? NUDGE : 0;
    }
    this.countStill(DROWSY);
  }

  contacts(): Contact[] {
    const [all, contacts] = [this.d.contact, [] as Contact[]];
    for (let number = 0; number < all.size(); number++) {
      const contact = all.get(number);
      if (!contact) continue;
      const { efc_address: row, dim, frame, pos, geom1, geom2 } = contact;
      // The force along the normal is the sum of a friction pyramid's four edges, or else one row.
      const edges: Float64Array = this.d.efc_force.subarray(row, row + (dim > 1 ? 4 : 1));
      const normal = row < 0 ? 0 : edges.reduce((sum, edge) => sum + edge, 0);
      if (normal > 0) {
        const [one, other] = [geom1, geom2].map((geom) => this.bodies[this.m.geom_bodyid[geom]]);
        const [point, force] = [
          new Vector3().fromArray(pos),
          new Vector3().fromArray(frame).multiplyScalar(normal),
        ];
        contacts.push({ own: other, other: one, point, force });
        contacts.push({ own: one, other, point, force: force.clone().negate() });
      }
      contact.delete();
    }
    all.delete();
    return contacts;
  }

  close(): void {
    this.d.delete();
    this.m.delete();
  }

  /** Aim the drives and the friction, and return their joints. An elastic step is solved too. */
  private begin({ seconds, margin, weight }: Timestep): Joint[] {
    const { m, d, physics } = this;
    if (physics.elastic) {
      m.opt.timestep = seconds;
      for (const margins of [m.pair_margin, m.jnt_margin, m.tendon_margin]) margins.fill(margin);
    }
    this.tilt(weight);
    const awake = d.ntree_awake;
    mj.mj_step1(m, d);
    if (physics.elastic) {
      if (d.ntree_awake > awake) mj.mj_step1(m, d); // what a touch has just woken would lack its springs
      m.opt.iterations = 0; // the discrete integrator aims its constraints just before it solves
      mj.mj_forwardSkip(m, d, mj.mjtStage.mjSTAGE_VEL.value, 1);
      m.opt.iterations = physics.iterations;
    }
    // A view of the engine's memory lasts only until that memory grows, so each step takes its own.
    const { ne, nf, nefc, efc_id, efc_aref, qpos, qvel } = d;
    const rubbing: Joint[] = Array.from(efc_id.subarray(ne, ne + nf), (id: number) => this.joints[id]);
    rubbing.forEach(({ id, target, speed }, row) => {
      const wanted = clamp(((target - qpos[id]) * SERVO_GAIN) / seconds, -speed, speed);
      efc_aref[ne + row] = (wanted - qvel[id]) / seconds;
    });
    if (margin) {
      const { efc_pos, efc_type } = d;
      const efc_vel = d.efc_vel.slice();
      // Friction's rows, in opposite pairs, count sliding as approach. Parts that will not touch pass freely.
      for (let row = ne + nf; row < nefc; row++) {
        if (efc_type[row] !== mj.mjtConstraint.mjCNSTR_CONTACT_PYRAMIDAL.value) continue;
        const parting = (efc_vel[row] + efc_vel[++row]) / 2;
        if (efc_pos[row] + parting * seconds > (physics.elastic?.touching ?? 0) * margin)
          efc_vel.fill(parting, row - 1, row + 1);
      }
      const pushingBack = Math.max(seconds, this.timestep) / PUSH_BACK;
      for (let row = ne + nf; row < nefc; row++) {
        const closing = -Math.max(efc_pos[row] / seconds, efc_pos[row] / pushingBack);
        efc_aref[row] = (closing - efc_vel[row]) / seconds;
      }
    }
    if (physics.elastic) mj.mj_fwdConstraint(m, d);
    return rubbing;
  }

  /** The steps to take in place of one that has been solved, if it proves too violent. */
  private saferThan(step: Timestep, { margin, kinks, spring_backs, split, shortest }: Elastic): Timestep[] {
    const [{ qacc }, { seconds }] = [this.d, step];
    const exceeds = (limits: Record<string, number>) =>
      this.joints.some(({ id, part }) => Math.abs(qacc[id]) * seconds ** 2 > limits[part.name]);
    if (seconds > shortest && (exceeds(kinks) || this.actsAcrossAGap(step)))
      return Array(split).fill({ ...step, margin, seconds: seconds / split });
    return !step.margin && exceeds(spring_backs) ? [{ ...step, margin }] : [];
  }

  /** Whether parts that are apart hold each other back. In shorter steps, their corners may miss. */
  private actsAcrossAGap({ seconds, margin }: Timestep): boolean {
    if (!margin || seconds > this.timestep) return false;
    const { efc_type, efc_pos, efc_force } = this.d;
    const [contact, touching] = [
      mj.mjtConstraint.mjCNSTR_CONTACT_FRICTIONLESS.value,
      this.physics.elastic?.touching ?? 0,
    ];
    return efc_force.some(
      (force: number, row: number) =>
        force > 0 && efc_type[row] >= contact && efc_pos[row] > touching * margin,
    );
  }

  private aim(joint: Joint, driven: boolean, effort: number, target: number, speed: number): void {
    this.m.dof_frictionloss[joint.id] = effort;
    Object.assign(joint, { driven, target, speed });
  }

  /** Real friction sticks: a joint is held where it last slipped, or to the stop whose detent it is in. */
  private stick(joint: Joint, position: number): void {
    const { lower, span, detent } = joint.part;
    if (Math.abs(joint.effort) >= SLIPPING * joint.friction) joint.target = position;
    if (detent && position < lower + detent) joint.target = lower;
    if (detent && position > lower + span - detent) joint.target = lower + span;
  }

  /** The machine feels its bed's angle as a turn of gravity, and the bed bears the weight of it all. */
  private tilt(weight: number): void {
    if (!this.physics.tilt) return;
    const { bed, gravity, moment, shifts } = this.physics.tilt;
    const { named } = this.machine;
    const angle = this.position(named[bed]);
    const [along, down] = [weight * gravity * Math.sin(angle), -weight * gravity * Math.cos(angle)];
    if (gravity * Math.abs(angle - this.lean) > SAME_GRAVITY) {
      this.lean = angle;
      this.m.opt.gravity.set([along, 0, down]);
      this.d.qfrc_applied.fill(NUDGE);
    }
    const arm = new Vector3(...moment);
    for (const name in shifts) arm.addScaledVector(new Vector3(...shifts[name]), this.position(named[name]));
    const joint = this.jointOf.get(named[bed]);
    if (joint) this.d.qfrc_applied[joint.id] = arm.z * along - arm.x * down;
  }

  private countStill(count: number): void {
    const trees: Int32Array = this.d.tree_asleep;
    trees.set(trees.map((state) => (state < 0 ? count : state)));
  }
}
