// The command's hunt and verify.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { createCalculator } from "constacyclic";
import { COMMAND, command } from "../support/command.js";
import { scratch } from "../support/common.js";
import { AROUND_82_60, tablePage } from "../support/tables.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

const read = (folder, name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const sizes = (codes) => codes.map(({ n, k, lower }) => [n, k, lower]);
const WEAK_TABLE = Array.from({ length: 16 }, (_, i) => `${20 + i},5,${10 + (i >> 1)}`).join("\n");

test("hunt goes from a saved page to an export, which verify confirms, or refutes once it is edited", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "q5 2026-10-12.html"), tablePage(5, AROUND_82_60));
  const hunt = ["hunt", "-q", "5", "--table", "q5 2026-10-12.html", "--kinds", "constacyclic"];
  const { status, stdout } = command(folder, [...hunt, "--export", "finds.json"]);
  assert.equal(status, 0);
  assert.match(stdout, /codetables\.de, 2026-10-12.*\nproved +\[82, 60, 11\], constacyclic, table 10; gives 2 more/);

  const opened = await calc.hunt({ resume: read(folder, "hunt-q5.json") }, { seconds: 0 });
  const exported = read(folder, "finds.json");
  const ofPage = JSON.parse(await calc.export({ q: 5, codes: opened.codes, format: "json" }));
  assert.deepEqual(exported, ofPage);

  assert.equal(command(folder, ["verify", "finds.json", "--save", "finds.json", "--seed", "3"]).status, 0);
  assert.equal(read(folder, "finds.json").codes[0].verified.seed, 3);
  assert.deepEqual(command(folder, ["verify", "finds.json", "--skip-verified", "--json"]).codes, []);
  assert.equal(command(folder, ["verify", "hunt-q5.json", "--seconds", "0"]).status, 3);
  exported.codes[0].lower = 12;
  const refuted = command(folder, ["verify", "-"], JSON.stringify(exported));
  assert.deepEqual([refuted.status, /REFUTED.*weight 11/.test(refuted.stdout)], [4, true]);

  writeFileSync(join(folder, "later.csv"), "q,n,k,d\n5,83,61,11");
  assert.deepEqual(command(folder, [...hunt, "--known", "later.csv", "--json"]).codes, []);
});

test("hunt goes from a table of qubit codes to an export that verify confirms", () => {
  const folder = scratch();
  writeFileSync(join(folder, "qubits.csv"), "n,k,lower\n13,1,4\n17,9,3\n");
  writeFileSync(join(folder, "later.csv"), "n,k,lower\n14,0,6\n");
  const hunt = ["hunt", "--alphabet", "2", "--table", "qubits.csv", "--known", "later.csv", "--kinds", "constacyclic"];
  const { stdout } = command(folder, [...hunt, "--export", "finds.json"]);
  assert.match(stdout, /on qubits\nproved +\[\[17, 9, 4\]\], constacyclic, table 3\nscreened/);
  assert.deepEqual(sizes(read(folder, "finds.json").codes), [[17, 9, 4]]);
  assert.match(command(folder, ["verify", "finds.json"]).stdout, /confirmed +\[\[17, 9, ≥ 4\]\]/);
  assert.deepEqual(sizes(command(folder, ["hunt", "--resume", "quantum-hunt-q2.json", "--json"]).codes), [[17, 9, 4]]);
});

test("hunt takes the table of 2006 only by name", () => {
  const hunt = ["hunt", "-q", "3", "-n", "11", "--kinds", "constacyclic"];
  assert.match(command(scratch(), hunt).stderr, /--table: .*needs a table.*brouwer/);
  assert.equal(command(scratch(), [...hunt, "--table", "brouwer", "--json"]).tableDate, "May 2006");
});

test("verify names what is wrong with a file", () => {
  const refusal = (text) => command(scratch(), ["verify", "-"], text).stderr;
  assert.match(refusal('{"codes": [\n{"q": 5,}]}'), /no JSON.*trailing comma at line 2/);
  assert.match(refusal('{"format": "constacyclic-codes", "version": 2}'), /needs a later release/);
  assert.match(refusal('{"format": "constacyclic-codes", "version": "1"}'), /its version is "1", where 1 is expected/);
});

test("verify reads a claim as the other commands do, or refuses it", () => {
  const verify = (file, ...args) => command(scratch(), ["verify", "-", ...args], JSON.stringify(file));
  const claim = {
    q: 256,
    matrix: [
      [1, 0, 1, 2],
      [0, 1, 141, 1],
    ],
    lower: 3,
  };
  const aes = { fieldPolynomial: "0x11B" };
  assert.deepEqual(
    [claim, { ...claim, ...aes }, { ...aes, codes: [claim] }].map((file) => verify(file).status),
    [0, 4, 4],
  );

  const hamming = { q: 2, n: 7, g: "1101", lower: 3 };
  for (const [file, cause] of [
    [{ ...hamming, subcode: "10111" }, /subcode makes this a claim about a quantum/],
    [{ ...hamming, coefficient_order: "descending" }, /the nearest is coefficientOrder/],
    [{ ...claim, n: 5 }, /n is 5, but the code has length 4/],
    [{ ...claim, conway: [1, 1, 0, 1, 1, 0, 0, 0, 1] }, /not the Conway polynomial/],
  ]) {
    const { status, stderr } = verify(file);
    assert.deepEqual([status, cause.test(stderr)], [1, true], stderr);
  }
  assert.match(verify({ ...hamming, construction: "css" }).stdout, /^confirmed +\[\[7, 1, ≥ 3\]\]/);
  assert.equal(verify({ stabiliser: ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"], lower: 4 }).status, 4);
  const stray = command(scratch(), ["distance", "--input", "-"], JSON.stringify({ ...hamming, atleast: 2 }));
  assert.match(stray.stderr, /--input: “atleast” is no input here; the nearest is atLeast/);
});

test("a note verified holds only for the claim that it was made for", () => {
  const records = read(".", "records/q5.json");
  const verify = (codes) =>
    command(scratch(), ["verify", "-", "--skip-verified", "--json"], JSON.stringify({ ...records, codes }));
  assert.deepEqual(verify(records.codes).codes, []);

  const [code, other] = records.codes;
  const edits = [
    { lower: code.lower + 1 },
    { k: code.k + 1 },
    { blocks: [code.blocks[0], code.blocks[1].toReversed()], k: null, word: null },
    { lower: code.lower + 1, verified: { how: code.verified.how } },
    { lower: code.lower + 1, verified: other.verified },
  ];
  const { status, codes } = verify(edits.map((edit) => ({ ...code, ...edit })));
  assert.deepEqual([status, codes.map(({ verdict }) => verdict)], [4, edits.map(() => "refuted")]);
});

test("a hunt that is killed keeps its finds, and shards merge with one from wasm", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "weak.csv"), WEAK_TABLE);
  const hunt = ["hunt", "-q", "7", "--table", "weak.csv", "--shard", "0/2", "--save", "0.json", "-j", "1"];
  const child = spawn(COMMAND, hunt, { cwd: folder, stdio: "ignore" });
  while (!existsSync(join(folder, "0.json"))) await sleep(20);
  child.kill("SIGKILL");
  await once(child, "exit");

  const before = command(folder, ["merge", "0.json", "--json"]).codes;
  const resumed = command(folder, [...hunt, "--seconds", "0.3", "--json"]).codes;
  const other = await calc.hunt({ q: 7, table: WEAK_TABLE, shard: { index: 1, count: 2 } }, { seconds: 0.6 });
  writeFileSync(join(folder, "1.json"), JSON.stringify(other.saved));
  const merged = command(folder, ["merge", "0.json", "1.json", "--save", "all.json", "--json"]).codes;

  assert.ok(before.length > 0);
  for (const [n, k, d] of sizes([...before, ...resumed, ...other.codes]))
    assert.ok(merged.some((code) => code.n === n && code.k === k && code.lower >= d));
  assert.deepEqual((await calc.hunt({ resume: read(folder, "all.json") }, { seconds: 0 })).codes.length, merged.length);
});

test("a file that is no hunt is refused and left as it is", () => {
  const folder = scratch();
  writeFileSync(join(folder, "notes.json"), "{}");
  const { status, stderr } = command(folder, ["hunt", "-q", "2", "-n", "20", "--save", "notes.json"]);
  assert.deepEqual(
    [status, stderr, read(folder, "notes.json")],
    [1, "constacyclic: notes.json: this is no saved hunt, or it is cut short\n", {}],
  );
});

test("an export replaces no other kind of file", () => {
  const folder = scratch();
  writeFileSync(join(folder, "weak.csv"), WEAK_TABLE);
  const hunt = ["hunt", "-q", "7", "--table", "weak.csv", "--seconds", "0", "--save", "hunt.json", "--export"];
  assert.match(command(folder, [...hunt, "hunt.json"]).stderr, /another file than the hunt itself/);
  assert.match(command(folder, [...hunt, "weak.csv"]).stderr, /no export of codes, and is left as it is/);
  assert.equal(readFileSync(join(folder, "weak.csv"), "utf8"), WEAK_TABLE);
});
