// Reads a machine whose shaft is turned by hand. The shaft's angle tells which operation its cams are making.

import { clamp, filled, misread, range } from "../bits";
import { type Cell, type Frame, IN_PLACE, type PlanStep } from "../data";
import type { LiveMachine } from "../engine/live";
import { caption, say, sentences } from "../words";
import { entriesOf } from "./table";

export function readTray(live: LiveMachine, seen: Frame): { frame: Frame; wrong: Cell[] } {
  const { machine } = live;
  const { batch, plurals } = machine.spec;
  const { parts, cams } = live.turning as PlanStep;
  const shaft = machine.named[parts[0]];
  const [turns, columns] = [live.setting(shaft), Math.min(batch, seen.b[0].length)];
  const column = clamp(Math.floor(turns), 0, columns - 1);
  const operation = cams.findLast(({ slot, at }) => slot === column && slot + at < turns)?.operation ?? null;
  const product = range(column + Number(operation === "reset_output")).map((k) => machine.outputs(seen, k));
  const blocks = operation === "evaluate_rows" ? seen.blocks : [];
  const frame = { ...seen, a: entriesOf(machine, seen), product, operation, column, blocks, closing: false };
  const pegged = filled(seen.b.length, columns, (j, k) => machine.inputs(seen, k)[j] === "1");
  const wrong = misread(frame.a, pegged, product);
  const names = { shaft: shaft.title, outputs: plurals[machine.roles.output] };
  const verdict = say(wrong.length ? "wrong" : "turned", {
    wrong: wrong.length,
    cells: product.join("").length,
  });
  if (turns > columns - IN_PLACE) frame.caption = sentences(verdict, say("wind_back", names));
  else if (operation && Math.abs(turns - Math.round(turns)) > IN_PLACE)
    frame.caption = caption(machine, frame);
  else frame.caption = say("turn", names);
  return { frame, wrong };
}
