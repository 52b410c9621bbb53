// Fills in the phrases that Python gives.

import { columnOf, onesOf, range, witnesses } from "./bits";
import { type Block, type Cell, data, type Frame, type Operation, type Wrong } from "./data";
import type { Machine, Part } from "./machine";

type Values = Record<string, string | number>;
const MOST_LISTED = 8;

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const sentences = (...texts: (string | false | undefined)[]): string =>
  texts.filter(Boolean).join(" ");
export const say = (phrase: string, values: Values = {}): string => fill(data.phrases[phrase], values);

export function fill(text: string, values: Values): string {
  return text.replace(/{(\w+)}/g, (_, key) => String(values[key] ?? capital(`${values[key.toLowerCase()]}`)));
}

export function listed(items: string[]): string {
  const more = items.length - MOST_LISTED + 1;
  const named = more > 1 ? [...items.slice(0, MOST_LISTED - 1), `${more} more`] : items;
  return [named.slice(0, -1).join(", "), ...named.slice(-1)].filter(Boolean).join(" and ");
}

/** "no axis", "axis 2", "axes 0 and 2". */
export function some(machine: Machine, kind: string, labels: string[], indices: number[]): string {
  const noun = indices.length > 1 ? machine.spec.plurals[kind] : kind;
  return indices.length ? `${noun} ${listed(indices.map((index) => labels[index]))}` : `no ${kind}`;
}

export function where(part: Part, setting: number): string {
  if (part.type === "continuous") return `${setting.toFixed(2)} turns`;
  const distance = Math.max(setting, 0) * part.span;
  return part.type === "prismatic"
    ? `${Math.round(distance * 1000)} mm`
    : `${Math.round(distance * 57.296)}°`;
}

export function effort(part: Part, force: number): string {
  return part.type === "prismatic" ? `${Math.abs(force).toFixed(1)} N` : `${Math.abs(force).toFixed(2)} N m`;
}

/** The rule of the frame's operation, and then what it means for these bits, unless that is `told`. */
export function caption(
  machine: Machine,
  frame: Frame,
  told: Partial<Record<Operation, string>> = {},
): string {
  const { legend, cycle, batch } = machine.spec;
  const { a, b, labels, operation } = frame;
  if (!operation) return legend.opening;
  const k = frame.column ?? 0;
  const column = labels.columns[k];
  const rows = [...new Set(frame.blocks.map((block) => block.row))];
  const stopped = { parts: some(machine, legend.tester, labels.rows, rows), stopped: legend.stopped };
  const active = some(machine, machine.roles.column, labels.inner, onesOf(machine.inputs(frame, k)));
  const here = {
    load_matrix: say("loaded", { ones: onesOf(a.join("")).length, entries: a.join("").length }),
    read_vector: batch === 1 && say("vector", { column, bits: columnOf(b, k) }),
    activate_columns: say("active", { column, parts: active }),
    evaluate_rows: frame.closing && say(rows.length > 1 ? "stopped_many" : "stopped_one", stopped),
    report_output: say("read", { column, bits: machine.outputs(frame, k) }),
    reset_output: "",
  };
  return sentences(cycle.operations[operation].caption, told[operation] || here[operation]);
}

export function jam(machine: Machine, { labels }: Frame, block: Block): string {
  const { roles, spec } = machine;
  const [row, column] = [labels.rows[block.row], labels.inner[block.column]];
  const part = block.by_entry ? `${roles.entry} ${row},${column}` : `${roles.column} ${column}`;
  return say("jam", { tester: spec.legend.tester, stopped: spec.legend.stopped, row, part });
}

/** A cell by the definition, beside the machine's digit. A long formula keeps its deciding term. */
export function spelledOut(machine: Machine, frame: Frame, cell: Cell, block?: Block, wrong?: Wrong): string {
  const [entries, vector] = [frame.a[cell.row], columnOf(frame.b, cell.column)];
  const both = witnesses(entries, vector);
  const few = [0, 1, 2, entries.length - 1, both[0], block?.column];
  const isKept = (j: number) => entries.length <= MOST_LISTED || few.includes(j);
  const terms = range(entries.length).filter((j) => isKept(j) || isKept(j - 1));
  const formula = terms.map((j) => (isKept(j) ? `(${entries[j]}∧${vector[j]})` : "…")).join("∨");
  const [bit, shown] = [both.length ? "1" : "0", frame.product[cell.column][cell.row]];
  const place = { row: frame.labels.rows[cell.row], column: frame.labels.columns[cell.column] };
  const said = say(bit === shown ? "cell" : "cell_misread", { ...place, formula, bit, shown });
  if (wrong) return sentences(said, say("because", { cause: wrong.cause.replace(/^.*? read [01]: /, "") }));
  if (!block || shown !== "1") return said;
  const part = `${machine.roles.column} ${frame.labels.inner[block.column]}`;
  const names = { part, entry: machine.roles.entry, tester: machine.spec.legend.tester };
  return sentences(said, say(block.by_entry ? "decided" : "struck", names));
}
