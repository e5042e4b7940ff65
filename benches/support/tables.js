// The tables in the folder of `--tables=FOLDER`: q5-DATE.tsv and so on, and later.tsv.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { rowsOf } from "../../scripts/lib/tables.js";
import { tablesFolder } from "./measure.js";

/** The file whose name starts with `q5`, `qubits` or the like, and goes on with a date. */
export const tableFile = (start) =>
  join(
    tablesFolder,
    readdirSync(tablesFolder).find((file) => new RegExp(`^${start}-\\d`).test(file)),
  );

export function tableFor(calc, q) {
  const path = tableFile(`q${q}`);
  return calc.readTable({ q, name: basename(path), data: readFileSync(path) });
}

/** The parameters that others announced after those tables. */
export function laterCodes() {
  return rowsOf(tablesFolder, "later.tsv").map(([q, n, k, d]) => ({ q, n, k, d }));
}
