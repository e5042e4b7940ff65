// Bad input, cancelling and workers that die.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { CalculatorError, createCalculator } from "constacyclic";
import { HARD_CODE, HARD_PAIR } from "../support/common.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());
const hamming = { q: 2, n: 7, g: "1101" };

test("an error has its code, input and position", async () => {
  const faults = [
    ["code", { ...hamming, g: "x^3+x+" }, "syntax", "g", 6],
    ["code", { ...hamming, g: [1, 1, 5, 1] }, "not-in-field", "g", 2],
    ["code", { ...hamming, g: [1, 0.5] }, "invalid", "g"],
    ["code", { ...hamming, h: "11101" }, "invalid", "h"],
    ["code", { q: 2, n: 7 }, "empty", "g"],
    ["code", { q: 2, n: 7, zeros: [1, 1] }, "not-divisor", "zeros"],
    ["code", { ...hamming, g: "1".repeat(2 ** 20 + 1) }, "limit", "g"],
    ["compare", { q: 3, n: 4, g1: "11", g2: "11", a2: 0 }, "zero-constant", "a2"],
    ["family", { q: 6, n: 7 }, "not-prime-power", "q"],
    ["family", { q: 512, n: 7 }, "limit", "q"],
    ["family", { q: 2, n: 10_001 }, "limit", "n"],
    ["family", { q: 2, n: 0 }, "invalid", "n"],
    ["family", { q: 2, n: -3 }, "syntax", "n", 0],
    ["family", { q: 2, n: NaN }, "invalid", "n"],
    ["family", undefined, "invalid"],
    ["partition", { q: 2, n: 1023 }, "limit"],
    ["partition", { q: 2, n: 1023, exact: true }, "limit"],
    ["distance", { ...hamming, method: "guess" }, "invalid", "method"],
    ["distance", { q: 2, matrix: [[1, 0], [1]] }, "invalid", "matrix"],
    [
      "distance",
      {
        q: 2,
        matrix: [
          [1, 0],
          [1, 2],
        ],
      },
      "not-in-field",
      "matrix",
      1,
    ],
    ["weights", HARD_CODE, "limit"],
    ["weights", { q: 251, n: 10_000, g: "1" }, "limit"],
    ["derive", { ...hamming, steps: "pz" }, "syntax", "steps", 1],
    ["search", { q: 2, n: [9, 3] }, "invalid", "n", 0],
    ["search", { q: 2, n: [1, 5000] }, "limit", "n"],
    ["search", { q: 2, n: 7, properties: ["nice"] }, "invalid", "properties"],
    ["search", { q: 7, n: 7, goal: "beat" }, "invalid", "goal"],
    ["search", { q: 2, n: 7, shard: { index: 2, count: 2 } }, "invalid", "shard"],
    ["searchConstructionX", { q: 2, n: 7, extra: 13 }, "limit", "extra"],
    ["readTable", { q: 2, data: "7,4,x,3\n7,3,4,4" }, "file", "table"],
    ["export", { q: 2, format: "gap", codes: [{ n: "7); Exec(", k: 4, a: 1, g: [1] }] }, "invalid", "codes"],
  ];
  for (const [method, input, code, name = null, position = null] of faults) {
    const error = await calc[method](input).then(
      () => null,
      (fault) => fault,
    );
    assert.ok(error instanceof CalculatorError, `${method} ${name}`);
    assert.deepEqual([error.code, error.input, error.position], [code, name, position], error.message);
  }
  await assert.rejects(calc.distance(hamming, { seconds: -1 }), { input: "seconds" });
  await assert.rejects(createCalculator({ workers: 0 }), { input: "workers" });
});

test("a cancelled call rejects and leaves the pool usable", async () => {
  const calls = [
    ["distance", HARD_CODE],
    ["compare", { ...HARD_PAIR, effort: 12 }],
    ["search", { q: 7, n: [100, 120] }],
    ["partition", { q: 2, n: 255, limit: 1e6 }],
  ];
  for (const [method, input] of calls) {
    await assert.rejects(calc[method](input, { signal: AbortSignal.timeout(150) }), { name: "TimeoutError" });
    await assert.rejects(calc[method](input, { signal: AbortSignal.abort() }), { name: "AbortError" });
    assert.equal((await calc.code(hamming)).k, 4);
  }
});

test("closing rejects what is under way, and what comes later", async () => {
  const other = await createCalculator({ workers: 1 });
  await assert.rejects(other.distance(HARD_CODE, { onProgress: () => other.close() }), { code: "closed" });
  await assert.rejects(other.code(hamming), { code: "closed" });
});

test("the unit of a worker that dies is done again", async () => {
  const threads = [];
  const collect = (worker) => threads.push(worker);
  process.on("worker", collect);
  const other = await createCalculator({ workers: 2 });
  let reports = 0;
  const kill = () => ++reports % 20 === 0 && threads.shift()?.terminate();
  const { classes } = await other.partition({ q: 2, n: 126 }, { onProgress: kill });
  process.off("worker", collect);
  other.close();
  assert.ok(reports > 60);
  assert.equal(`${classes.length}`, (await calc.family({ q: 2, n: 126 })).affineClasses);
  assert.equal(
    classes.reduce((sum, { size }) => sum + size, 0),
    3 ** 13 - 2,
  );
});
