// The files of records/: one JSON export for each table of codetables.de, such as q5.json and qubits.json.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** What a record keeps of a find. `export` makes the matrix again, and `beats` tells it that a hunt found the code. */
const FIELDS = "q alphabet construction n k lower upper beats known a g m blocks tail word reason verified plain";

/** The name of the table that a code belongs to. */
export const tableOf = ({ q, alphabet }) => (alphabet ? "qubits" : `q${q}`);

/** The fields by size, and then qubits. */
export const inOrder = (names) => names.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));

export function recordOf(code) {
  const kept = FIELDS.split(" ").filter((key) => (code[key] ?? false) !== false);
  return Object.fromEntries(kept.map((key) => [key, code[key]]));
}

/** The records of each table, by its name. */
export function readRecords(folder) {
  const files = existsSync(folder) ? readdirSync(folder) : [];
  const names = files.flatMap((file) => /^(q\d+|qubits)\.json$/.exec(file)?.[1] ?? []);
  const codesOf = (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8")).codes;
  return new Map(inOrder(names).map((name) => [name, codesOf(name)]));
}

/** A JSON export with one code on each line, so that a change of the records reads well in a diff. */
export function exportText(conway, codes) {
  const lines = codes.map((code) => JSON.stringify(code)).join(",\n");
  return `{"format":"constacyclic-codes","version":1,"conway":${JSON.stringify(conway)},"codes":[\n${lines}\n]}\n`;
}

/** Replaces a table's file in one step, so that a stop leaves it whole. A table without records has no file. */
export function writeRecords(folder, name, conway, codes) {
  const path = join(folder, `${name}.json`);
  if (codes.length === 0) return rmSync(path, { force: true });
  writeFileSync(`${path}.part`, exportText(conway, codes));
  renameSync(`${path}.part`, path);
}
