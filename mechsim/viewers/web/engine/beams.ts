// Casts beams through the walls and shutters where the engine has them, as `machines/light/optics.py` does.

import { type Matrix4, Vector3 } from "three";
import { clamp } from "../bits";
import type { Beam, Block, Physics, Shape, Vec3 } from "../data";
import { type Machine, type Part, placement } from "../machine";

type Light = NonNullable<Physics["beams"]>;
type Screen = { part: Part; shape: Shape; toLocal: Matrix4 };
type End = { reach: number; screen?: Screen };

export function cast(machine: Machine, light: Light, joints: Float32Array, rows: number[]) {
  const poses = machine.poses(joints);
  const screens = machine.parts.flatMap((part) =>
    machine.spec.looks[part.look]
      .filter((shape) => shape.opaque)
      .map((shape) => {
        const toLocal = placement(shape.centre, shape.rpy).premultiply(poses[part.index]).invert();
        return { part, shape, toLocal };
      }),
  );
  const width = 2 * Math.max(...light.rays.map((ray) => Math.hypot(...ray)));
  const [beams, blocks]: [Beam[], Block[]] = [[], []];
  for (const row of rows) {
    const [lamp, detector] = light.ends[row];
    const near = screens.filter(({ part }) => Math.abs((part.row ?? row) - row) <= 1);
    const ends = light.rays.map((ray) => trace(ray, lamp, detector, near)).sort((a, b) => b.reach - a.reach);
    // A beam is said to end where so much of it is gone that the detector could not see the rest.
    const { reach, screen } = ends[Math.ceil(light.threshold * ends.length) - 1];
    const end = new Vector3(...lamp).lerp(new Vector3(...detector), reach).toArray();
    beams.push({ row, start: lamp, end, width, seen: !screen });
    if (screen && screen.part.column !== null) {
      blocks.push({
        row,
        column: screen.part.column,
        point: end,
        newtons: 0,
        by_entry: screen.part.row !== null,
      });
    }
  }
  return { beams, blocks };
}

/** How far a ray gets, as a share of the way to its detector. Whatever stops light is a disc or a plate. */
function trace(ray: Vec3, lamp: Vec3, detector: Vec3, screens: Screen[]): End {
  let first: End = { reach: 1 };
  const offset = new Vector3(...ray);
  for (const screen of screens) {
    const [from, to] = [lamp, detector].map((end) =>
      new Vector3(...end).add(offset).applyMatrix4(screen.toLocal),
    );
    const thin = screen.shape.form === "cylinder" ? 2 : 0;
    for (const face of [-0.5, 0.5]) {
      const start = from.getComponent(thin);
      const reach = (face * screen.shape.size[thin] - start) / (to.getComponent(thin) - start);
      if (reach > 0 && reach < first.reach && covers(screen.shape, from.clone().lerp(to, reach))) {
        first = { reach, screen };
      }
    }
  }
  return first;
}

function covers({ form, size: [across, width, height], holes }: Shape, { x, y, z }: Vector3): boolean {
  if (form === "cylinder") return Math.hypot(x, y) < across / 2;
  const [count, diameter] = holes ?? [1, 0];
  const [up, section] = [z + height / 2, height / count];
  const fromWindow = up - (clamp(Math.floor(up / section), 0, count - 1) + 0.5) * section;
  return Math.abs(y) < width / 2 && Math.abs(z) < height / 2 && Math.hypot(y, fromWindow) >= diameter / 2;
}
