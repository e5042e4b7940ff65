import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { assertCodeword, cases, weight } from "../support/common.js";
import { AROUND_82_60, DEAR_CELL, tablePage } from "../support/tables.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());

const sizes = (codes) => codes.map(({ n, k, lower }) => [n, k, lower]);

/** Hunts until a report passes a test, and gives that state with its file. */
async function huntUntil(input, isEnough) {
  const controller = new AbortController();
  let last;
  const onProgress = (progress) => isEnough((last = progress)) && controller.abort();
  const result = await calc.hunt(input, { signal: controller.signal, onProgress }).catch((error) => {
    if (!controller.signal.aborted) throw error;
  });
  return result ?? { ...last, saved: await last.save() };
}

const table = await calc.readTable({ q: 5, data: tablePage(5, AROUND_82_60), name: "Tables 2026-10-12.html" });
const found = await calc.hunt({ q: 5, n: [81, 82], k: [59, 60], table, kinds: ["constacyclic"] });

test("a page of codetables.de is dated by its name, never by its footer", async () => {
  assert.deepEqual([table.date, table.site, table.remarks], ["2026-10-12", "codetables.de", []]);
  const unnamed = await calc.readTable({ q: 5, data: tablePage(5, AROUND_82_60) });
  assert.deepEqual([unnamed.name, unnamed.date], ["codetables.de", "undated"]);
});

test("the constacyclic hunt proves [82, 60, 11] over GF(5), and derives what follows", () => {
  const [code] = found.codes;
  assert.deepEqual([sizes(found.codes), code.upper, weight(code.word), found.done], [[[82, 60, 11]], 11, 11, true]);
  assertCodeword(5, code.g, code.word);
  assert.deepEqual(sizes(code.consequences), [
    [81, 59, 11],
    [82, 59, 11],
  ]);
  assert.deepEqual(code.known, { lower: 10, upper: null, table: "Tables 2026-10-12.html", date: "2026-10-12" });
});

test("verify proves it again on other coordinates, and refutes a claim of more", async () => {
  const [code] = found.codes;
  const confirmed = await calc.verify({ ...code, seed: 1 });
  assert.deepEqual([confirmed.verdict, confirmed.lower, confirmed.seed], ["confirmed", 11, 1]);
  assert.match(confirmed.how, /random multiplier/);

  const { verdict, counterexample } = await calc.verify({ ...code, lower: 12 });
  assert.deepEqual([verdict, weight(counterexample)], ["refuted", 11]);
  assertCodeword(5, code.g, counterexample);
  assert.equal((await calc.verify(code, { seconds: 0 })).verdict, "undecided");
});

test("each kind of find is an input of distance, and every export gives its code back", async () => {
  const finds = [...found.codes];
  // A prime length needs a tail.
  for (const [q, table] of [
    [4, "19,5,8"],
    [5, "13,6,4"],
    [9, "40,4,31"],
    [5, "39,12,18"],
  ]) {
    const { codes } = await huntUntil({ q, table, kinds: "quasiTwisted" }, ({ codes }) => codes.length > 0);
    finds.push(...codes);
  }
  assert.ok(finds.some((code) => code.tail) && finds.some((code) => code.blocks && !code.tail));

  for (const find of finds) {
    const exported = (format) => calc.export({ q: find.q, codes: [find], format });
    const [code] = JSON.parse(await exported("json")).codes;
    const { generator } = await calc.matrices(find);
    assert.deepEqual(code, { ...find, matrix: generator });
    assert.ok((await calc.distance({ ...code, atLeast: find.lower })).lower >= find.lower);

    const entry = await calc.matrices({ q: find.q, matrix: await exported("codetables") });
    assert.equal((await calc.code({ q: find.q, matrix: [...generator, ...entry.generator] })).k, find.k);
    assert.match(await exported("magma"), find.tail ? /^ {2}FromRows/m : /^ {2}\w*CyclicCode\(/m);
  }
});

test("a hunt that is stopped, resumed, or sharded and merged loses no find", async () => {
  const list = Array.from({ length: 16 }, (_, i) => `${20 + i},5,${10 + (i >> 1)}`).join("\n");
  const reaches = ({ codes }, { n, k, lower }) =>
    codes.some((code) => code.n === n && code.k === k && code.lower >= lower);

  const shards = [];
  for (const index of [0, 1]) {
    const stopped = await huntUntil({ q: 7, table: list, shard: { index, count: 2 } }, ({ codes }) => codes.length > 0);
    const resumed = await calc.hunt({ resume: JSON.stringify(stopped.saved) }, { seconds: 0.4 });
    assert.ok(stopped.codes.every((code) => reaches(resumed, code)));
    assert.deepEqual(resumed.shard, { index, count: 2 });
    shards.push(resumed);
  }
  const merged = await calc.hunt({ resume: shards.map(({ saved }) => saved) }, { seconds: 0 });
  assert.ok(shards.flatMap(({ codes }) => codes).every((code) => reaches(merged, code)));
  assert.deepEqual([merged.shard, merged.screened], [null, shards[0].screened + shards[1].screened]);
});

test("a candidate has an interval and a time, and its job goes on as a proof", async () => {
  const { candidates, saved } = await huntUntil(DEAR_CELL, ({ candidates }) => candidates[0]?.lower > 10);
  const [{ id, lower, upper, goal, word, secondsLeft }] = candidates;
  assert.deepEqual([goal, weight(word), upper >= goal, secondsLeft > 10], [51, upper, true, true]);

  const proof = await calc.candidateProof({ hunt: saved, id });
  assert.deepEqual([proof.proof.lower, proof.proof.atLeast], [lower, goal]);
  assert.equal((await calc.distance({ ...candidates[0], resume: proof }, { seconds: 0 })).upper, upper);
  await assert.rejects(calc.candidateProof({ hunt: saved, id: "0" }), { code: "invalid", input: "id" });
});

test("prove settles one candidate and does nothing else", async () => {
  const stopped = await huntUntil({ q: 5, n: 82, k: 60, table, kinds: ["constacyclic"] }, (now) => now.candidates[0]);
  const { id } = stopped.candidates[0];
  const result = await calc.hunt({ resume: stopped.saved, prove: id });
  assert.deepEqual([result.codes.map((code) => code.id), result.screened], [[id], stopped.screened]);
});

test("a hunt of version 1 opens, and wrong inputs are refused by name", async () => {
  const [{ saved, codes }] = cases("hunts-v1");
  assert.deepEqual(sizes((await calc.hunt({ resume: saved }, { seconds: 0 })).codes), codes);
  for (const [input, fault] of [
    [
      { q: 5, n: 82 },
      { code: "empty", input: "table" },
    ],
    [
      { q: 7, table },
      { code: "invalid", input: "table" },
    ],
    [
      { q: 5, table: {} },
      { code: "invalid", input: "table" },
    ],
    [
      { q: 5, table, kinds: ["cyclic"] },
      { code: "invalid", input: "kinds" },
    ],
    [
      { q: 7, resume: saved },
      { code: "invalid", input: "resume" },
    ],
    [{ resume: [saved, "{"] }, { code: "file", input: "resume", position: 1 }],
    [{ resume: 5 }, { code: "file", input: "resume" }],
  ])
    await assert.rejects(calc.hunt(input), fault);
});

test("a hunt is held against Brouwer's table only by choice", async () => {
  const ranges = { q: 3, n: [10, 14], kinds: ["constacyclic"] };
  await assert.rejects(calc.hunt(ranges), { input: "table", message: /needs a table.*“brouwer”/ });
  const result = await calc.hunt({ ...ranges, table: "brouwer" });
  assert.deepEqual([result.codes, result.done, result.tableDate], [[], true, "May 2006"]);
  await assert.rejects(calc.hunt({ q: 5, table: "brouwer" }), { input: "table", message: /q = 2, 3 and 4/ });
});

test("a table that lacks a find's cell does not overtake it", async () => {
  const partial = await calc.hunt({ resume: found.saved, table: "81,59,10" }, { seconds: 0 });
  assert.deepEqual([partial.codes, partial.overtaken, sizes(partial.unlisted)], [[], [], [[82, 60, 11]]]);
});

test("a qubit hunt gives finds that quantum proves again, and that raise their neighbours", async () => {
  const qubits = await calc.readTable({ alphabet: 2, data: "n,k,lower\n16,10,2\n17,8,3\n17,9,3\n18,9,3\n" });
  assert.deepEqual([qubits.q, qubits.alphabet], [4, 2]);
  const { codes, saved } = await calc.hunt({ alphabet: 2, n: 17, k: 9, table: qubits, kinds: ["constacyclic"] });
  assert.deepEqual([sizes(codes), codes[0].alphabet], [[[17, 9, 4]], 2]);
  assert.deepEqual(sizes(codes[0].consequences), [
    [16, 10, 3],
    [17, 8, 4],
    [18, 9, 4],
  ]);

  const { n, k, lower, upper } = await calc.quantum(codes[0]);
  assert.deepEqual([n, k, lower, upper], [17, 9, 4, 4]);
  assert.equal((await calc.verify(codes[0])).verdict, "confirmed");
  assert.deepEqual((await calc.hunt({ resume: saved }, { seconds: 0 })).codes, codes);
  assert.deepEqual((await calc.sift({ codes, table: qubits })).codes, [
    { beats: 3, stands: true, follows: null, entries: 3 },
  ]);
  await assert.rejects(calc.hunt({ q: 4, table: qubits }), { input: "table", message: /for qubits, not GF\(4\)/ });
});

test("a hunt for properties can be content to match the table", async () => {
  const input = { q: 3, n: 20, k: 10, table: "brouwer", properties: ["lcd"], goal: "match" };
  const { codes, properties, goal } = await huntUntil(input, ({ codes }) => codes.length > 0);
  assert.deepEqual([sizes(codes), properties, goal], [[[20, 10, 7]], ["lcd"], "match"]);
  assert.equal((await calc.code(codes[0])).properties.lcd, true);
});
