import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { readRecords } from "../../scripts/lib/records-files.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const codes = [...readRecords("records").values()].flat();

test("the records are above their table, proved twice, and independent of each other", () => {
  assert.ok(codes.length >= 20);
  for (const code of codes) {
    assert.ok(code.lower > code.known.lower && code.verified.reason && code.reason);
    const sources = codes.filter(
      ({ q, n, k, lower }) =>
        q === code.q && k >= code.k && lower >= code.lower && lower - (n - k) >= code.lower - (code.n - code.k),
    );
    assert.deepEqual(sources, [code]);
  }
});

test("each record has its size and its word", async () => {
  for (const code of codes) {
    const { n, k, verdict } = await calc.verify({ ...code, lower: 1 });
    assert.deepEqual([n, k, verdict], [code.n, code.k, "confirmed"]);
  }
});

test("the records of dimension up to 11 have their distances", async () => {
  const small = codes.filter(({ k }) => k <= 11);
  assert.ok(small.length > 0);
  for (const code of small) assert.ok((await calc.distance({ ...code, atLeast: code.lower })).lower >= code.lower);
});

test("a record is exported by its recipe, in the words of codetables.de", async () => {
  const simple = codes.filter(({ tail, blocks = [] }) => !tail && blocks.length <= 1);
  assert.ok(simple.length > 0);
  for (const code of simple) {
    const entry = await calc.export({ q: code.q, codes: [code], format: "codetables" });
    assert.match(entry, /CyclicCode/);
    const { generator } = await calc.matrices({ q: code.q, matrix: entry });
    assert.equal((await calc.code({ q: code.q, matrix: [...generator, code.word] })).k, code.k);
  }
});

test("the README and the list give the number of records", () => {
  assert.match(read("README.md"), new RegExp(`\\b${codes.length} linear codes`));
  assert.equal(read("docs/records.md").match(/^\| \[\d+, /gm).length, codes.length);
});
