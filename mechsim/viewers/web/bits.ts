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
