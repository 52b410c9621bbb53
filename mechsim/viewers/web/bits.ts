// Matrices as rows of digits, and the judge, which has the page's only arithmetic product.

import { type Bits, type Cell, READABLE } from "./data";

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);
export const columnOf = (bits: Bits, column: number): string => bits.map((row) => row[column]).join("");
export const digit = (one: number, readable = READABLE): string =>
  one > 1 - readable ? "1" : one < readable ? "0" : "?";
export const onesOf = (digits: string): number[] => range(digits.length).filter((at) => digits[at] === "1");

export function filled(rows: number, columns: number, isOne: (row: number, column: number) => boolean): Bits {
  const line = (row: number) => range(columns).map((column) => Number(isOne(row, column)));
  return range(rows).map((row) => line(row).join(""));
}

export const shapeOf = (bits: Bits): string => `${bits.length}×${bits[0].length}`;
export const zeros = (rows: number, columns: number): Bits => filled(rows, columns, () => false);
export const identity = (size: number): Bits => filled(size, size, (i, j) => i === j);
export const transposed = (bits: Bits): Bits => range(bits[0].length).map((k) => columnOf(bits, k));
export const has = (cells: Cell[], i: number, j: number): boolean =>
  cells.some(({ row, column }) => row === i && column === j);

/** From rows such as 110,011. */
export function parse(name: string, text = ""): Bits {
  const rows = text.split(",");
  if (rows.every((row) => /^[01]+$/.test(row) && row.length === rows[0].length)) return rows;
  throw new Error(`${name} must be rows of 0s and 1s, all of one length, as in 110,011`);
}

/** The cells, row by row, in which the columns of a product so far are not those of `bits`. */
export function differing(bits: Bits, product: Bits): Cell[] {
  const cells = range(bits.length).flatMap((row) => range(product.length).map((column) => ({ row, column })));
  return cells.filter(({ row, column }) => product[column][row] !== bits[row][column]);
}

export function flipped(bits: Bits, { row, column }: Cell): Bits {
  return filled(bits.length, bits[0].length, (i, j) => (bits[i][j] === "1") !== (i === row && j === column));
}

/** The places at which a row of A and a column of B are both 1. Their cell is 1 if there is any. */
export function witnesses(row: string, column: string): number[] {
  return onesOf(row).filter((at) => column[at] === "1");
}

/** Holds the columns that the machine has shown against arithmetic, and changes none. */
export function misread(a: Bits, b: Bits, product: Bits): Cell[] {
  return product.flatMap((shown, column) =>
    range(a.length)
      .filter((row) => (shown[row] === "1") !== witnesses(a[row], columnOf(b, column)).length > 0)
      .map((row) => ({ row, column })),
  );
}

/** Whether some B makes A·B the goal. It is only for refusing a link whose exercise has no answer. */
export function isAttainable(a: Bits, goal: Bits): boolean {
  const fits = (j: number, k: number) => onesOf(columnOf(a, j)).every((i) => goal[i][k] === "1");
  return !misread(a, filled(a[0].length, goal[0].length, fits), transposed(goal)).length;
}
