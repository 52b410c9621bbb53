// Casts beams through the walls and shutters where the engine has them, as `machines/light/optics.py` does.

import { type Matrix4, Vector3 } from "three";
import { clamp } from "../bits";
import type { Beam, Block, Physics, Shape } from "../data";
import { type Machine, type Part, placement } from "../machine";

type Light = NonNullable<Physics["beams"]>;
/** Whatever stops light is flat: a disc, or a plate that may have windows. */
type Screen = { part: Part; shape: Shape; toLocal: Matrix4 };

export function cast(machine: Machine, light: Light, joints: Float32Array, rows: number[]) {
  const poses = machine.poses(joints);
  const screens = machine.parts.flatMap((part) =>
    machine.spec.looks[part.look]
      .filter((shape) => shape.opaque)
      .map((shape) => ({
        part,
        shape,
        toLocal: placement(shape.centre, shape.rpy).premultiply(poses[part.index]).invert(),
      })),
  );
  const width = 2 * Math.max(...light.rays.map((ray) => Math.hypot(...ray)));
  const [beams, blocks]: [Beam[], Block[]] = [[], []];
  for (const row of rows) {
    const [lamp, detector] = light.ends[row].map((end) => new Vector3(...end));
    const near = screens.filter((screen) => meet(screen, lamp, detector, 0.55 * width) < 1);
    const ends = light.rays.map((ray) => {
      const [from, to] = [lamp, detector].map((end) => new Vector3(...ray).add(end));
      const stops = near.map((screen) => ({ part: screen.part, reach: meet(screen, from, to, 0) }));
      return stops.sort((a, b) => a.reach - b.reach)[0] ?? { reach: 1 };
    });
    // A beam is said to end where so much of it is gone that the detector could not see the rest.
    const { reach, part } = ends.sort((a, b) => b.reach - a.reach)[
      Math.ceil(light.threshold * ends.length) - 1
    ];
    const point = lamp.clone().lerp(detector, reach).toArray();
    beams.push({ row, start: lamp.toArray(), end: point, width, seen: reach === 1 });
    if (reach < 1 && part.column !== null) {
      blocks.push({ row, column: part.column, point, newtons: 0, by_entry: part.row !== null });
    }
  }
  return { beams, blocks };
}

/** The share of its way at which a ray meets a screen that is widened by `margin`, or 1 if it does not. */
function meet({ shape, toLocal }: Screen, start: Vector3, end: Vector3, margin: number): number {
  const [from, to] = [start.clone().applyMatrix4(toLocal), end.clone().applyMatrix4(toLocal)];
  const thin = shape.form === "cylinder" ? 2 : 0;
  const [height, rise] = [from.getComponent(thin), to.getComponent(thin) - from.getComponent(thin)];
  const faces = [-0.5, 0.5].map((face) => (face * shape.size[thin] - height) / rise);
  return Math.min(1, ...faces.filter((at) => at > 0 && depthOf(shape, from.clone().lerp(to, at)) > -margin));
}

/** How far within the shape's edges a point on its face is. */
function depthOf({ form, size: [across, width, height], holes }: Shape, { x, y, z }: Vector3): number {
  if (form === "cylinder") return across / 2 - Math.hypot(x, y);
  const [count, diameter] = holes ?? [1, 0];
  const [up, section] = [z + height / 2, height / count];
  const fromWindow = up - (clamp(Math.floor(up / section), 0, count - 1) + 0.5) * section;
  return Math.min(
    width / 2 - Math.abs(y),
    height / 2 - Math.abs(z),
    Math.hypot(y, fromWindow) - diameter / 2,
  );
}
