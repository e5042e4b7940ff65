/** Tables of best known codes: loading one, and looking a code up. */
import { CalculatorError } from "./errors.js";
import { toInputs } from "./inputs.js";
import type { Run } from "./run.js";
import type { Scalar, Standing, Table, TableInput } from "./types.js";

const MAX_BYTES = 20 << 20;
const CODETABLES = "codetables.de";
export const BROUWER = { table: "Brouwer’s table", date: "May 2006" };

/** The greatest length that codetables.de lists for each field. */
const LISTED_LENGTHS: Record<number, number> = { 2: 256, 3: 243, 4: 256, 5: 130, 7: 100, 8: 130, 9: 130 };

export function checkTableSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new CalculatorError("limit", "the table is past the limit of 20 MB", "table");
}

export async function readTable(run: Run<never>, input: TableInput): Promise<Table> {
  const { data } = input;
  if (typeof data !== "string" && !(data instanceof ArrayBuffer) && !ArrayBuffer.isView(data)) {
    throw new CalculatorError("invalid", "data must be the text or the bytes of a file", "data");
  }
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : new Uint8Array(data);
  checkTableSize(bytes.length);
  const { q } = await run.call("field", toInputs(input, ["q"]));
  const [title, rows, remarks, stated] = await run.call("read_table", bytes, q, String(input.name ?? ""));
  const table = { q, name: input.name || title || "your table", date: input.date || stated || "undated", rows };
  return title === CODETABLES
    ? { ...table, site: title, remarks }
    : { ...table, ...(remarks.length > 0 && { remarks }) };
}

/** The address of the whole table for a field, where codetables.de has one. */
export function tableLink(q: number): string | null {
  const n = LISTED_LENGTHS[q];
  return n ? `https://www.codetables.de/BKLC/Tables.php?q=${q}&n0=1&n1=${n}&k0=1&k1=${n}` : null;
}

/** The offset in `rows` of the first entry at or after (n, k). */
function seek({ rows }: Table, n: number, k: number): number {
  let [low, high] = [0, rows.length / 4];
  while (low < high) {
    const middle = (low + high) >> 1;
    const isBefore = ((rows[4 * middle] as number) - n || (rows[4 * middle + 1] as number) - k) < 0;
    [low, high] = isBefore ? [middle + 1, high] : [low, middle];
  }
  return 4 * low;
}

const entryAt = (table: Table, at: number): number[] => [0, 1, 2, 3].map((i) => table.rows[at + i] ?? 0);

/** The entries with n and k within these ranges. */
export function entriesWithin(
  table: Table,
  lengths: readonly [number, number],
  dimensions: readonly [number, number],
): number[][] {
  const entries = [];
  for (let n = lengths[0]; n <= lengths[1]; n++) {
    for (let at = seek(table, n, dimensions[0]), end = seek(table, n, dimensions[1] + 1); at < end; at += 4)
      entries.push(entryAt(table, at));
  }
  return entries;
}

/** Refuses what is no table, or one for another field. */
export function checkTable(table: Table, q: number): void {
  if (
    typeof table.name !== "string" ||
    typeof table.date !== "string" ||
    (table.rows as Table["rows"] | undefined)?.length === undefined
  ) {
    throw new CalculatorError("invalid", "table must be a result of readTable", "table");
  }
  if (table.q !== q) throw new CalculatorError("invalid", `the table is for GF(${table.q}), not GF(${q})`, "table");
}

export interface StandingInput {
  q: Scalar;
  n: Scalar;
  k: Scalar;
  table?: Table | null | undefined;
}

export async function standing(call: Run["call"], input: StandingInput): Promise<Standing> {
  const { q, n, k, bounds, brouwer } = await call("known", toInputs(input, ["q", "n", "k"]));
  const link = n <= (LISTED_LENGTHS[q] ?? 0) ? `https://www.codetables.de/BKLC/BKLC.php?q=${q}&n=${n}&k=${k}` : null;
  if (input.table) {
    checkTable(input.table, q);
    const [, , lower, upper] = entriesWithin(input.table, [n, n], [k, k])[0] ?? [];
    if (lower)
      return { bounds, known: { lower, upper: upper || null, table: input.table.name, date: input.table.date }, link };
  }
  return { bounds, known: brouwer ? { lower: brouwer[0], upper: brouwer[1], ...BROUWER } : null, link };
}
