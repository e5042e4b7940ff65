// Exported scripts in the real GAP and Sage, and shards under GNU parallel.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { createCalculator, parseSearch } from "constacyclic";
import { output } from "../../scripts/lib/shell.js";
import { gap, parallel, sagePython } from "../../scripts/lib/system.js";
import { scratch } from "../support/common.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());

/** For each field, a script that prints n, k and d of some codes, and what it must print. */
async function scripts(format, printing) {
  const [texts, expected] = [[], []];
  for (const [q, n] of [
    [2, 15],
    [7, 8],
    [4, 9],
    [9, 10],
    [16, 5],
  ]) {
    const { codes } = await calc.search({ q, n, k: [2, 4] });
    codes.push(await calc.derive({ ...codes.at(-1), q, steps: "es" }));
    texts.push((await calc.export({ q, codes, format })) + printing);
    expected.push(...codes.map((code) => `${code.n} ${code.k} ${code.lower}`));
  }
  return [texts.join("\n"), expected];
}

test("GAP rebuilds the exported codes", async () => {
  const print =
    'for C in codes do Print(WordLength(C), " ", Dimension(C), " ", PositionProperty(WeightDistribution(C){[2..WordLength(C) + 1]}, x -> x > 0), "\\n"); od;';
  const [input, expected] = await scripts("gap", print);
  assert.deepEqual(output(gap(), ["-q", "-b"], { input }).match(/^\d+ \d+ \d+$/gm), expected);
});

test("Sage rebuilds the exported codes", async () => {
  const [script, expected] = await scripts(
    "sage",
    "for C in codes: print(C.length(), C.dimension(), min(w.hamming_weight() for w in C if w))\n",
  );
  const input = `from sage.all__sagemath_modules import *\nfrom sage.coding.linear_code import LinearCode\nfrom sage.repl.preparse import preparse_file\nexec(preparse_file(${JSON.stringify(script)}))`;
  assert.deepEqual(output(sagePython(), ["-"], { input, stdio: ["pipe", "pipe", "inherit"] }).split("\n"), expected);
});

test("shards run under GNU parallel merge into the whole search", async () => {
  const [folder, search] = [scratch(), { q: 4, n: [10, 24] }];
  const command = [
    "--results",
    join(folder, "shard-{}.out"),
    "-q",
    process.execPath,
    "examples/search-shard.js",
    JSON.stringify(search),
    "{}",
    "3",
  ];
  assert.notEqual(
    output(parallel(), [...command, ":::", "0", "1", "2"], { env: { ...process.env, PARALLEL_HOME: folder } }),
    null,
  );
  const merged = output(process.execPath, [
    "examples/merge-shards.js",
    ...[0, 1, 2].map((i) => join(folder, `shard-${i}.out`)),
  ]);
  assert.deepEqual(parseSearch(merged), (await calc.search(search)).saved);
});
