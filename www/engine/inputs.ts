/** Turns the caller's values into the text that the Rust side reads. */
import { CalculatorError } from "./errors.js";
import type { Request } from "./generated/constacyclic.js";

const MAX_TEXT = 1 << 20;

export const CONVENTIONS = ["coefficientOrder", "integers", "crc", "fieldPolynomial"] as const;
export const FAMILY = ["q", "n", "a", ...CONVENTIONS] as const;
const CODE_NAMES = ["g", "h", "zeros", "ideal"] as const;
export const CODE = [...FAMILY, ...CODE_NAMES] as const;
export const PAIR = [...FAMILY, "a2", ...CODE_NAMES.flatMap((name) => [`${name}1`, `${name}2`])] as const;
const MATRICES = ["matrix", "check", "auxiliary"];

function asList(value: unknown): unknown[] | undefined {
  return Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as ArrayLike<unknown>) : undefined;
}

function textOf(value: unknown, name: string, depth: number): string {
  if (typeof value === "string") return value;
  if (typeof value === "bigint" || (typeof value === "number" && Number.isSafeInteger(value))) return String(value);
  const list = depth < 2 ? asList(value) : undefined;
  if (!list) throw new CalculatorError("invalid", `${name} must be text, a whole number or an array of those`, name);
  // The closing comma marks even a single entry as a list, not a packed string.
  const isRow = (entry: unknown): boolean => depth === 0 && MATRICES.includes(name) && !asList(entry);
  return `[${list.map((entry) => (isRow(entry) ? `[${textOf(entry, name, 2)}],` : `${textOf(entry, name, depth + 1)},`)).join("")}]`;
}

/** The named inputs that are present. */
export function toRequest(input: object, names: readonly string[]): Request {
  const present = names
    .map((name): [string, unknown] => [name, (input as Record<string, unknown>)[name]])
    .filter(([, value]) => value != null);
  return present.map(([name, value]) => {
    const text = textOf(value, name, 0);
    if (text.length > MAX_TEXT) throw new CalculatorError("limit", `${name} is past the limit of 1 MB`, name);
    return [name, text];
  });
}

/** For an input that was an array, turns an error's offset into the index of the entry. */
export function blameEntry(error: unknown, input: object): unknown {
  if (!(error instanceof CalculatorError) || error.input === null || error.position === null) return error;
  const { code, message, input: name, position } = error;
  const list = asList((input as Record<string, unknown>)[name]);
  if (!list) return error;
  let end = 1;
  const index = list.findIndex((entry) => (end += textOf([entry], name, 0).length - 2) > position);
  return new CalculatorError(code, message, name, Math.max(index, 0));
}

/** A number option that must be at least `least`, or its default. */
export function numberOption(name: string, value: unknown, fallback: number, least = 0): number {
  if (value == null) return fallback;
  if (typeof value === "number" && value >= least) return value;
  throw new CalculatorError("invalid", `${name} must be a number, at least ${least}`, name);
}

/** An option that must be one of some words. */
export function choice<Word extends string>(name: string, value: unknown, words: readonly Word[]): Word {
  if (words.includes(value as Word)) return value as Word;
  throw new CalculatorError("invalid", `${name} must be one of ${words.join(", ")}`, name);
}
