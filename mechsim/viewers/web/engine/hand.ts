// A drive on one part, whose aim may change at any moment. `Drive` in `machines/drives.py` has its law.

import { clamp } from "../bits";
import { type Drive, SERVO_GAIN, type Thresholds } from "../data";
import type { Part } from "../machine";
import type { Engine } from "./mujoco";

const FEWEST_RAMP_STEPS = 3;

/** Places are settings: 0 at the part's lower stop and 1 at its upper one, or a shaft's turns. */
export class Hand {
  aim: number;
  setting: number;
  /** It follows a pointer, and so its move is never over. */
  dragging = false;
  private velocity = 0;
  private still = 0;
  private mark: number;

  constructor(
    private readonly engine: Engine,
    readonly part: Part,
    private readonly drive: Drive,
    private readonly thresholds: Thresholds,
  ) {
    this.aim = this.mark = this.setting = (engine.position(part) - part.lower) / part.span;
  }

  get arrived(): boolean {
    return (
      Math.abs(this.aim - this.setting) < this.thresholds.arrived &&
      Math.abs(this.velocity) < this.drive.speed / 4
    );
  }

  get stopped(): boolean {
    return this.still > this.thresholds.glance + this.thresholds.stall && !this.arrived;
  }

  /** No engine is given a seized joint, against which a drive spends all that it has. */
  get force(): number {
    return this.part.moves ? this.engine.effort(this.part) : this.drive.effort * Math.sign(this.aim);
  }

  point(aim: number): void {
    if ((aim - this.setting) * (this.aim - this.setting) <= 0 || this.arrived)
      [this.mark, this.still] = [this.setting, 0];
    this.aim = aim;
  }

  /** Command the drive for the next timestep. Easing it keeps a sudden turn from shaking hinges loose. */
  urge(): void {
    const [{ effort, speed, ramp }, { timestep }] = [this.drive, this.engine];
    if (!ramp) {
      this.press();
      return;
    }
    const away = (this.aim - this.setting) * this.part.span;
    const gain = speed * Math.min(timestep / ramp, 1 / FEWEST_RAMP_STEPS);
    const further = Math.floor(Math.sqrt(0.25 + (2 * Math.abs(away)) / gain / timestep) - 0.5);
    const braking = Math.abs(away) / timestep / (further + 1) + (gain * further) / 2;
    this.velocity += clamp(Math.sign(away) * Math.min(braking, speed) - this.velocity, -gain, gain);
    const ahead = this.place(this.setting) + (this.velocity * timestep) / SERVO_GAIN;
    this.engine.drive(this.part, ahead, effort, Math.abs(this.velocity));
  }

  /** Leave the drive on, aimed where the hand is. */
  press(): void {
    this.engine.drive(this.part, this.place(this.aim), this.drive.effort, this.drive.speed);
  }

  /** Take in what the last timestep did. */
  feel(): void {
    this.setting = (this.engine.position(this.part) - this.part.lower) / this.part.span;
    this.still += this.engine.timestep;
    const way = Math.sign(this.aim - this.mark); // to shake against an obstacle is no progress
    if ((this.setting - this.mark) * way > this.thresholds.creep || this.velocity * way < 0)
      [this.mark, this.still] = [this.setting, 0];
  }

  private place(setting: number): number {
    return this.part.lower + setting * this.part.span;
  }
}
