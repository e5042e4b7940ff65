import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { readRecords, recordOf, tableOf } from "../../scripts/lib/records-files.js";
import { root } from "../../scripts/lib/shell.js";
import { SMALL_RECORDS } from "../support/records.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());

const read = (path) => readFileSync(join(root, path), "utf8");
const records = readRecords(join(root, "records"));
/** The small ones have every kind, whatever the records hold. */
const tables = [...records, ...SMALL_RECORDS];
const codes = tables.flatMap(([, own]) => own);

/** At most so many codes, evenly spread, so that a test takes no longer as the records grow. */
const sample = (list, most) => list.filter((_, index) => index % Math.ceil(list.length / most) === 0);

test("each record is in its table's file, above one dated table, and proved twice", () => {
  assert.ok([...records.values()].flat().length >= 20);
  for (const [name, own] of tables) {
    for (const code of own) {
      assert.deepEqual([tableOf(code), code.known.date, code.beats], [name, own[0].known.date, code.known.lower]);
      assert.ok(code.lower > code.known.lower && code.verified.reason && code.reason);
      assert.deepEqual(code, recordOf(code));
    }
  }
});

test("no record follows from another", async () => {
  for (const [name, own] of tables) {
    const [{ q, alphabet }] = own;
    const data = own.map(({ n, k, known }) => `${n},${k},${known.lower}`).join("\n");
    const table = await calc.readTable({ q, alphabet, data });
    const sifted = await calc.sift({ codes: own.map(({ n, k, lower }) => ({ n, k, lower })), table });
    assert.deepEqual(
      sifted.codes.filter(({ stands, follows }) => !stands || follows !== null),
      [],
      name,
    );
  }
});

test("each record has its size and its word", async () => {
  const check = async (code) => {
    const { n, k, alphabet, verdict } = await calc.verify({ ...code, lower: 1 });
    assert.deepEqual([n, k, alphabet, verdict], [code.n, code.k, code.alphabet ?? null, "confirmed"]);
  };
  await Promise.all(codes.map(check));
});

test("in each table, the record with the cheapest proof in a sample has its distance", async () => {
  for (const [name, own] of tables) {
    const planned = (code) => calc.verify({ ...code, seed: 1 }, { seconds: 0 }).then(({ left }) => ({ code, left }));
    const plans = await Promise.all(sample(own, 8).map(planned));
    const [{ code }] = plans.filter(({ left }) => left !== null).sort((a, b) => a.left - b.left);
    assert.equal((await calc.verify({ ...code, seed: 1 }, { seconds: Infinity })).verdict, "confirmed", name);
  }
});

test("an export gives a record its matrix back", async () => {
  for (const [, own] of tables) {
    const some = sample(own, 6);
    const { codes: exported } = JSON.parse(await calc.export({ q: own[0].q, codes: some, format: "json" }));
    assert.equal(exported.length, some.length);
    for (const [index, { q, alphabet, construction, n, k, word, upper }] of some.entries()) {
      const claim = { q, alphabet, construction, n, k, word, upper, lower: 1, matrix: exported[index].matrix };
      assert.equal((await calc.verify(claim)).verdict, "confirmed");
    }
  }
});

test("a record is exported by its recipe, in the words of codetables.de", async () => {
  const simple = codes.filter(({ alphabet, tail, blocks = [] }) => !alphabet && !tail && blocks.length <= 1);
  assert.ok(simple.length > 0);
  for (const code of sample(simple, 40)) {
    const entry = await calc.export({ q: code.q, codes: [code], format: "codetables" });
    assert.match(entry, /CyclicCode/);
    const { generator } = await calc.matrices({ q: code.q, matrix: entry });
    assert.equal((await calc.code({ q: code.q, matrix: [...generator, code.word] })).k, code.k);
  }
});

test("the README and the docs give the numbers of records", () => {
  const grouped = (list) => list.length.toLocaleString("en");
  const linear = [...records.values()].flat().filter(({ alphabet }) => !alphabet);
  assert.ok(read("README.md").includes(`[${grouped(linear)} linear codes]`));
  if (records.has("qubits")) assert.ok(read("README.md").includes(`*${grouped(records.get("qubits"))} qubit code`));
  for (const own of records.values()) {
    const [{ q, alphabet, known }] = own;
    const cells = [
      alphabet ? "Qubits" : `GF(${q})`,
      known.date,
      grouped(own),
      grouped(own.filter(({ plain }) => plain)),
    ];
    assert.ok(read("docs/records.md").includes(`| ${cells.join(" | ")} |`), cells.join());
  }
});
