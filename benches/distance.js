// The paper's codes, the kernels against the bare loop, and the gain from a second worker.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "../scripts/lib/shell.js";
import { TARGET } from "../scripts/lib/toolchain.js";
import { cases } from "../tests/support/common.js";
import { median, megabytes, note, round, target, timed, withCalculator } from "./measure.js";

const wasm = join(root, "target", "bare_loop.wasm");
run("rustc", [
  "--edition=2024",
  "-Copt-level=3",
  "-Cpanic=abort",
  "--crate-type=cdylib",
  `--target=${TARGET}`,
  "benches/yardsticks/bare_loop.rs",
  "-o",
  wasm,
]);
const { bare_loop: bareLoop } = (await WebAssembly.instantiate(readFileSync(wasm))).instance.exports;

const ROUNDS = 500_000;
const bareRates = [];
for (const planes of [1, 2, 3, 4])
  bareRates[planes] = (1024 * ROUNDS) / (await median(() => bareLoop(planes, ROUNDS))).seconds;
note(
  `bare loop, billions of words a second on 1 to 4 planes: ${bareRates
    .slice(1)
    .map((rate) => round(rate / 1e9))
    .join(", ")}`,
);

await withCalculator(2, async (calc) => {
  let [total, modelled] = [0, 0];
  for (const { q, n, a, g, h, k, d } of cases("paper-codes")) {
    const { seconds, result } = await timed(() => calc.distance({ q, n, a, g, h }, { seconds: Infinity }));
    assert.deepEqual([result.lower, result.upper], [d, d]);
    [total, modelled] = [total + seconds, modelled + result.spent];
    if (seconds > 0.15)
      note(
        `[${n},${k},${d}] over GF(${q}): ${round(seconds)} s by ${result.method}; the cost model says ${round(result.spent / 2)} s`,
      );
  }
  note(`all 103 codes on two workers: ${round(total)} s; the cost model says ${round(modelled / 2)} s`);
  target("that time over the bare loop's for 6e11 words", total / (6e11 / bareRates[1]), "≤", 0.5);
  const bch = await timed(() => calc.distance({ q: 2, n: 127, zeros: Array.from({ length: 20 }, (_, i) => i + 1) }));
  assert.deepEqual([bch.result.lower, bch.result.upper, bch.result.method], [21, 21, "algebraic"]);
  target("BCH [127,64,21], in seconds", bch.seconds, "≤", 0.5);
});

/** Codes of rate about a half, too long to finish in the time given. */
const LONG = { 2: 167, 3: 107, 4: 83, 5: 79, 7: 59, 8: 71, 9: 59 };
const enumerate = async (calc, q) => {
  const { seconds, result } = await timed(() =>
    calc.distance({ q, n: LONG[q], zeros: [1], method: "enumeration" }, { seconds: 4 }),
  );
  return result.patterns / seconds;
};
await withCalculator(1, async (calc) => {
  for (const q of Object.keys(LONG)) {
    const rate = await enumerate(calc, q);
    target(
      `GF(${q}) enumeration, ${round(rate / 1e9)} billion words a second, over its bare loop`,
      rate / bareRates[Math.ceil(Math.log2(q))],
      "≥",
      0.6,
    );
  }
});

const HEAVY = [
  { q: 2, n: 137, zeros: [1] },
  { q: 7, n: 59, zeros: [1], method: "collision" },
];
for (const code of HEAVY) {
  const rates = [];
  for (const workers of [1, 2]) {
    await withCalculator(workers, async (calc) => {
      const { seconds, result } = await timed(() => calc.distance(code, { seconds: 20 / workers }));
      rates.push(result.spent / seconds);
      if (workers === 2) target(`a worker's memory on ${JSON.stringify(code)}, in MB`, await megabytes(calc), "≤", 256);
    });
  }
  target("two workers over one there", rates[1] / rates[0], "≥", 1.8);
}
