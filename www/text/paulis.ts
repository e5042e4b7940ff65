/** Pauli operators by the qudits that they act on, from the forms in which the API gives them, and as text. */
import type { FieldReport, SparseEntries, Stabiliser } from "../engine/public.js";
import { elementText } from "./plain.js";

/** The powers of X and of Z on one qudit. */
export type Factor = readonly [x: number, z: number];

/** The factors other than the identity, by their qudits in ascending order. */
export type Operator = ReadonlyMap<number, Factor>;

/** The operator with these entries of a row (X | Z) on n qudits. */
function ofEntries(entries: (readonly [column: number, symbol: number])[], n: number): Operator {
  const factors = new Map<number, Factor>();
  for (const [column, symbol] of entries) {
    const [x, z] = factors.get(column % n) ?? [0, 0];
    factors.set(column % n, column < n ? [symbol, z] : [x, symbol]);
  }
  return new Map([...factors].sort(([a], [b]) => a - b));
}

/** A word (X | Z), or one of n symbols of one type. */
export function ofWord(word: readonly number[], n: number, type: "X" | "Z" = "X"): Operator {
  const offset = word.length === n && type === "Z" ? n : 0;
  return ofEntries(
    word.flatMap((symbol, column) => (symbol === 0 ? [] : [[offset + column, symbol] as const])),
    n,
  );
}

/** The rows of a matrix (X | Z), or of one whose columns start at `offset` in that. */
export function ofRows({ supports, symbols }: SparseEntries, n: number, offset = 0): Operator[] {
  return supports.map((support, i) =>
    ofEntries(
      support.map((column, j) => [offset + column, symbols?.[i]?.[j] ?? 1]),
      n,
    ),
  );
}

/** The checks of one type of a CSS code, or else all generators. */
export function generators({ n, hx, hz, stabiliser }: Stabiliser, type?: "X" | "Z"): Operator[] {
  if (stabiliser) return ofRows(stabiliser, n);
  return [...(hx && type !== "Z" ? ofRows(hx, n) : []), ...(hz && type !== "X" ? ofRows(hz, n, n) : [])];
}

/** X, Z or both; for qubits, both is Y. */
export const letter = ([x, z]: Factor): "X" | "Y" | "Z" => (z === 0 ? "X" : x === 0 ? "Z" : "Y");

/** The letter for a qubit; for a qudit its one power, or both. */
export function factorName(field: FieldReport, factor: Factor): string {
  const powers = factor.filter(Boolean).map((c) => elementText(field, c).replace("^", ""));
  return field.q === 2 ? letter(factor) : powers.join("|");
}

/** Such as `X0 Y3`, or for qudits `X0 X3^2 Z3`. */
export function operatorText(field: FieldReport, operator: Operator): string {
  const power = (name: string, c: number): string[] => {
    const exponent = elementText(field, c);
    return c === 0 ? [] : [c === 1 ? name : `${name}^${exponent.includes("^") ? `(${exponent})` : exponent}`];
  };
  const written = [...operator].flatMap(([qudit, [x, z]]) =>
    field.q === 2 ? [`${letter([x, z])}${qudit}`] : [...power(`X${qudit}`, x), ...power(`Z${qudit}`, z)],
  );
  return written.join(" ") || "I0";
}
