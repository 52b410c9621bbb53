// Reads a machine whose shaft is turned by hand. The shaft's angle tells which operation its cams are making.

import { clamp, misread, range } from "../bits";
import { type Bits, type Frame, IN_PLACE, type PlanStep, type Wrong } from "../data";
import { causeOf } from "../diagnosis";
import type { LiveMachine } from "../engine/live";
import type { Part } from "../machine";
import { caption, say, sentences } from "../words";

const MOST_LOOKS = 400; // that are kept of one column, for its diagnosis

export class Tray {
  readonly shaft: Part;
  wrong: Wrong[] = [];
  /** The columns of the trays before this one. */
  private earlier: Bits = [];
  private isChanging = false;
  /** For each column: what its outputs showed before it was worked, and what was seen as it was. */
  private readonly looks: { before: string; frames: Frame[] }[] = [];

  constructor(
    private readonly live: LiveMachine,
    private readonly turning: PlanStep,
  ) {
    this.shaft = live.machine.named[turning.parts[0]];
  }

  /** Write down this tray's columns, before its switches are reset. */
  putAside({ product }: Frame): void {
    [this.earlier, this.isChanging] = [product, true];
  }

  begin(): void {
    this.isChanging = false;
  }

  read(seen: Frame): Frame {
    const { live, earlier } = this;
    const { machine } = live;
    if (this.isChanging) return { ...seen, product: earlier, blocks: [], caption: say("changing_tray") };
    const turns = live.setting(this.shaft);
    const columns = Math.min(machine.spec.batch, seen.b[0].length - earlier.length);
    const slot = clamp(Math.floor(turns - IN_PLACE), 0, columns - 1); // at rest, that of the turn just made
    const made = this.turning.cams.filter((cam) => cam.slot < columns && cam.slot + cam.at < turns);
    const operation = made.findLast((cam) => cam.slot === slot)?.operation ?? null;
    const read = range(made.filter(({ action }) => action === "read").length).map((k) =>
      machine.outputs(seen, k),
    );
    const [column, product] = [earlier.length + slot, [...earlier, ...read]];
    const blocks = operation === "evaluate_rows" ? seen.blocks : [];
    const frame = { ...seen, product, operation, column, blocks, closing: false };
    if (!this.looks[column] || !operation || operation === "activate_columns")
      this.looks[column] = { before: machine.outputs(seen, slot), frames: [frame] };
    else if (operation === "evaluate_rows")
      this.looks[column].frames = [...this.looks[column].frames.slice(-MOST_LOOKS), frame];
    this.wrong = misread(seen.a, seen.b, product).map((cell) => {
      const { before, frames } = this.looks[cell.column];
      return { ...cell, round: 0, cause: causeOf(machine, frames, cell, before) };
    });
    return { ...frame, caption: this.tell(frame, turns, columns) };
  }

  private tell(frame: Frame, turns: number, columns: number): string {
    const [{ machine }, { product, labels, column }, wrong] = [this.live, frame, this.wrong.length];
    const names = { shaft: this.shaft.title, outputs: machine.spec.plurals[machine.roles.output] };
    if (frame.operation && Math.abs(turns - Math.round(turns)) > IN_PLACE) return caption(machine, frame);
    const bits = product[column ?? 0];
    const misreading = this.wrong.find((cell) => cell.column === column);
    const last =
      bits &&
      sentences(
        say("turned_column", { column: labels.columns[column ?? 0], bits }),
        misreading && say("misread", misreading),
      );
    if (turns < columns - IN_PLACE) return sentences(last, say("turn", names));
    if (product.length < frame.b[0].length) return sentences(last, say("next_tray"));
    const verdict = say(wrong ? "made_wrong" : "turned", { wrong, cells: product.join("").length });
    return sentences(!wrong && last, verdict, !this.earlier.length && say("wind_back", names));
  }
}
