// The page's state in its address, and what else a reload must not lose.

import type { Fields } from "./data";

const KEY = "mechsim";

/** `address` is the one for which the rest was kept. */
export type Memo = { address?: string; fields?: Fields; phase?: string; hand?: unknown; earlier?: Fields[] };

export function readAddress(): Fields {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** The browser's Back leaves a `newPlace` for the one before. */
export function writeAddress(fields: Fields, newPlace = false): void {
  const plain = (text: string) => text.replace(/%2C|%3A/g, decodeURIComponent).replace(/\bhand=$/, "hand");
  const hash = `#${plain(String(new URLSearchParams(fields)))}`;
  history[newPlace && hash !== location.hash ? "pushState" : "replaceState"](KEY, "", hash);
}

/** Whether the page wrote this address itself, as it did any to which Back returns. */
export const isOwnAddress = (): boolean => history.state === KEY;

// A browser may forbid storage, and then only the address is kept.
export function recall(): Memo {
  try {
    const kept = sessionStorage.getItem(KEY + location.pathname);
    sessionStorage.removeItem(KEY + location.pathname); // one that does not suit this page fails only once
    return JSON.parse(kept ?? "{}");
  } catch {
    return {};
  }
}

export function remember(memo: Memo): void {
  try {
    sessionStorage.setItem(KEY + location.pathname, JSON.stringify(memo));
  } catch {}
}
