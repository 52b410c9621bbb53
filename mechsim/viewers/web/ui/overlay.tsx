// What is written over the picture: numbers, digits, names and faults.

import type { ComponentChildren } from "preact";
import { Vector3 } from "three";
import { clamp, digit, has, range } from "../bits";
import type { Mark, Vec3 } from "../data";
import { Task } from "../lesson/task";
import { type Machine, type Part, shownColumn } from "../machine";
import { SIDE, type Stage } from "../scene/stage";
import { isRead } from "../scene/tints";
import type { Props } from "../screen";
import { effort, jam } from "../words";
import { Button } from "./controls";

const CROWDED = 30; // pixels to a pitch, under which headings would hide the digits
const ARC = range(13).map((step) => 0.3 + step / 14); // rad ahead of a handle, over which its arrow runs

/** A name for each kind of part that has a purpose, in different rows and columns where that can be. */
function oneOfEach(machine: Machine): Mark[] {
  const kinds = Object.keys(machine.spec.legend.purposes).map((kind) => machine.ofKind(kind));
  const parts = kinds.flatMap((all, number) => all[number % all.length] ?? []);
  return parts.map(({ name, kind }) => ({ ...machine.middleOf(name), text: kind.replace("_", " ") }));
}

/** An arrow from the handle of a shaft, in the way that it is turned. */
function Arrow({ machine, stage }: { machine: Machine; stage: Stage }) {
  const shaft = machine.parts.find(({ type, handle, name }) => type === "continuous" && handle === name);
  if (!shaft) return null;
  const axis = new Vector3(...shaft.axis);
  const [handle] = machine.spec.looks[shaft.look]
    .map(({ centre }) => new Vector3(...centre))
    .sort((a, b) => b.clone().cross(axis).length() - a.clone().cross(axis).length());
  const points = ARC.map((angle) =>
    stage
      .project(
        stage.locate({ part: shaft.name, point: handle.clone().applyAxisAngle(axis, angle).toArray() }),
      )
      .toArray(),
  );
  return (
    <svg class="arrow" aria-hidden="true">
      <marker id="head" viewBox="0 0 8 8" refX="3" refY="4" markerWidth="4" markerHeight="4" orient="auto">
        <path d="M0 0L8 4L0 8z" />
      </marker>
      <polyline points={points.join(" ")} marker-end="url(#head)" />
    </svg>
  );
}

export function Overlay({ app, screen, stage }: Props & { stage: Stage }) {
  const { mode, named } = app;
  const { machine, frame } = mode;
  const { roles, spec } = machine;
  const column = shownColumn(frame);
  const first = column - (column % spec.batch);
  // Where parts hold several columns at once, they stand close, and each digit lies on its part.
  const isArray = machine.ofKind(roles.output)[0].slot !== null;
  const inUse = (kind: string) =>
    machine.ofKind(kind).filter(({ slot }) => first + (slot ?? 0) < frame.b[0].length);
  const seat = (part: Part): Mark => ({ part: part.parent ?? part.name, point: part.origin });
  const middle = stage.controls.target;
  const aside = new Vector3(spec.pitch, 0, 0).applyQuaternion(stage.camera.quaternion).add(middle);
  const pitch = stage.project(middle).distanceTo(stage.project(aside)); // in pixels
  const isCutAway = (row?: number | null) => screen.view.camera === SIDE && row !== screen.view.row;

  function at(mark: Mark, look: string, content: ComponentChildren, offset: Vec3 = [0, 0, 0]) {
    const pixel = stage.project(stage.locate(mark).addScaledVector(new Vector3(...offset), spec.pitch));
    if (look !== "note" && stage.covers(pixel)) return undefined;
    const style = { "--x": `${pixel.x.toFixed(1)}px`, "--y": `${pixel.y.toFixed(1)}px` };
    return (
      <div key={`${look.split(" ")[0]} ${mark.part} ${mark.point} ${offset}`} class={look} style={style}>
        {content}
      </div>
    );
  }

  function input(part: Part) {
    const bit = digit(machine.setting(part, frame));
    const content = (
      <button type="button" tabIndex={-1} onPointerDown={(event) => screen.pointer?.down(event, part)}>
        {bit}
      </button>
    );
    const [mark, offset]: [Mark, Vec3] = isArray
      ? [seat(part), [0, 0, 0.3]]
      : [{ part: part.name, point: [0, 0, 0] }, [0, 0, 0.5]];
    return !isCutAway() && at(mark, `tag ${bit === "1" ? "active" : ""}`, content, offset);
  }

  function output(part: Part) {
    const [i, k] = [part.row ?? 0, first + (part.slot ?? 0)];
    const [bit, read] = [machine.outputs(frame, k)[i], isRead(machine, frame, part)];
    const isWrong = read && (mode.wrongRows?.includes(i) ?? has(mode.wrong, i, k));
    const look = `tag ${!read ? "unread" : bit === "1" ? "read" : ""} ${isWrong ? "wrong" : ""}`;
    const [mark, offset]: [Mark, Vec3] = isArray
      ? [seat(part), [0.2, 0, 0.1]]
      : [{ part: part.name, point: [0, 0, 0] }, spec.legend.output_tag];
    return !isCutAway(i) && at(mark, look, bit, offset);
  }

  /** The name of the matrix that an array holds, and the number of each of its columns. */
  function headings(kind: string, name: string, beside: Vec3, above: Vec3) {
    if (isCutAway() || pitch < CROWDED) return [];
    const heads = inUse(kind).filter((part) => !part.row && !part.column);
    const numbers = heads.map((part) =>
      at(seat(part), "number", frame.labels.columns[first + (part.slot ?? 0)], beside),
    );
    return [...numbers, at(seat(heads[0]), "title", name, above)];
  }

  const names = mode instanceof Task ? mode.names : screen.showsNames ? oneOfEach(machine) : [];
  const faults = mode instanceof Task ? [] : spec.marks.faults;
  const [held, { closeUp }] = [screen.pointer?.held, stage];
  const hand = held && mode.byHand?.live.hands.get(held.part);
  return (
    <div
      id="overlay"
      style={{ "--tag": `${clamp((isArray ? 0.31 : 0.45) * pitch, isArray ? 9 : 11, 30).toFixed(0)}px` }}
    >
      {!isCutAway() && <Arrow machine={machine} stage={stage} />}
      <div aria-hidden="true">
        {frame.a.length > 1 &&
          spec.marks.rows.map((mark, i) => !isCutAway(i) && at(mark, "number of-row", frame.labels.rows[i]))}
        {frame.b.length > 1 &&
          !isCutAway() &&
          spec.marks.columns.map((mark, j) => at(mark, "number", frame.labels.inner[j]))}
        {inUse(roles.input).map(input)}
        {inUse(roles.output).map(output)}
        {isArray && headings(roles.input, "B, on its side", [-0.45, 0, 0.3], [-0.75, 0, 0.3])}
        {isArray && headings(roles.output, "A·B", [0.2, 0.5, 0.1], [-0.1, 0.5, 0.1])}
        {names.map((mark) => at(mark, "name", mark.text))}
      </div>
      {faults.map((mark) => !isCutAway(mark.row) && at(mark, "name fault", `✕ ${mark.text}`))}
      {closeUp && (
        <figure
          id="close-up"
          style={{ left: `${closeUp.left}px`, width: `${closeUp.width}px`, height: `${closeUp.height}px` }}
        >
          <figcaption>{jam(machine, frame, closeUp.block)}</figcaption>
          {closeUp.block.newtons > 0 && <b>pushing → {closeUp.block.newtons.toFixed(1)} N</b>}
        </figure>
      )}
      {hand && (
        <div class="force" style={{ left: `${held.pixel.x}px`, top: `${held.pixel.y}px` }}>
          your hand: {effort(hand.part, hand.force)}
        </div>
      )}
      {named &&
        at(
          machine.middleOf(named.name),
          "note",
          <>
            <p role="status">{named.about}</p>
            {app.canFlip(named) && <Button act={() => mode.flip(machine.named[named.whole])}>Flip it</Button>}
            <Button act={() => app.tap(undefined, true)}>Close</Button>
          </>,
        )}
    </div>
  );
}
