// Holds the records and new finds against the tables, and keeps those that stand. `sift` knows what follows from what.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { plainCheck, withValidNotes } from "./records-checks.js";
import { writeCounts } from "./records-counts.js";
import { inOrder, readRecords, recordOf, tableOf, writeRecords } from "./records-files.js";
import { laterCodes, latestTable } from "./tables.js";

const sizeOf = ({ n, k, lower }) => ({ n, k, lower });
const nameOf = ({ alphabet, n, k, lower }) => (alphabet ? `[[${n}, ${k}, ${lower}]]` : `[${n}, ${k}, ${lower}]`);

function findsIn(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8")).codes.map(recordOf);
  } catch (cause) {
    throw new Error(`${path} is no JSON export of codes: ${cause.message}`, { cause });
  }
}

/** Whether a find has all that the page of records shows. */
const isWhole = ({ n, k, upper, a, g, m, blocks, word, reason, verified }) =>
  [n, k, upper, a, g ?? (m && blocks), word, reason, verified].every((field) => field !== undefined);

/** The figure that a table lists for each length and dimension. Its rows are n, k, lower and upper, end to end. */
function figuresOf({ rows }) {
  const figures = new Map();
  for (let at = 0; at < rows.length; at += 4) figures.set(`${rows[at]} ${rows[at + 1]}`, rows[at + 2]);
  return ({ n, k }) => figures.get(`${n} ${k}`);
}

/** Brings one table's file up to date, and gives its `codes` and the number of `entries` that they raise. */
async function updateTable(calc, name, old, finds, { folder, tables, mostWords, log }) {
  const { q, alphabet } = old[0] ?? finds[0];
  const { conway } = await calc.field({ q });
  const table = await latestTable(calc, tables, name, { q, alphabet });
  const [known, figureFor] = [laterCodes(tables, { q, alphabet }), figuresOf(table)];
  const unlisted = old.find((code) => figureFor(code) === undefined);
  if (unlisted) throw new Error(`The table ${name} of ${table.date} has no entry for the record ${nameOf(unlisted)}`);

  const sift = (codes) => calc.sift({ codes: codes.map(sizeOf), table, known });

  /** Of two codes with the same parameters, the earlier stays. */
  async function independent(codes) {
    const sifted = (await sift(codes)).codes;
    return codes.filter((_, index) => sifted[index].stands && sifted[index].follows === null);
  }

  async function save(admitted) {
    const codes = await independent(admitted);
    const records = codes.map((code) => {
      const entry = { lower: figureFor(code), upper: null, table: table.name, date: table.date };
      return recordOf({ ...code, beats: entry.lower, known: entry });
    });
    writeRecords(
      folder,
      name,
      conway,
      records.sort((a, b) => a.n - b.n || a.k - b.k),
    );
    return records;
  }

  const verified = withValidNotes(conway, finds.filter(isWhole));
  for (const find of finds.filter((find) => !verified.includes(find)))
    log(`${name}: ${nameOf(find)} is left out, as it lacks its recipe, its evidence or a valid note “verified”`);
  const listed = verified.filter((find) => figureFor(find) !== undefined);
  const best = await independent([...old, ...listed]);

  // A find is written only after its check, so that a false one cannot drive out a record that follows from it.
  const admitted = [...old];
  for (const code of best) {
    const check = mostWords > 0 && !code.plain ? plainCheck(conway, code, mostWords) : undefined;
    if (!old.includes(code)) admitted.push(code);
    if (!check?.holds) continue;
    code.plain = true;
    await save(admitted);
    log(check.line);
  }

  const codes = await save(admitted);
  const dropped = old.filter((code) => !best.includes(code));
  const names = dropped.length > 0 ? `: ${dropped.map(nameOf).join(" ")}` : "";
  log(`${name}: ${codes.length} records, ${admitted.length - old.length} added, ${dropped.length} dropped${names}`);
  return { codes, entries: (await sift(codes)).entries };
}

/**
 * Rewrites the folder records/ of a project, and the counts in its docs. A run that is stopped keeps what the plain
 * checker has finished. `mostWords` is the most words that the checker tries for one code, or 0 for no check.
 */
export async function updateRecords(calc, { project, exports, ...settings }) {
  const folder = join(project, "records");
  const [records, finds] = [readRecords(folder), exports.flatMap(findsIn)];
  mkdirSync(folder, { recursive: true });

  const results = [];
  for (const name of inOrder([...new Set([...records.keys(), ...finds.map(tableOf)])])) {
    const own = finds.filter((find) => tableOf(find) === name);
    results.push(await updateTable(calc, name, records.get(name) ?? [], own, { folder, ...settings }));
  }
  writeCounts(
    project,
    results.filter(({ codes }) => codes.length > 0),
  );
}
