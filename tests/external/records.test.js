// The script that keeps the records, on a project of its own.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { withValidNotes } from "../../scripts/lib/records-checks.js";
import { readRecords, writeRecords } from "../../scripts/lib/records-files.js";
import { updateRecords } from "../../scripts/lib/records-update.js";
import { root } from "../../scripts/lib/shell.js";
import { scratch } from "../support/common.js";
import { SMALL_FINDS, SMALL_RECORDS } from "../support/records.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

const WEAK_TABLES = {
  "q2-2026-01-01.tsv": "n k lower\n15 7 4\n22 11 6\n23 12 6\n31 26 2",
  "qubits-2026-02-02.tsv": "n k lower\n5 1 2\n13 1 4\n17 9 3",
};

/** A project with the real README and docs, and no records. */
function newProject() {
  const [project, tables] = [scratch(), scratch()];
  for (const folder of ["docs", "records"]) mkdirSync(join(project, folder));
  for (const file of ["README.md", "docs/records.md"])
    writeFileSync(join(project, file), readFileSync(join(root, file)));

  /** Adds some files of tables, runs the script, and gives its log. */
  async function update(files, codes = [], mostWords = 0) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(tables, name), text.replaceAll(" ", "\t"));
    const [path, lines] = [join(project, "finds.json"), []];
    writeFileSync(path, JSON.stringify({ codes }));
    await updateRecords(calc, { project, tables, exports: [path], mostWords, log: (line) => lines.push(line) });
    return lines.join("\n");
  }
  const records = () => [...readRecords(join(project, "records")).values()].flat();
  return { project, update, records, text: (file) => readFileSync(join(project, file), "utf8") };
}

const lengths = (codes) => codes.map(({ n }) => n);

test("every record has a valid note", async () => {
  for (const [name, codes] of readRecords(join(root, "records")))
    assert.equal(withValidNotes((await calc.field({ q: codes[0].q })).conway, codes).length, codes.length, name);
});

test("verified finds enter, are checked and counted, and leave when others cover them", async () => {
  const { update, records, text } = newProject();
  await update(WEAK_TABLES, SMALL_FINDS, 1e6);
  assert.deepEqual(lengths(records().filter(({ plain }) => plain)), [15, 23, 31, 5, 13, 17]);
  assert.match(
    text("README.md"),
    /\[3 linear codes\].* on 2026-01-01\*\*, over GF\(2\),\nand \*\*3 qubit codes .* 2026-02-02\*\*\./,
  );
  assert.ok(text("docs/records.md").includes("| GF(2) | 2026-01-01 | 3 | 3 | 4 |"));

  // The Golay code follows from its extension. The announcement over GF(3) is of no account.
  const log = await update({
    "q2-2026-03-03.tsv": "n k lower\n15 7 3\n23 12 6\n31 26 3",
    "later.tsv": "q n k lower\n2 24 12 8\n3 15 7 5",
    "qubits-later.tsv": "n k lower\n5 1 3\n13 1 5\n17 9 4",
  });
  assert.match(log, /q2: 1 records, 0 added, 2 dropped: \[23, 12, 7\] \[31, 26, 3\]/);
  assert.deepEqual(
    records().map(({ n, known, plain }) => [n, known.lower, known.date, plain]),
    [[15, 3, "2026-03-03", true]],
  );
  assert.doesNotMatch(text("README.md"), /\d qubit codes? better/);
});

test("a find stays out if its note is missing or for another claim, or if a record is as good", async () => {
  const { update, records } = newProject();
  const [bch, golay, hamming] = SMALL_FINDS;
  const log = await update(WEAK_TABLES, [{ ...bch, lower: 6 }, golay, { ...hamming, verified: null }]);
  assert.match(log, /\[15, 7, 6\] is left out[^]*\[31, 26, 3\] is left out/);

  await update({}, [golay, bch]);
  assert.deepEqual(
    records().map(({ n, plain }) => [n, plain]),
    [
      [15, undefined],
      [23, undefined],
    ],
  );
});

test("a refuted record stops the script, which keeps the checks before it", async () => {
  const { project, update, records } = newProject();
  const [bch, , hamming] = SMALL_RECORDS.get("q2");
  writeRecords(join(project, "records"), "q2", [1, 1], [bch, { ...hamming, lower: 4 }]);
  await assert.rejects(update(WEAK_TABLES, [], 1e6), /REFUTED[^]*\[31, 26, 4\]/);
  assert.deepEqual(
    records().map(({ plain }) => plain),
    [true, undefined],
  );
});
