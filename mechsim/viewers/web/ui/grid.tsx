// A matrix as a grid. Tab reaches it, the arrows move within it, and Space or Enter presses a cell.

import { useState } from "preact/hooks";
import { clamp } from "../bits";
import type { Cell } from "../data";

/** A cell's digit, and its looks. A screen reader says the looks that are in `MEANINGS`. */
export type Entry = [digit: string, ...looks: (string | false | undefined)[]];

const MEANINGS = ["active", "deciding", "wrong", "chosen"];
const ARROWS: Record<string, number[]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface GridProps {
  name: string;
  rows: string[];
  columns: string[];
  entry: (row: number, column: number) => Entry;
  marked?: number | null;
  act?: (cell: Cell) => void;
}

export function Grid({ name, rows, columns, entry, marked, act }: GridProps) {
  const [focus, setFocus] = useState([0, 0]);
  const within = (row: number, column: number) => [
    clamp(row, 0, rows.length - 1),
    clamp(column, 0, columns.length - 1),
  ];
  const current = String(within(focus[0], focus[1]));

  function onKey(event: KeyboardEvent, row: number, column: number): void {
    const [way, table] = [ARROWS[event.key], (event.currentTarget as Element).closest("table")];
    if (way) {
      const [i, j] = within(row + way[0], column + way[1]);
      table?.tBodies[0].rows[i].cells[j + 1].focus();
    } else if (event.key === " " || event.key === "Enter") act?.({ row, column });
    else return;
    event.preventDefault();
  }

  function cell(row: number, column: number) {
    const [digit, ...looks] = entry(row, column);
    return (
      <td
        key={column}
        role="gridcell"
        class={[digit === "1" ? "one" : digit ? "zero" : "blank", ...looks.filter(Boolean)].join(" ")}
        title={MEANINGS.filter((meaning) => looks.includes(meaning)).join(", ") || undefined}
        tabIndex={String([row, column]) === current ? 0 : -1}
        onFocus={() => setFocus([row, column])}
        onClick={() => act?.({ row, column })}
        onKeyDown={(event) => onKey(event, row, column)}
      >
        {digit}
      </td>
    );
  }

  const isLabelled = columns.some((label) => label.length > 2);
  return (
    <table role="grid" aria-label={name} aria-readonly={!act} class={isLabelled ? "labelled" : ""}>
      <caption>{name}</caption>
      <thead>
        <tr>
          <th />
          {columns.map((label, j) => (
            <th key={j} scope="col" class={j === marked ? "marked" : ""}>
              <span>{label}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((label, i) => (
          <tr key={i}>
            <th scope="row">{label}</th>
            {columns.map((_, j) => cell(i, j))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
