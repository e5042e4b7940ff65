import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { createCalculator, mergeSearches, parseSearch } from "constacyclic";
import { seeded } from "../support/common.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());
const SWEEP = { q: 5, n: [50, 52] };
const whole = await calc.search(SWEEP);

test("the paper's codes are found from their parameters", async () => {
  for (const [q, n, k, d, a] of [
    [7, 93, 15, 58, 2],
    [5, 68, 52, 8, 2],
    [8, 57, 13, 33, 1],
  ]) {
    const { codes } = await calc.search({ q, n: [n, n], k: [k, k] });
    assert.deepEqual(
      codes.map((code) => [code.n, code.k, code.lower, code.upper, code.a]),
      [[n, k, d, d, a]],
    );
  }
});

test("a search interrupted at random points equals the whole", async () => {
  assert.ok(whole.saved.cells.some(({ steps }) => steps > 1));
  const next = seeded(7);
  let [input, result, stops] = [SWEEP, null, 0];
  while (!result) {
    const controller = new AbortController();
    let left = 1 + next(25);
    const onProgress = ({ save, cell }) => {
      if (controller.signal.aborted || (--left > 0 && cell.done)) return;
      input = { resume: parseSearch(JSON.stringify(save())) };
      controller.abort();
    };
    result = await calc.search(input, { signal: controller.signal, onProgress }).catch((error) => {
      assert.equal(error.name, "AbortError");
      stops++;
    });
  }
  assert.ok(stops > 3);
  assert.deepEqual(result, whole);
});

test("shards and partial runs merge into the whole", async () => {
  const parts = [(await calc.search(SWEEP, { seconds: 0.1 })).saved];
  for (const index of [2, 0, 1]) parts.push((await calc.search({ ...SWEEP, shard: { index, count: 3 } })).saved);
  assert.equal((await calc.search({ resume: parts[1] }, { seconds: 0 })).complete, false);
  assert.deepEqual(await calc.search({ resume: mergeSearches(parts) }, { seconds: 0 }), whole);
  const other = await calc.search({ ...SWEEP, n: 8 });
  assert.throws(() => mergeSearches([whole.saved, other.saved]), /they differ in n/);
});

test("a damaged file is refused by its cause", () => {
  const text = JSON.stringify(whole.saved);
  for (const [damaged, message] of [
    ["", /empty/],
    ["n,k,lower", /not a saved search/],
    ['{"codes":[]}', /not a saved search/],
    [text.slice(0, 5000), /cut short/],
    [text.replace('"version":1', '"version":2'), /newer release/],
    [text.replace(/"lower":\d+/, '"lower":99'), /checksum/],
    [text.replace('"cells"', '"cellz"'), /results are missing/],
  ]) {
    assert.throws(() => parseSearch(damaged), { code: "file", message });
  }
  assert.deepEqual(
    parseSearch(Buffer.from(`\ufeff${JSON.stringify(whole.saved, null, 2)}\r\n`, "utf16le")),
    whole.saved,
  );
});

test("a stored file of format 1 resumes to the same distances", async () => {
  const resume = parseSearch(readFileSync(new URL("../data/search-v1.json", import.meta.url)));
  assert.ok(resume.cells.some((cell) => !cell.done && cell.place && cell.queue.length > 0));
  const distances = ({ codes }) => codes.map(({ n, k, lower, upper }) => [n, k, lower, upper]);
  assert.deepEqual(distances(await calc.search({ resume })), distances(await calc.search(resume.search)));
});

test("codes are held against a table, which is named with its date", async () => {
  const [golay] = (await calc.search({ q: 2, n: 23, k: 12 })).codes;
  assert.deepEqual(golay.known, { lower: 7, upper: 7, table: "Brouwer’s table", date: "May 2006" });
  assert.equal(golay.link, "https://www.codetables.de/BKLC/BKLC.php?q=2&n=23&k=12");
  const table = await calc.readTable({
    q: 5,
    data: "Notes of 2021-03-04\nn;k;lower;upper\n12;6;4;6\n12;4;7;\n12;8;4;4",
  });
  const kept = async (goal) =>
    (await calc.search({ q: 5, n: 12, k: [4, 8], goal, table })).codes
      .filter((code) => code.known)
      .map((code) => code.k);
  assert.deepEqual([table.date, await kept("match"), await kept("beat")], ["2021-03-04", [4, 6, 8], [6]]);
});

test("users' text stays text in exported tables", async () => {
  const known = { lower: 3, upper: 3, table: '=cmd|"x",\\input{y}%', date: "@now" };
  const codes = [{ n: 7, k: 4, a: 1, g: [1, 1, 0, 1], lower: 3, upper: 3, known }];
  const [csv, latex, json] = await Promise.all(
    ["csv", "latex", "json"].map((format) => calc.export({ q: 2, codes, format })),
  );
  assert.equal(csv.split("\r\n")[1], `2,7,4,3,3,1,x^3 + x + 1,3,"'=cmd|""x"",\\input{y}%",'@now`);
  assert.ok(latex.includes("\\textbackslash{}input\\{y\\}\\%"));
  const {
    format,
    version,
    codes: [code],
  } = JSON.parse(json);
  assert.deepEqual([format, version, (await calc.distance(code)).lower], ["constacyclic-codes", 1, 3]);
  for (const script of ["magma", "gap", "sage"])
    assert.doesNotMatch(await calc.export({ q: 2, codes, format: script }), /cmd/);
});
