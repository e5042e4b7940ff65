/** Codes as CSV and JSON. */
import type { FieldReport } from "../engine/generated/constacyclic.js";
import { BROUWER } from "../engine/tables.js";
import type { ExportedCode } from "../engine/types.js";
import { elementText, polynomialText, propertyNames } from "../text/plain.js";

export type Writer = (
  field: FieldReport,
  codes: readonly (ExportedCode | null)[],
) => { head: string; row: (code: ExportedCode) => string; separator: string; tail: string };

/** A column is written if some code has its key. */
export type Column<Cell> = [key: keyof ExportedCode, heading: string, cell: (code: ExportedCode) => Cell];

export const used = <Cell>(columns: Column<Cell>[], codes: readonly (ExportedCode | null)[]): Column<Cell>[] =>
  columns.filter(([key]) => key === "n" || codes.some((code) => code?.[key] != null));

function csvCell(value: string | number | undefined): string {
  // A spreadsheet would run text that starts like a formula.
  const text = typeof value === "string" && /^[\s]*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : String(value ?? "");
  // Some also split a line at a tab or a semicolon.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Our own text is written in ASCII, which every spreadsheet reads alike. */
const tableName = (name: string | undefined): string | undefined =>
  name === BROUWER.table ? name.replace("’", "'") : name;

/** Excel reads UTF-8 only after a byte-order mark. Other programs may trip on one, so it is written only at need. */
function byteOrderMark(codes: readonly (ExportedCode | null)[]): string {
  const usersText = (code: ExportedCode | null): string =>
    [code?.name, tableName(code?.known?.table), code?.known?.date].join();
  return codes.some((code) => /\P{ASCII}/u.test(usersText(code))) ? "\ufeff" : "";
}

export const csv: Writer = (field, codes) => {
  const columns = used<string | number | undefined>(
    [
      ["name", "name", (code) => code.name],
      ["n", "q", () => field.q],
      ["n", "n", (code) => code.n],
      ["n", "k", (code) => code.k],
      ["lower", "lower", (code) => code.lower],
      ["upper", "upper", (code) => code.upper],
      ["a", "a", ({ a }) => (a === undefined ? a : elementText(field, a))],
      // As an expression, since a spreadsheet would round a long string of digits.
      ["g", "g", ({ g }) => g && polynomialText(field, g)],
      ["m", "m", (code) => code.m],
      ["blocks", "blocks", ({ blocks }) => blocks && JSON.stringify(blocks)],
      ["matrix", "matrix", ({ matrix }) => (matrix ? JSON.stringify(matrix) : undefined)],
      ["size", "class size", (code) => code.size],
      ["properties", "properties", (code) => propertyNames(code.properties ?? {}).join(" ")],
      ["known", "best known", (code) => code.known?.lower],
      ["known", "table", (code) => tableName(code.known?.table)],
      ["known", "table date", (code) => code.known?.date],
    ],
    codes,
  );
  const line = (cells: (string | number | undefined)[]): string => `${cells.map(csvCell).join(",")}\r\n`;
  return {
    head: byteOrderMark(codes) + line(columns.map(([, heading]) => heading)),
    row: (code) => line(columns.map(([, , cell]) => cell(code))),
    separator: "",
    tail: "",
  };
};

export const json: Writer = (field) => ({
  head: `{"format":"constacyclic-codes","version":1,"conway":${JSON.stringify(field.conway)},"codes":[\n`,
  row: (code) => JSON.stringify({ ...code, q: field.q }),
  separator: ",\n",
  tail: "\n]}\n",
});
