import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const cases = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), "utf8"));

export const weight = (word) => word.filter(Boolean).length;

let scratchRoot;

/** A new folder that is removed when the process ends. */
export function scratch() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), "constacyclic-"));
    process.once("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratchRoot, "folder-"));
}

/** Seeded numbers below a bound. */
export function seeded(seed) {
  let state = seed;
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

/** Checks a word against a generator over a prime field, by long division. */
export function assertCodeword(p, g, word) {
  const rest = [...word];
  for (let i = rest.length - g.length; i >= 0; i--) {
    const top = rest[i + g.length - 1];
    g.forEach((c, j) => (rest[i + j] = (rest[i + j] + (p - top) * c) % p));
  }
  assert.equal(weight(rest), 0);
}

/** A code whose distance no machine will settle, and a pair that takes as long. */
export const HARD_CODE = { q: 2, n: 1031, zeros: [1] };
export const HARD_PAIR = { q: 5, n: 624, zeros1: [], zeros2: [] };
const next = seeded(5);
for (const zeros of [HARD_PAIR.zeros1, HARD_PAIR.zeros2]) {
  const seen = new Set();
  while (zeros.length < 78) {
    const z = next(624);
    const coset = [z, 5 * z, 25 * z, 125 * z].map((w) => w % 624);
    if (new Set(coset).size === 4 && !seen.has(Math.min(...coset))) zeros.push(z);
    seen.add(Math.min(...coset));
  }
}

/** A code whose proof has many slices, and takes about a second. */
export const LONG_PROOF = { code: { q: 5, n: 61, zeros: "1" }, d: 19 };
