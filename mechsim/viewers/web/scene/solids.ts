// A machine's shapes as meshes. Parts that look alike are drawn as copies of one.

import * as THREE from "three";
import { RoundedBoxGeometry } from "three/addons/geometries/RoundedBoxGeometry.js";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { range } from "../bits";
import type { Shape } from "../data";
import { type Machine, type Part, placement } from "../machine";
import { colourOf, materialOf } from "./materials";

const MOST_ROUNDED = 300; // copies of a look's shapes: beyond this, their edges are too small to see
const GRAIN: [along: number, across: number] = [7, 1.3]; // pitches that the texture covers

export type Tint = [colour: THREE.Color, share: number];
/** It has a fine and a rough geometry, and a material for when it is whole and for when it is cut open. */
type Batch = {
  mesh: THREE.InstancedMesh;
  parts: Part[];
  colour: THREE.Color;
  geometries: THREE.BufferGeometry[];
  materials: THREE.Material[];
};

export class Solids extends THREE.Group {
  private readonly batches: Batch[] = [];

  constructor(
    readonly machine: Machine,
    planes: THREE.Plane[],
  ) {
    super();
    machine.spec.looks.forEach((look, number) => {
      const parts = machine.parts.filter((part) => part.look === number);
      const rounded = parts.length * look.length <= MOST_ROUNDED && look.length < 60;
      for (const name of new Set(look.map((shape) => shape.material.name))) {
        const shapes = look.filter((shape) => shape.material.name === name);
        const geometries = [rounded, false].map((fine) =>
          mergeGeometries(shapes.map((shape) => geometryOf(shape, fine, machine.spec.pitch))),
        );
        const whole = materialOf(shapes[0].material);
        const cut = Object.assign(whole.clone(), { side: THREE.DoubleSide, clippingPlanes: planes });
        const mesh = new THREE.InstancedMesh(geometries[0], whole, parts.length);
        mesh.castShadow = mesh.receiveShadow = true;
        mesh.boundingSphere = new THREE.Sphere(undefined, 1e6); // the copies move
        const colour = colourOf(shapes[0].material);
        this.batches.push({ mesh, parts, colour, geometries, materials: [whole, cut] });
        this.add(mesh);
      }
    });
  }

  show(poses: THREE.Matrix4[], tintOf: (part: Part) => Tint | undefined): void {
    for (const { mesh, parts, colour } of this.batches) {
      parts.forEach((part, copy) => {
        const tint = tintOf(part);
        mesh.setMatrixAt(copy, poses[part.index]);
        mesh.setColorAt(copy, tint ? colour.clone().lerp(...tint) : colour);
      });
      mesh.instanceMatrix.needsUpdate = true;
      if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
    }
  }

  prepare(roughly: boolean, isCut: boolean): void {
    for (const { mesh, geometries, materials } of this.batches) {
      [mesh.geometry, mesh.material] = [geometries[Number(roughly)], materials[Number(isCut)]];
    }
  }

  partOf({ object, instanceId = 0 }: THREE.Intersection): Part {
    return this.batches[this.children.indexOf(object)].parts[instanceId];
  }

  /** The corners of every shape, in the world. */
  corners(poses: THREE.Matrix4[]): THREE.Vector3[] {
    return this.machine.parts.flatMap((part) =>
      this.machine.spec.looks[part.look].flatMap(({ size, centre, rpy }) => {
        const pose = placement(centre, rpy).premultiply(poses[part.index]);
        const corner = (n: number) =>
          new THREE.Vector3(...size.map((side, axis) => side * (((n >> axis) & 1) - 0.5)));
        return range(8).map((n) => corner(n).applyMatrix4(pose));
      }),
    );
  }

  override dispose(): void {
    for (const { mesh, geometries } of this.batches) for (const held of [mesh, ...geometries]) held.dispose();
    this.removeFromParent();
  }
}

function geometryOf(shape: Shape, rounded: boolean, pitch: number): THREE.BufferGeometry {
  const primitive = primitiveOf(shape, rounded ? Math.min(0.2 * Math.min(...shape.size), 0.012 * pitch) : 0);
  const geometry = primitive.index ? primitive.toNonIndexed() : primitive;
  const { position, uv } = geometry.attributes;
  // The grain runs along the longest side, and each piece is cut from its own place in the plank.
  const [long, wide, thin] = [0, 1, 2].sort((one, other) => shape.size[other] - shape.size[one]);
  const cut = (37 * shape.centre[0] + 53 * shape.centre[1]) / pitch;
  for (const vertex of range(position.count)) {
    const [u, v, w] = [long, wide, thin].map((axis) => position.getComponent(vertex, axis) / pitch);
    uv.setXY(vertex, u / GRAIN[0] + cut, (v + w) / GRAIN[1] + 0.37 * cut);
  }
  return geometry.applyMatrix4(placement(shape.centre, shape.rpy));
}

function primitiveOf({ form, size: [x, y, z], holes, surface }: Shape, bevel: number): THREE.BufferGeometry {
  if (surface) {
    const mesh = new THREE.BufferGeometry()
      .setAttribute("position", new THREE.Float32BufferAttribute(surface, 3))
      .setAttribute("uv", new THREE.Float32BufferAttribute((2 * surface.length) / 3, 2));
    mesh.computeVertexNormals();
    return mesh;
  }
  if (form === "cylinder")
    return new THREE.CylinderGeometry(x / 2, x / 2, z, bevel ? 24 : 8).rotateX(Math.PI / 2);
  if (form === "sphere") return new THREE.SphereGeometry(x / 2, 16, 12);
  if (!holes) return bevel ? new RoundedBoxGeometry(x, y, z, 1, bevel) : new THREE.BoxGeometry(x, y, z);
  const [count, diameter] = holes;
  const plate = new THREE.Shape()
    .moveTo(0, -y / 2)
    .lineTo(z, -y / 2)
    .lineTo(z, y / 2)
    .lineTo(0, y / 2);
  plate.holes = range(count).map((n) =>
    new THREE.Path().absarc((z * (n + 0.5)) / count, 0, diameter / 2, 0, 2 * Math.PI),
  );
  const flat = new THREE.ExtrudeGeometry(plate, { depth: x, bevelEnabled: false, curveSegments: 10 });
  return flat.center().rotateY(Math.PI / 2);
}
