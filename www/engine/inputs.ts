/** Checks the caller's values, and passes them to the Rust side with their types. */
import { CalculatorError } from "./errors.js";
import type { ReadTable, Table } from "./generated/api.js";
import type { Given, Inputs, Parameter, Value } from "./protocol.js";
import { textOf } from "./text.js";

/** The most characters of text in one input, which only sparse formats may reach, and the most entries of its lists. */
const MAX_TEXT = 16 << 20;
const MAX_ENTRIES = 4_010_000;
/** Lists of generators, of their blocks, of coefficients. */
const MAX_DEPTH = 3;

export const CONVENTIONS = ["coefficientOrder", "integers", "crc", "fieldPolynomial"] as const;

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether a value is an object that gives a matrix or a stabiliser by its supports. It crosses as JSON. */
function isSparse(value: unknown): value is object {
  return typeof value === "object" && value !== null && ("supports" in value || "checks" in value);
}

function isByte(value: unknown): boolean {
  return typeof value === "number" && (value & 255) === value;
}

/** One input as the Rust side takes it. A list of bytes crosses as one block. */
function checked(name: string, input: unknown): Value {
  let characters = 0;
  let entries = 0;
  const convert = (value: unknown, depth: number): Value => {
    if (typeof value === "number" && Number.isSafeInteger(value)) return value;
    if (typeof value === "string" || typeof value === "bigint" || isSparse(value)) {
      const text = typeof value === "object" ? jsonOf(value) : String(value);
      characters += text.length;
      if (characters > MAX_TEXT)
        throw new CalculatorError("limit", `${name} is past the limit of 1 MB, or 16 MB if sparse`, name);
      return text;
    }

    if (!isList(value) || depth === MAX_DEPTH)
      throw new CalculatorError("invalid", `${name} must be text, a whole number or an array of those`, name);
    entries += value.length;
    if (entries > MAX_ENTRIES)
      throw new CalculatorError("limit", `${name} is past the limit of 4 million entries`, name);
    const list = Array.from(value);
    return list.every(isByte) ? Uint8Array.from(list as number[]) : list.map((entry) => convert(entry, depth + 1));
  };
  return convert(input, 0);
}

function isTable(value: object): value is Table {
  const { q, name, date, rows } = value as Partial<Table>;
  return isByte((q ?? 0) - 1) && typeof name === "string" && typeof date === "string" && isList(rows);
}

/** JSON has neither typed arrays nor big integers. To look for them slows long lists, so it is done only at need. */
function jsonOf(input: unknown): string {
  const plain = (_: string, value: unknown): unknown =>
    typeof value === "bigint" ? String(value) : isList(value) ? Array.from(value) : value;
  try {
    const json = JSON.stringify(input);
    if (!json.includes('{"0":')) return json;
  } catch {
    // It may be a big integer.
  }
  return JSON.stringify(input, plain);
}

/** An input that is no value in some notation: a file, a table, or other plain data. */
function asData(name: string, input: unknown): Given {
  if (typeof input === "string") return { value: input };
  if (typeof input === "number") return { json: `${input}` };
  if (input instanceof ArrayBuffer || ArrayBuffer.isView(input)) return { value: textOf(input as Uint8Array) };
  if (isTable(input as object)) {
    const { q, name, date, rows, alphabet } = input as ReadTable;
    return { table: [q, name, date, new Uint8Array(new Uint16Array(rows).buffer), alphabet] };
  }
  try {
    return { json: jsonOf(input) };
  } catch {
    throw new CalculatorError("invalid", `${name} must be plain data`, name);
  }
}

/** The inputs that are present. */
export function toInputs(input: object, parameters: readonly Parameter[]): Inputs {
  const inputs: Inputs = [];
  for (const { name, form } of parameters) {
    const value = (input as Record<string, unknown>)[name];
    if (value != null) inputs.push([name, form === "value" ? { value: checked(name, value) } : asData(name, value)]);
  }
  return inputs;
}

/** A number option that must be at least `least`, or its default. */
export function numberOption(name: string, value: unknown, fallback: number, least = 0): number {
  if (value == null) return fallback;
  if (typeof value === "number" && value >= least) return value;
  throw new CalculatorError("invalid", `${name} must be a number, at least ${least}`, name);
}

/** Refuses an option that is none of these. */
export function checkOptions(options: object, known: readonly string[]): void {
  const [key] = Object.entries(options).find(([key, value]) => value != null && !known.includes(key)) ?? [];
  if (key === undefined) return;
  const near = nearest(key, known);
  const advice = near ? `the nearest is ${near}` : `the options are ${known.join(", ")}`;
  throw new CalculatorError("invalid", `“${key}” is no option here; ${advice}`, key);
}

/** The number of insertions, deletions and changes of a letter that take one word to another. */
function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const changed = (row[j] as number) + Number(from[i] !== to[j]);
      next.push(Math.min(changed, (row[j + 1] as number) + 1, (next[j] as number) + 1));
    }
    row = next;
  }
  return row[to.length] as number;
}

/** The known word that differs least from a misspelt one, unless more than half of its letters differ. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, "");
  const share = (other: string): number =>
    editDistance(plain(word), plain(other)) / Math.max(plain(word).length, other.length);
  return known.filter((other) => share(other) <= 0.5).sort((a, b) => share(a) - share(b))[0];
}
