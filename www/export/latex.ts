/** Codes as a LaTeX table. A page can break only between its rows, so a long code takes several. */
import type { ExportedCode } from "../engine/types.js";
import { escapeTex, packedText } from "../text/plain.js";
import { used, type Writer } from "./tables.js";

/** The most symbols in a cell. They fill well under a page, even as powers of A. */
const MAX_SYMBOLS = 200;

const WIDTHS: Partial<Record<keyof ExportedCode, string>> = {
  g: "p{0.45\\linewidth}",
  matrix: "p{0.6\\linewidth}",
  known: "p{0.2\\linewidth}",
};

const distance = ({ lower, upper }: ExportedCode): string =>
  lower === undefined ? "" : lower === upper ? `,${lower}` : `,\\ge ${lower}`;

const line = (cells: string[]): string => `{}${cells.join(" & ")} \\\\\n`;

export const latex: Writer = (field, codes) => {
  const symbols = (word: readonly number[]): string =>
    word
      .map((c) => packedText(field, [c]).replace(/\^(\d+)/, "^{$1}"))
      .join(field.q > 9 ? "\\,\\allowbreak " : "\\allowbreak ");

  /** The cells of a word. Those that go on with it are indented. */
  const cellsOf = (word: readonly number[]): string[] =>
    Array.from({ length: Math.ceil(word.length / MAX_SYMBOLS) }, (_, i) => {
      const part = word.slice(i * MAX_SYMBOLS, (i + 1) * MAX_SYMBOLS);
      return `${i > 0 ? "\\quad" : ""}$${symbols(part)}$`;
    });

  const columns = used<string[]>(
    [
      ["name", "name", ({ name }) => [escapeTex(`${name ?? ""}`)]],
      ["n", "code", (code) => [`$[${code.n},${code.k}${distance(code)}]_{${field.q}}$`]],
      ["a", "$a$", ({ a }) => cellsOf(a === undefined ? [] : [a])],
      ["g", "$g$", ({ g }) => cellsOf(g ?? [])],
      ["matrix", "generator matrix", ({ matrix }) => matrix?.flatMap(cellsOf) ?? []],
      ["size", "class size", ({ size }) => [`${size ?? ""}`]],
      [
        "known",
        "best known",
        ({ known }) => (known ? [escapeTex(`${known.lower} (${known.table}, ${known.date})`)] : []),
      ],
    ],
    codes,
  );
  const rows = (code: ExportedCode): string => {
    const cells = columns.map(([, , cell]) => cell(code));
    const height = Math.max(...cells.map((column) => column.length));
    return Array.from({ length: height }, (_, i) => line(cells.map((column) => column[i] ?? ""))).join("");
  };
  const layout = columns.map(([key]) => WIDTHS[key] ?? "l").join("");
  return {
    head: `% Needs \\usepackage{longtable}. Coefficients run from the lowest degree; A is the Conway root.
\\begin{longtable}{${layout}}
${line(columns.map(([, heading]) => heading))}\\hline
`,
    row: rows,
    separator: "",
    tail: "\\end{longtable}\n",
  };
};
