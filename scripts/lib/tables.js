// A folder with the figures of codetables.de: q5-DATE.tsv and so on, qubits-DATE.tsv, later.tsv and qubits-later.tsv.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The numbers of one file, without its header. */
export function rowsOf(folder, name) {
  const [, ...lines] = readFileSync(join(folder, name), "utf8").trim().split("\n");
  return lines.map((line) => line.split("\t").map(Number));
}

/** The latest copy of a table, such as q5 or qubits, as the API reads it. */
export function latestTable(calc, folder, name, kind) {
  const dates = readdirSync(folder).flatMap((file) => new RegExp(`^${name}-([\\d-]+)\\.tsv$`).exec(file)?.[1] ?? []);
  const date = dates.sort().at(-1);
  if (!date) throw new Error(`${folder} has no file ${name}-DATE.tsv`);
  const data = readFileSync(join(folder, `${name}-${date}.tsv`), "utf8");
  return calc.readTable({ ...kind, data, name: "codetables.de", date });
}

/** The codes over a field, or the qubit codes, that others have announced since the table. */
export function laterCodes(folder, { q, alphabet }) {
  const file = alphabet ? "qubits-later.tsv" : "later.tsv";
  const rows = existsSync(join(folder, file)) ? rowsOf(folder, file) : [];
  const own = alphabet ? rows : rows.filter(([field]) => field === q).map((row) => row.slice(1));
  return own.map(([n, k, lower]) => ({ n, k, lower }));
}
