// Wood, metal and paint, in Phong's shading, which is quick enough for a computer with no GPU.

import * as THREE from "three";
import type { Shape } from "../data";

/** Wood is what mirrors nothing. */
type Finish = { colour?: number; mirror: number; gloss: number };

const PAINT: Finish = { mirror: 0.15, gloss: 60 };
const FINISHES: Record<string, Finish> = {
  plywood: { colour: 0x8a5a3a, mirror: 0, gloss: 18 },
  beech: { colour: 0xf2cf9f, mirror: 0, gloss: 12 },
  brass: { colour: 0xffcb5c, mirror: 0.75, gloss: 70 },
  steel: { colour: 0xd5dbe2, mirror: 0.9, gloss: 90 },
  aluminium: { colour: 0xe4e6e8, mirror: 0.5, gloss: 40 },
  iron: { colour: 0x62666e, mirror: 0.6, gloss: 30 },
};
const [GRAIN, ROOM] = [texture(grainAt, 128), room()];

export function colourOf({ name, colour }: Shape["material"]): THREE.Color {
  const own = FINISHES[name]?.colour;
  return own ? new THREE.Color(own) : new THREE.Color().setRGB(...colour, THREE.SRGBColorSpace);
}

/** It is white, as each part brings its own colour. */
export function materialOf({ name }: Shape["material"]): THREE.Material {
  const { mirror, gloss } = FINISHES[name] ?? PAINT;
  const surface = mirror ? { envMap: ROOM, reflectivity: mirror, specular: 0x555555 } : { map: GRAIN };
  return new THREE.MeshPhongMaterial({ ...surface, shininess: gloss, shadowSide: THREE.BackSide });
}

/** The fibres run along u. Every wave has a whole number of periods, so the texture tiles. */
function grainAt(u: number, v: number): number {
  const wave = (along: number, across: number, shift = 0) =>
    Math.sin(2 * Math.PI * (along * u + across * v) + shift);
  const bent = 1.6 * wave(1, 1) + 0.9 * wave(2, -3, 1) + 2.2 * wave(0, 2, 2);
  const fibres = 0.045 * wave(0, 7, bent) + 0.03 * wave(0, 23, 2 * bent) + 0.02 * wave(0, 47, bent);
  return 0.88 + fibres + 0.025 * wave(0, 1);
}

function texture(brightness: (u: number, v: number) => number, side: number): THREE.DataTexture {
  const pixels = new Uint8ClampedArray(4 * side * side).fill(255);
  for (let at = 0; at < side * side; at++) {
    pixels.fill(255 * brightness((at % side) / side, Math.floor(at / side) / side), 4 * at, 4 * at + 3);
  }
  return Object.assign(new THREE.DataTexture(new Uint8Array(pixels.buffer), side, side), {
    wrapS: THREE.RepeatWrapping,
    wrapT: THREE.RepeatWrapping,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearMipmapNearestFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
}

/** What metal mirrors: four walls with windows, a bright ceiling and a dark floor. */
function room(): THREE.CubeTexture {
  const wall = (up: number, along: number) => 0.3 + 0.55 * up + 0.35 * up * Math.cos(4 * Math.PI * along);
  const faces: Parameters<typeof texture>[0][] = [
    (u, v) => wall(1 - u, v),
    (u, v) => wall(u, v),
    (u, v) => wall(v, u),
    (u, v) => wall(1 - v, u),
    () => 1,
    () => 0.35,
  ];
  return Object.assign(new THREE.CubeTexture(faces.map((face) => texture(face, 32))), { needsUpdate: true });
}
