// Turns presses on the picture into taps on parts, and into drags that aim a hand.

import { Plane, Vector2, Vector3 } from "three";
import { range } from "../bits";
import type { Machine, Part } from "../machine";
import type { Mode } from "../mode";
import type { Hit, Stage } from "./stage";

const REACH: Record<string, number> = { mouse: 10, pen: 12, touch: 24 }; // pixels from a part to take it
const SLIP = 6; // pixels that a tap may move
const SHORTEST = 36; // pixels for a whole stroke, however the part is seen
const LEVER = 0.45; // pitches: a thin shaft is turned as if by a lever on top of it

/** Gives the setting that the hand is to aim for, with the pointer at this pixel. */
type Grip = (pixel: Vector2) => number;

export class Pointer {
  /** The part that is being dragged, and where the pointer is. */
  held?: { part: Part; pixel: Vector2 };
  private press?: { id: number; pixel: Vector2; tapped?: Part; surely: boolean; handle?: Part; grip?: Grip };

  /** `tap` is told whether the pointer was surely on that part, as a finger never is. */
  constructor(
    private readonly stage: Stage,
    private readonly mode: () => Mode,
    private readonly tap: (part: Part | undefined, surely: boolean) => void,
    private readonly changed: () => void,
  ) {
    stage.canvas.addEventListener("pointerdown", (event) => this.down(event), { capture: true });
    stage.canvas.addEventListener("pointermove", (event) => this.move(event));
    for (const type of ["pointerup", "pointercancel"] as const) {
      stage.canvas.addEventListener(type, (event) => this.up(event));
    }
  }

  /** A press on the `digit` over a part is a sure tap on that part, unless it turns into a drag. */
  down(event: PointerEvent, digit?: Part): void {
    if (!event.isPrimary || event.button) {
      if (!this.held) this.press = undefined; // two fingers move the camera
      return;
    }
    const [pixel, { machine, byHand }] = [this.pixelOf(event), this.mode()];
    const direct = this.stage.hit(pixel);
    const under = digit && { part: digit, point: this.stage.locate(machine.middleOf(digit.name)) };
    const taken = byHand && (this.nearestHandle(machine, pixel, event.pointerType) ?? under);
    const handle = taken && machine.named[taken.part.handle ?? ""];
    const tapped = under ?? (direct?.part.kind === machine.roles.entry ? direct : (taken ?? direct));
    const grip =
      taken && handle && handle.kind in byHand.live.drives ? this.gripOn(handle, taken, pixel) : undefined;
    const surely = Boolean(digit) || (event.pointerType !== "touch" && tapped?.part === direct?.part);
    this.press = { id: event.pointerId, pixel, tapped: tapped?.part, surely, handle, grip };
    this.stage.controls.enabled = !grip;
    this.stage.canvas.setPointerCapture(event.pointerId);
  }

  private pixelOf({ clientX, clientY }: PointerEvent): Vector2 {
    const { x, y } = this.stage.canvas.getBoundingClientRect();
    return new Vector2(clientX - x, clientY - y);
  }

  private move(event: PointerEvent): void {
    const [pixel, { press }, { byHand }] = [this.pixelOf(event), this, this.mode()];
    if (!event.buttons)
      this.stage.canvas.style.cursor = byHand && this.stage.hit(pixel)?.part.handle ? "grab" : "";
    if (press?.id !== event.pointerId || (!this.held && pixel.distanceTo(press.pixel) < SLIP)) return;
    if (press.grip && press.handle) {
      this.held = { part: press.handle, pixel };
      byHand?.act("drag", press.handle.name, press.grip(pixel));
      this.changed();
    } else this.press = undefined;
  }

  private up(event: PointerEvent): void {
    if (this.press?.id !== event.pointerId) return;
    if (this.held) this.mode().byHand?.drop(this.held.part);
    else if (event.type === "pointerup") this.tap(this.press.tapped, this.press.surely);
    this.press = this.held = undefined;
    this.stage.controls.enabled = true;
    this.changed();
  }

  /** An entry is taken only by a mouse that is right on it, and the board only if nothing else is near. */
  private nearestHandle(machine: Machine, pixel: Vector2, pointer: string): Hit | undefined {
    let board: Hit | undefined;
    for (const n of range(41)) {
      const radius = ((REACH[pointer] ?? REACH.touch) * Math.ceil(n / 8)) / 5;
      const turn = (n * Math.PI) / 4;
      const hit = this.stage.hit(
        new Vector2(Math.cos(turn), Math.sin(turn)).multiplyScalar(radius).add(pixel),
      );
      if (!hit?.part.handle) continue;
      const { kind, parent, handle, name } = hit.part;
      const isBoard = machine.named[machine.spec.legend.frame].handle === handle && name !== handle;
      if (kind === machine.roles.entry && (n || pointer === "touch")) {
        const carrier = machine.named[parent ?? ""];
        if (carrier.handle) return { ...hit, part: carrier };
      } else if (!isBoard) return hit;
      else if (!n) board = hit;
    }
    return board;
  }

  private gripOn(part: Part, { point }: Hit, start: Vector2): Grip {
    const { machine, frame } = this.mode();
    const [pose, setting] = [this.stage.poses[part.index], machine.setting(part, frame)];
    const axis = new Vector3(...part.axis).transformDirection(pose);
    const pivot = new Vector3().setFromMatrixPosition(pose);
    if (part.type === "continuous")
      return this.gripOnShaft(new Plane().setFromNormalAndCoplanarPoint(axis, point), pivot, setting, start);
    const lever = new Vector3(0, 0, LEVER * machine.spec.pitch);
    const arm = part.kind === machine.roles.column ? lever : point.clone().sub(pivot);
    const way = (part.type === "prismatic" ? axis : axis.cross(arm)).multiplyScalar(part.span);
    const stroke = this.stage.project(point.clone().add(way)).sub(this.stage.project(point));
    const gain = stroke.clone().normalize().divideScalar(Math.max(stroke.length(), SHORTEST));
    return (pixel) => setting + pixel.clone().sub(start).dot(gain);
  }

  /** Adds up the pointer's way round the shaft, in the plane of the point that it holds. */
  private gripOnShaft(plane: Plane, pivot: Vector3, setting: number, start: Vector2): Grip {
    const onPlane = (pixel: Vector2) => this.stage.rayThrough(pixel).ray.intersectPlane(plane, new Vector3());
    const armAt = (pixel: Vector2) => onPlane(pixel)?.sub(pivot).projectOnPlane(plane.normal);
    let [turns, last] = [setting, armAt(start)];
    return (pixel) => {
      const arm = armAt(pixel);
      if (arm && last)
        turns += Math.atan2(last.clone().cross(arm).dot(plane.normal), last.dot(arm)) / (2 * Math.PI);
      last = arm ?? last;
      return turns;
    };
  }
}
