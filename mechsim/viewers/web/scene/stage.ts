// Draws the machine, its shadows and its beams, and a close-up of what stops a row.

import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { clamp } from "../bits";
import type { Block, Mark, Vec3 } from "../data";
import type { Machine, Part } from "../machine";
import type { Mode } from "../mode";
import { FIELD_OF_VIEW, framing, place } from "./camera";
import { Solids } from "./solids";
import { deciding, tints } from "./tints";

export const [OVERVIEW, SIDE] = ["Overview", "Side"]; // the second shows one row alone
/** `top` pixels are kept free for a text. */
export type View = { camera: string; row: number; top: number };
export type Hit = { part: Part; point: THREE.Vector3 };
/** A jam, and its picture in a lower corner. */
type CloseUp = { block: Block; left: number; width: number; height: number };

const NARROW = 520; // pixels: in a picture no wider, the close-up gives way to every mark
const AROUND = [24, 46]; // pixels beside and above the close-up, within which it or its caption covers a mark

const SUN = new THREE.Vector3(-0.65, -0.2, 1).normalize();
const BEAM = new THREE.CylinderGeometry(0.5, 0.5, 1, 12).rotateZ(Math.PI / 2);
const LIGHT = new THREE.MeshBasicMaterial({ color: 0xff2d1e, transparent: true, opacity: 0.8 });

export class Stage {
  readonly canvas = document.createElement("canvas");
  readonly camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  readonly controls: OrbitControls;
  poses: THREE.Matrix4[] = [];
  closeUp?: CloseUp;
  /** In pixels, as it was last drawn. While the page is being laid out, the canvas may have another. */
  readonly size = new THREE.Vector2();
  private readonly renderer: THREE.WebGLRenderer;
  private readonly isSoftware: boolean;
  private readonly scene = new THREE.Scene();
  private readonly sun = new THREE.DirectionalLight(0xfff3e0, 1.9);
  private readonly ground = new THREE.Mesh(
    new THREE.PlaneGeometry(),
    new THREE.ShadowMaterial({ opacity: 0.17 }),
  );
  private readonly beams = new THREE.Group();
  private readonly section = [new THREE.Plane(), new THREE.Plane()];
  private solids?: Solids;
  private outline: THREE.Vector3[] = [];
  private isRough = false;
  private aimed = "";

  /** Throws if the browser has no WebGL. */
  constructor(moved: () => void) {
    const gl = document.createElement("canvas").getContext("webgl2");
    const maker = gl?.getParameter(
      gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
    );
    this.isSoftware = /swiftshader|llvmpipe|software/i.test(maker);
    this.renderer = new THREE.WebGLRenderer({
      canvas: this.canvas,
      alpha: true,
      antialias: !this.isSoftware,
    });
    this.renderer.localClippingEnabled = true;
    Object.assign(this.renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.sun.castShadow = this.ground.receiveShadow = true;
    this.sun.shadow.mapSize.setScalar(this.isSoftware ? 1024 : 2048);
    this.sun.shadow.radius = this.isSoftware ? 3 : 6;
    const sky = new THREE.HemisphereLight(0xffffff, 0xb09a80, 1.7);
    sky.position.set(0, 0, 1);
    this.scene.add(sky, this.sun, this.sun.target, this.ground, this.beams);
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, this.canvas);
    this.controls.maxPolarAngle = Math.PI / 2;
    this.controls.addEventListener("change", moved);
  }

  get machine(): Machine | undefined {
    return this.solids?.machine;
  }

  /** Whether the close-up, or its caption, lies over this pixel. */
  covers({ x, y }: THREE.Vector2, closeUp = this.closeUp): boolean {
    if (!closeUp) return false;
    const { left, width, height } = closeUp;
    return x > left - AROUND[0] && x < left + width + AROUND[0] && y > this.size.y - height - AROUND[1];
  }

  resetCamera(): void {
    this.aimed = "";
  }

  /** Without a GPU, a picture that is about to be replaced is drawn `roughly`. */
  draw(mode: Mode, view: View, roughly: boolean): void {
    const [{ machine, frame }, { renderer, canvas }] = [mode, this];
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    this.size.set(width, height);
    this.poses = machine.poses(frame.joints);
    if (this.solids?.machine !== machine) this.build(machine, frame.labels.rows);
    this.solids?.show(this.poses, tints(mode));
    this.aim(machine, view, width, height);
    const fine = this.isSoftware ? 2 : Math.min(devicePixelRatio, 2); // in software, that smooths the edges
    this.isRough = this.isSoftware && roughly;
    const ratio = this.isRough ? Math.min(1, 520 / Math.sqrt(width * height)) : fine;
    if (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio)) {
      renderer.setDrawingBufferSize(width, height, ratio);
    }
    const row = view.camera === SIDE ? view.row : undefined;
    const [block] =
      row === undefined ? deciding(mode).sort((a, b) => a.row - b.row || b.newtons - a.newtons) : [];
    this.closeUp = block && this.placeCloseUp(machine, block, view);
    renderer.shadowMap.needsUpdate = true;
    this.render(mode, this.camera, row, [0, 0, width, height]);
    if (this.closeUp) this.drawCloseUp(mode, this.closeUp);
  }

  /** Where a point of a part is in the world. */
  locate({ part, point }: Mark): THREE.Vector3 {
    return new THREE.Vector3(...point).applyMatrix4(this.poses[this.solids?.machine.named[part].index ?? 0]);
  }

  /** In pixels from the picture's upper left corner. */
  project(point: THREE.Vector3): THREE.Vector2 {
    const { x, y } = point.clone().project(this.camera);
    return new THREE.Vector2((x + 1) / 2, (1 - y) / 2).multiply(this.size);
  }

  rayThrough({ x, y }: THREE.Vector2): THREE.Raycaster {
    const [caster, { clientWidth, clientHeight }] = [new THREE.Raycaster(), this.canvas];
    caster.setFromCamera(
      new THREE.Vector2((2 * x) / clientWidth - 1, 1 - (2 * y) / clientHeight),
      this.camera,
    );
    return caster;
  }

  hit(pixel: THREE.Vector2): Hit | undefined {
    const isKept = ({ point }: THREE.Intersection) =>
      this.section.every((plane) => plane.distanceToPoint(point) > 0);
    const found = this.solids && this.rayThrough(pixel).intersectObject(this.solids).find(isKept);
    return found && this.solids && { part: this.solids.partOf(found), point: found.point };
  }

  private build(machine: Machine, labels: string[]): void {
    this.solids?.dispose();
    this.solids = new Solids(machine, this.section);
    this.scene.add(this.solids);
    const corners = this.solids.corners(this.poses);
    const { marks, pitch } = machine.spec;
    const numbers = [...marks.rows, ...marks.columns].map((mark) => this.locate(mark));
    for (const [row, label] of labels.entries()) numbers[row].x -= 0.17 * pitch * Math.min(label.length, 14);
    const tags = machine
      .ofKind(machine.roles.input)
      .map(({ name }) => this.locate({ part: name, point: [0, 0, 0.8 * pitch] }));
    this.outline = [...corners, ...numbers, ...tags];
    const box = new THREE.Box3().setFromPoints(corners);
    const { center, radius } = box.getBoundingSphere(new THREE.Sphere());
    this.sun.target.position.copy(center);
    this.sun.position.copy(center).addScaledVector(SUN, 2 * radius);
    const { shadow } = this.sun;
    shadow.camera.copy(new THREE.OrthographicCamera(-radius, radius, radius, -radius, radius, 4 * radius));
    shadow.normalBias = radius / 250;
    this.ground.position.set(center.x, center.y, box.min.z);
    this.ground.scale.setScalar(2.6 * radius);
  }

  /** Frame the machine anew if it or the picture has another shape. Otherwise the user's own view stays. */
  private aim(machine: Machine, view: View, width: number, height: number): void {
    const { name, shape, legend, pitch } = machine.spec;
    const state = JSON.stringify([name, shape, pitch, view, width, height]);
    if (state === this.aimed) return;
    this.aimed = state;
    const aspect = width / (height - view.top);
    const [x, y, z] = legend.tall_eye;
    const eyes: Vec3[] = legend.cameras[view.camera] ? [legend.cameras[view.camera]] : [legend.eye];
    if (view.camera === OVERVIEW && aspect < 0.8) eyes.push([x, y, z], [y, x, z]);
    this.cut(machine, view.camera === SIDE ? view.row : undefined);
    const points = this.outline.map((point) => point.clone());
    for (const point of points) {
      for (const plane of this.section)
        if (plane.distanceToPoint(point) < 0) plane.projectPoint(point.clone(), point);
    }
    const [best] = eyes.map((eye) => framing(points, aspect, eye)).sort((a, b) => a.distance - b.distance);
    this.camera.setViewOffset(width, height - view.top, 0, -view.top, width, height);
    place(this.camera, best);
    this.camera.updateMatrixWorld();
    const { target, distance } = best;
    Object.assign(this.controls, { target, minDistance: distance / 10, maxDistance: 3 * distance });
  }

  /** Keep all, or only the slice of one row, which begins so many pitches `before` that row's middle. */
  private cut(machine: Machine, row?: number, before = 0.5): void {
    const [{ across }, { pitch }] = [machine.spec.legend, machine.spec];
    const middle = this.locate(machine.spec.marks.rows[row ?? 0]).getComponent(across);
    this.section.forEach((plane, far) => {
      plane.normal.set(0, 0, 0).setComponent(across, far ? -1 : 1);
      plane.constant = row === undefined ? 1e6 : far ? middle + pitch / 2 : before * pitch - middle;
    });
    this.ground.visible = row === undefined;
  }

  /** In the first corner where it hides no broken part, or else nowhere. */
  private placeCloseUp(machine: Machine, block: Block, { top }: View): CloseUp | undefined {
    const [{ clientWidth, clientHeight }, { faults, rows, columns }] = [this.canvas, machine.spec.marks];
    const width = Math.round(clamp(0.27 * clientWidth, 124, 300));
    const outputs = machine.ofKind(machine.roles.output).map(({ name }) => machine.middleOf(name));
    const marks = clientWidth > NARROW ? faults : [...faults, ...rows, ...columns, ...outputs];
    const pixels = marks.map((mark) => this.project(this.locate(mark)));
    return [8, clientWidth - width - 8]
      .map((left) => ({ block, left, width, height: Math.round(0.66 * width) }))
      .find(
        (corner) =>
          clientHeight - top > 2 * corner.height && !pixels.some((pixel) => this.covers(pixel, corner)),
      );
  }

  private drawCloseUp(mode: Mode, { block, left, width, height }: CloseUp): void {
    const { machine } = mode;
    const { legend, pitch } = machine.spec;
    const point = this.locate({ part: legend.frame, point: block.point });
    const around = [-0.28, 0.56].map((way) => point.clone().add(new THREE.Vector3(0, 0, way * pitch)));
    const camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW, width / height);
    place(camera, framing(around, camera.aspect, legend.cameras[SIDE]));
    this.renderer.setClearColor(0xfaf6ee, 1);
    this.render(mode, camera, block.row, [left, 8, width, height]);
    this.renderer.setClearColor(0, 0);
    this.cut(machine);
  }

  private render(mode: Mode, camera: THREE.Camera, row: number | undefined, area: number[]): void {
    const [{ machine }, { beams }] = [mode, mode.frame];
    this.cut(machine, row, camera === this.camera ? 0.5 : 0.2); // a close-up loses the row's near side
    this.solids?.prepare(this.isRough, row !== undefined);
    this.beams.clear();
    for (const { start, end, width } of beams.filter((beam) => (row ?? beam.row) === beam.row)) {
      const rod = new THREE.Mesh(BEAM, LIGHT);
      const thickness = Math.max(0.6 * width, 0.06 * machine.spec.pitch); // it must be seen from afar
      rod.position.fromArray(start).lerp(new THREE.Vector3(...end), 0.5);
      rod.scale.set(end[0] - start[0], thickness, thickness);
      this.beams.add(rod);
    }
    this.renderer.setViewport(new THREE.Vector4(...area));
    this.renderer.setScissor(new THREE.Vector4(...area));
    this.renderer.setScissorTest(true);
    this.renderer.render(this.scene, camera);
  }
}
