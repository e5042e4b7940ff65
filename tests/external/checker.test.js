// The plain checker: its own tests against brute force, and the command against the calculator.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { run } from "../../scripts/lib/shell.js";
import { cases, scratch } from "../support/common.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

const CHECKER = join(scratch(), "check");
run("rustc", ["--edition", "2024", "-O", "checker/check.rs", "-o", CHECKER]);

function saved(file) {
  const path = join(scratch(), "codes.json");
  writeFileSync(path, JSON.stringify(file));
  return path;
}

function check(file, ...args) {
  const { status, stdout } = spawnSync(CHECKER, [saved(file), ...args], { encoding: "utf8" });
  return { status, verdicts: stdout.match(/^\w+/gm) };
}

test("the plain checker passes its own tests", () => {
  const program = join(scratch(), "tests");
  run("rustc", ["--edition", "2024", "-O", "-C", "overflow-checks", "--test", "checker/check.rs", "-o", program]);
  const { status, stdout } = spawnSync(program, { encoding: "utf8" });
  assert.deepEqual([status, /ok\. [1-9]/.test(stdout)], [0, true], stdout);
});

test("the plain checker holds each brute-force distance, and refutes one more", async () => {
  const codes = [];
  for (const { q, m, a, blocks: given, d } of cases("quasi-twisted")) {
    const row = { q, m, a, blocks: given, d };
    const { conway } = await calc.field(row);
    const { n, k } = await calc.code(row);
    const { generator: matrix } = await calc.matrices(row);
    const blocks = typeof row.blocks[0][0] === "number" ? [row.blocks] : row.blocks;
    codes.push(
      { q: row.q, n, k, m: row.m, a: row.a, blocks, conway, lower: row.d },
      { q: row.q, n, k, matrix, conway, lower: row.d },
    );
  }
  assert.deepEqual(check({ codes }), { status: 0, verdicts: codes.map(() => "holds") });
  const more = codes.map((code) => ({ ...code, lower: code.lower + 1 }));
  assert.deepEqual(check({ codes: more }), { status: 1, verdicts: codes.map(() => "FALSE") });
});

test("the plain checker takes finds with tails, and refutes a wrong word, dimension or matrix", async () => {
  const { codes } = await calc.hunt(
    { q: 4, table: "13,4,5\n16,6,6\n22,5,9\n23,5,9", kinds: "quasiTwisted" },
    { seconds: 1 },
  );
  for (const code of codes) Object.assign(code, await calc.distance(code), { saved: null });
  const file = JSON.parse(await calc.export({ q: 4, codes, format: "json" }));
  const code = file.codes.find(({ tail }) => tail);
  assert.deepEqual(check(file), { status: 0, verdicts: codes.map(() => "holds") });

  const wrong = [
    { lower: code.lower + 1 },
    { k: code.k + 1 },
    { word: code.word.with(0, code.word[0] ^ 1) },
    { matrix: code.matrix.map((row) => row.with(0, 0)) },
  ].map((change) => ({ ...code, ...change }));
  assert.deepEqual(check({ ...file, codes: wrong }).verdicts, ["FALSE", "FALSE", "FALSE", "FALSE"]);
  assert.deepEqual(check({ ...file, codes: [code] }, "1"), { status: 3, verdicts: ["skipped"] });
  assert.deepEqual(check({ ...file, codes: [code, wrong[0]] }, "1"), { status: 1, verdicts: ["skipped", "FALSE"] });
  assert.equal(check({ ...file, codes: [{ ...code, fieldPolynomial: "x^2 + x + 1" }] }).status, 2);
});

const QUBITS = { q: 4, alphabet: 2, construction: "hermitian" };
const GF4 = [1, 1, 1];

test("the plain checker agrees with the calculator on qubit codes that are too long for brute force", async () => {
  const codes = [];
  for (const [n, a] of [
    [25, 1],
    [30, 1],
    [35, 1],
    [39, 2],
  ]) {
    const { classes } = await calc.partition({ q: 4, n, a, properties: ["hermitianSelfOrthogonal"] });
    for (const { g } of classes.filter((code) => code.k > 0).slice(0, 12)) {
      const { k, lower, upper, word } = await calc.quantum({ ...QUBITS, n, a, g });
      codes.push({ ...QUBITS, n, a, g, k, lower, upper, word });
    }
  }
  assert.ok(codes.some(({ lower }) => lower >= 7));
  assert.deepEqual(check({ conway: GF4, codes }), { status: 0, verdicts: codes.map(() => "holds") });
  const more = codes.map((code) => ({ ...code, lower: code.lower + 1, word: null }));
  assert.deepEqual(check({ conway: GF4, codes: more }), { status: 1, verdicts: codes.map(() => "FALSE") });
});

test("the plain checker refutes a false stabiliser, and reads no other kind of quantum code", () => {
  const code = { ...QUBITS, n: 5, k: 1, a: 1, g: [1, 2, 2, 1], lower: 3 };
  const status = (change, top) => check({ conway: GF4, ...top, codes: [{ ...code, ...change }] }).status;
  assert.equal(status({}), 0);
  assert.equal(status({ k: 3, g: [1, 1, 1, 1, 1], lower: 1 }), 1);
  for (const change of [{ construction: "css" }, { construction: null }, { alphabet: null }, { alphabet: 4 }])
    assert.equal(status(change), 2);
  assert.equal(status({}, { coefficientOrder: "descending" }), 2);
});

test("the plain checker stops without a panic when its reader has gone", async () => {
  const child = spawn(CHECKER, ["records/q5.json", "1"]);
  child.stdout.destroy();
  const [status] = await once(child, "exit");
  assert.equal(status, 2);
});
