/** Codes as CSV, JSON and a LaTeX table. */
import type { FieldReport } from "../engine/generated/constacyclic.js";
import type { ExportedCode } from "../engine/types.js";
import { elementText, escapeTex, packedText, polynomialText, propertyNames } from "../text/plain.js";

export type Writer = (
  field: FieldReport,
  codes: readonly (ExportedCode | null)[],
) => { head: string; row: (code: ExportedCode) => string; separator: string; tail: string };

/** A column is written if some code has its key. */
type Column = [key: keyof ExportedCode, heading: string, cell: (code: ExportedCode) => string | number | undefined];

const used = (columns: Column[], codes: readonly (ExportedCode | null)[]): Column[] =>
  columns.filter(([key]) => key === "n" || codes.some((code) => code?.[key] != null));

function csvCell(value: string | number | undefined): string {
  // A spreadsheet would run text that starts like a formula.
  const text = typeof value === "string" && /^[\s]*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : String(value ?? "");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csv: Writer = (field, codes) => {
  const columns = used(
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
      ["matrix", "matrix", ({ matrix }) => matrix && JSON.stringify(matrix)],
      ["size", "class size", (code) => code.size],
      ["properties", "properties", (code) => propertyNames(code.properties ?? {}).join(" ")],
      ["known", "best known", (code) => code.known?.lower],
      ["known", "table", (code) => code.known?.table],
      ["known", "table date", (code) => code.known?.date],
    ],
    codes,
  );
  const line = (cells: (string | number | undefined)[]): string => `${cells.map(csvCell).join(",")}\r\n`;
  return {
    head: line(columns.map(([, heading]) => heading)),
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

export const latex: Writer = (field, codes) => {
  const symbols = (word: readonly number[]): string =>
    word
      .map((c) => packedText(field, [c]).replace(/\^(\d+)/, "^{$1}"))
      .join(field.q > 9 ? "\\,\\allowbreak " : "\\allowbreak ");
  const distance = ({ lower, upper }: ExportedCode): string =>
    lower === undefined ? "" : lower === upper ? `,${lower}` : `,\\ge ${lower}`;
  const columns = used(
    [
      ["name", "name", ({ name }) => escapeTex(name ?? "")],
      ["n", "code", (code) => `$[${code.n},${code.k}${distance(code)}]_{${field.q}}$`],
      ["a", "$a$", ({ a }) => (a === undefined ? "" : `$${symbols([a])}$`)],
      ["g", "$g$", ({ g }) => g && `$${symbols(g)}$`],
      ["matrix", "generator matrix", ({ matrix }) => matrix?.map((row) => `$${symbols(row)}$`).join("\\newline ")],
      ["size", "class size", (code) => code.size],
      [
        "known",
        "best known",
        ({ known }) => (known ? escapeTex(`${known.lower} (${known.table}, ${known.date})`) : ""),
      ],
    ],
    codes,
  );
  const widths: Partial<Record<keyof ExportedCode, string>> = {
    g: "p{0.45\\linewidth}",
    matrix: "p{0.6\\linewidth}",
    known: "p{0.2\\linewidth}",
  };
  const line = (cells: (string | number | undefined)[]): string => `{}${cells.join(" & ")} \\\\\n`;
  return {
    head: `% Needs \\usepackage{longtable}. Coefficients run from the lowest degree; A is the Conway root.\n\\begin{longtable}{${columns.map(([key]) => widths[key] ?? "l").join("")}}\n${line(columns.map(([, heading]) => heading))}\\hline\n`,
    row: (code) => line(columns.map(([, , cell]) => cell(code))),
    separator: "",
    tail: "\\end{longtable}\n",
  };
};
