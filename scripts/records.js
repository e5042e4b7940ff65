// Writes records/ and docs/records.md from the finds that `constacyclic verify --save` has confirmed,
// and from the records that are there already. Codes that lack it go through the plain checker.
//
//   node scripts/records.js TABLES CHECKER [EXPORT.json …]
//
// The folder TABLES holds q5-DATE.tsv and so on, and later.tsv with what others have announced since.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { recordOf, tableOf, writeRecords } from "./lib/records-files.js";
import { recordsPage } from "./lib/records-page.js";
import { root } from "./lib/shell.js";
import { rowsOf } from "./lib/tables.js";

const RECORDS = join(root, "records");
/** The most words that the plain checker tries for one code. */
const MOST_WORDS = process.env.MOST_WORDS ?? "1e9";
/** Its exit status for a code that needs more. */
const SKIPPED = 3;

const [folder, checker, ...exports] = process.argv.slice(2);

/** The distance that shortening, puncturing, padding and subcodes give a cell from a code. */
function gives(code, { q, n, k }) {
  return code.q === q && code.k >= k ? code.lower - Math.max(0, code.n - n - (code.k - k)) : 0;
}

const later = rowsOf(folder, "later.tsv").map(([q, n, k, lower]) => ({ q, n, k, lower }));
const cells = readdirSync(folder).flatMap((name) => {
  const [, q, date] = /^q(\d+)-(.*)\.tsv$/.exec(name) ?? [];
  return q ? rowsOf(folder, name).map(([n, k, lower]) => ({ q: Number(q), n, k, lower, date })) : [];
});
const isNew = (cell, lower) => lower > cell.lower && later.every((code) => gives(code, cell) < lower);

/** The confirmed codes of a file that are above the table, as records. */
function recordsIn(path) {
  const file = JSON.parse(readFileSync(path, "utf8"));
  return file.codes.flatMap((code) => {
    const { q, n, k, lower, upper, a, g, m, blocks, tail, word, reason, verified, plain } = code;
    const cell = cells.find((other) => other.q === q && other.n === n && other.k === k);
    if (!verified || !cell || !isNew(cell, lower)) return [];
    const known = { lower: cell.lower, upper: null, table: "codetables.de", date: cell.date };
    const conway = code.conway ?? file.conway;
    const recipe = { conway, a, g, m, blocks, tail };
    return [{ q, n, k, lower, upper, beats: cell.lower, known, ...recipe, word, reason, verified, plain }];
  });
}

/** Whether the plain checker has finished a code. It throws if the checker refutes one. */
function passesChecker(code) {
  const scratch = mkdtempSync(join(tmpdir(), "records-"));
  writeFileSync(join(scratch, "code.json"), JSON.stringify({ codes: [code] }));
  const { status, stdout, stderr } = spawnSync(checker, [join(scratch, "code.json"), MOST_WORDS], { encoding: "utf8" });
  rmSync(scratch, { recursive: true });
  if (status !== 0 && status !== SKIPPED) throw new Error(`The plain checker failed: ${stdout}${stderr}`);
  return status === 0;
}

const all = [...readdirSync(RECORDS).map((name) => join(RECORDS, name)), ...exports].flatMap(recordsIn);
// Of two codes with the same parameters, the earlier stays.
const follows = (code, index) =>
  all.some((other, at) => gives(other, code) >= code.lower && (gives(code, other) < other.lower || at < index));
const records = all.filter((code, index) => !follows(code, index)).sort((a, b) => a.q - b.q || a.n - b.n || a.k - b.k);

for (const code of records) code.plain ||= passesChecker(code);
const improved = cells.filter((cell) => isNew(cell, Math.max(...records.map((code) => gives(code, cell)))));
const reach = (code) => improved.filter((cell) => isNew(cell, gives(code, cell))).length;

for (const name of new Set(all.map(tableOf))) {
  const own = records.filter((code) => tableOf(code) === name);
  writeRecords(RECORDS, name, own[0]?.conway, own.map(recordOf));
}
writeFileSync(join(root, "docs/records.md"), recordsPage(records, improved, reach));
console.log(`${records.length} codes, which improve ${improved.length} entries`);
