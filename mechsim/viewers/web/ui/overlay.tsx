// What is written over the picture: numbers, digits, names and faults.

import type { ComponentChildren } from "preact";
import { Vector3 } from "three";
import { clamp } from "../bits";
import type { Mark, Vec3 } from "../data";
import { Lesson } from "../lesson/lesson";
import type { Machine, Part } from "../machine";
import { SIDE, type Stage } from "../scene/stage";
import { isRead } from "../scene/tints";
import type { Props } from "../screen";
import { effort, jam } from "../words";
import { Button } from "./controls";

const [BESIDE, ABOVE] = [24, 46]; // pixels from the close-up, within which it or its caption covers a mark

/** A name for each kind of part that has a purpose, in different rows and columns where that can be. */
function oneOfEach(machine: Machine): Mark[] {
  const kinds = Object.keys(machine.spec.legend.purposes).map((kind) => machine.ofKind(kind));
  const parts = kinds.flatMap((all, number) => all[number % all.length] ?? []);
  return parts.map(({ name, kind }) => ({ ...machine.middleOf(name), text: kind.replace("_", " ") }));
}

export function Overlay({ app, screen, stage }: Props & { stage: Stage }) {
  const { mode, named } = app;
  const { machine, frame } = mode;
  const { roles, spec } = machine;
  const column = Math.min(frame.column ?? Math.max(frame.product.length - 1, 0), frame.b[0].length - 1);
  const middle = stage.controls.target;
  const aside = new Vector3(spec.pitch, 0, 0).applyQuaternion(stage.camera.quaternion).add(middle);
  const pitch = stage.project(middle).distanceTo(stage.project(aside)); // in pixels
  const isCutAway = (row?: number | null) => screen.view.camera === SIDE && row !== screen.view.row;

  function at(mark: Mark, look: string, content: ComponentChildren, offset: Vec3 = [0, 0, 0]) {
    const { x, y } = stage.project(stage.locate(mark).addScaledVector(new Vector3(...offset), spec.pitch));
    const { clientWidth, clientHeight } = stage.canvas;
    const isCovered = closeUp && x < closeUp.width + BESIDE && y > clientHeight - closeUp.height - ABOVE;
    if (isCovered && look !== "note") return undefined;
    const left = look === "note" ? clamp(x, 130, clientWidth - 130) : x;
    const style = { left: `${left.toFixed(1)}px`, top: `${y.toFixed(1)}px` };
    return (
      <div key={`${look} ${mark.part} ${mark.point}`} class={look} style={style}>
        {content}
      </div>
    );
  }

  function input(part: Part, j: number) {
    const digit = machine.inputs(frame, column)[j];
    const content = (
      <button type="button" tabIndex={-1} onClick={() => app.tap(part, true)}>
        {digit}
      </button>
    );
    return (
      !isCutAway() &&
      at({ part: part.name, point: [0, 0, 0] }, `tag ${digit === "1" ? "active" : ""}`, content, [0, 0, 0.5])
    );
  }

  function output(part: Part, i: number) {
    const [digit, read] = [machine.outputs(frame, column)[i], isRead(machine, frame, part)];
    const isWrong = read && mode.wrong.some((cell) => cell.row === i && cell.column === column);
    const look = `tag ${!read ? "unread" : digit === "1" ? "read" : ""} ${isWrong ? "wrong" : ""}`;
    return !isCutAway(i) && at({ part: part.name, point: [0, 0, 0] }, look, digit, spec.legend.output_tag);
  }

  const names = mode instanceof Lesson ? mode.names : screen.showsNames ? oneOfEach(machine) : [];
  const faults = mode instanceof Lesson ? [] : spec.marks.faults;
  const [held, { closeUp }] = [screen.pointer?.held, stage];
  const hand = held && mode.byHand?.live.hands.get(held.part);
  const canFlip = named && app.canFlip && [roles.entry, roles.input].includes(named.kind);
  return (
    <div id="overlay" style={{ "--tag": `${clamp(0.45 * pitch, 11, 30).toFixed(0)}px` }}>
      <div aria-hidden="true">
        {frame.a.length > 1 &&
          spec.marks.rows.map((mark, i) => !isCutAway(i) && at(mark, "number of-row", frame.labels.rows[i]))}
        {frame.b.length > 1 &&
          !isCutAway() &&
          spec.marks.columns.map((mark, j) => at(mark, "number", frame.labels.inner[j]))}
        {machine.ofKind(roles.input, column).map(input)}
        {machine.ofKind(roles.output, column).map(output)}
        {names.map((mark) => at(mark, "name", mark.text))}
      </div>
      {faults.map((mark) => !isCutAway(mark.row) && at(mark, "name fault", `✕ ${mark.text}`))}
      {closeUp && (
        <figure id="close-up" style={{ width: `${closeUp.width}px`, height: `${closeUp.height}px` }}>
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
            {canFlip && <Button act={() => mode.flip(machine.named[named.whole])}>Flip it</Button>}
            <Button act={() => app.tap(undefined, true)}>Close</Button>
          </>,
        )}
    </div>
  );
}
