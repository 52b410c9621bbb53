// Places a camera so that it just frames some points.

import { Matrix4, type PerspectiveCamera, Vector3 } from "three";
import type { Vec3 } from "../data";

export const FIELD_OF_VIEW = 24; // degrees; narrow, so that far rows are nearly as large as near ones
const UP = new Vector3(0, 0, 1);

type Framing = { eye: Vector3; target: Vector3; distance: number };

/** The nearest view from that direction with all of the points in it, and how far it is from them. */
export function framing(points: Vector3[], aspect: number, direction: Vec3): Framing {
  const toWorld = new Matrix4().lookAt(new Vector3(...direction), new Vector3(), UP);
  const toView = toWorld.clone().invert();
  const seen = points.map((point) => point.clone().applyMatrix4(toView));
  const tangent = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) / 1.04;
  // Each side of the picture is a plane that just touches the points. Opposite planes meet at the eye.
  const [across, up] = [tangent * aspect, tangent].map((slope, axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const point of seen) {
      low = Math.min(low, point.getComponent(axis) - point.z * slope);
      high = Math.max(high, point.getComponent(axis) + point.z * slope);
    }
    return { middle: (high + low) / 2, depth: (high - low) / 2 / slope };
  });
  const middle = seen.reduce((sum, point) => sum + point.z, 0) / seen.length;
  const depths = [Math.max(across.depth, up.depth), middle];
  const [eye, target] = depths.map((z) => new Vector3(across.middle, up.middle, z).applyMatrix4(toWorld));
  return { eye, target, distance: eye.distanceTo(target) };
}

export function place(camera: PerspectiveCamera, { eye, target, distance }: Framing): void {
  Object.assign(camera, { near: distance / 20, far: distance * 20, up: UP });
  camera.position.copy(eye);
  camera.lookAt(target);
  camera.updateProjectionMatrix();
}
