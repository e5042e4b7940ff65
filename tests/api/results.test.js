// The reference values, through the shipped wasm and its pool.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { assertCodeword, cases, HARD_CODE, HARD_PAIR, seeded, weight } from "../support/common.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());
const isPrime = (q) => [2, 3, 5, 7].includes(q);

test("the paper's codes have their dimensions, properties, distances and weights", async () => {
  for (const { q, n, a, g, h, ...expected } of cases("paper-codes")) {
    const code = await calc.code({ q, n, a, g, h });
    assert.deepEqual([code.k, code.properties], [expected.k, expected.properties]);
    const { lower, upper, word, reason } = await calc.distance(
      { q, n, a: code.a, zeros: code.zeros },
      { seconds: 600 },
    );
    assert.deepEqual([lower, upper, weight(word)], [expected.d, expected.d, expected.d], reason);
    if (isPrime(q)) assertCodeword(q, code.g, word);
    if (!expected.weights) continue;
    const { distribution } = await calc.weights({ q, n, a, h: code.h });
    assert.deepEqual(
      distribution,
      Array.from({ length: n + 1 }, (_, w) => String(expected.weights[w] ?? 0)),
    );
  }
});

test("the reference pairs get their verdicts, with maps that hold", async () => {
  for (const { q, n, a, g1, g2, affine, equivalent } of [...cases("paper-pairs"), ...cases("pairs")]) {
    const found = await calc.compare({ q, n, a, g1, g2 });
    assert.deepEqual(
      [found.verdict, found.affine !== null, found.witness !== null],
      [equivalent ? "equivalent" : "inequivalent", affine, equivalent],
    );
    if (!equivalent || !isPrime(q)) continue;
    const [first, second] = await Promise.all([g1, g2].map((g) => calc.code({ q, n, a, g })));
    for (let shift = 0; shift < first.k; shift++) {
      const image = new Array(n).fill(0);
      first.g.forEach(
        (c, i) => (image[found.witness.permutation[i + shift]] = (c * found.witness.scalars[i + shift]) % q),
      );
      assertCodeword(q, second.g, image);
    }
  }
});

test("maps are found at the largest moduli", async () => {
  for (const [q, n, a, r] of [
    [251, 9973, 6, 250],
    [256, 9973, 2, 255],
    [211, 8904, 1, 1],
  ]) {
    const { cosets } = await calc.family({ q, n, a });
    const zeros1 = cosets.filter((_, i) => i % 3 === 1).map(([z]) => z);
    const found = await calc.compare({ q, n, a, zeros1, zeros2: zeros1.map((z) => z * (1 + 60 * r)) });
    assert.deepEqual([found.verdict, found.witness.scalars.length], ["equivalent", n]);
  }
});

test("an invariant comes with its two values", async () => {
  const { invariant, reason } = await calc.compare({ q: 2, n: 7, g1: "11", g2: "1101" });
  assert.deepEqual(invariant, { name: "the dimension", values: ["6", "4"] });
  assert.match(reason, /6 for the first code and 4 for the second/);
});

test("codes with different constants are compared", async () => {
  const found = await calc.compare({ q: 7, n: 5, a: 1, g1: "x-1", a2: 4, g2: "x-2" });
  assert.equal(found.verdict, "equivalent");
  assert.equal((await calc.compare({ q: 3, n: 4, a: 1, g1: "101", a2: 2, g2: "211" })).verdict, "inequivalent");
  assert.deepEqual((await calc.family({ q: 7, n: 93 })).constants, [
    [1, 6],
    [2, 3, 4, 5],
  ]);
});

test("families have their counts, listed and unlisted", async () => {
  for (const { q, n, a, divisors, affineClasses, classes } of [...cases("paper-partitions"), ...cases("families")]) {
    const family = await calc.family({ q, n, a });
    assert.deepEqual([family.divisors, family.affineClasses], [`${divisors}`, `${affineClasses}`]);
    const listed = await calc.partition({ q, n, a, exact: classes !== undefined });
    assert.deepEqual([listed.classes.length, listed.undecided], [classes ?? affineClasses, 0]);
    assert.equal(
      listed.classes.reduce((sum, { size }) => sum + size, 0),
      divisors,
    );
  }
});

test("a listing streams, and its order does not depend on the workers", async () => {
  const [input, single, streamed] = [{ q: 2, n: 120 }, await createCalculator({ workers: 1 }), []];
  const { classes } = await calc.partition(input, { onProgress: (progress) => streamed.push(progress.classes.length) });
  assert.ok(streamed.length > 3);
  assert.equal(
    streamed.reduce((a, b) => a + b),
    classes.length,
  );
  assert.deepEqual((await single.partition(input)).classes, classes);
  assert.deepEqual(
    (await calc.partition({ ...input, k: [30, 31] })).classes,
    classes.filter(({ k }) => k === 30 || k === 31),
  );
  const cut = await calc.partition({ q: 2, n: 1023, limit: 500 });
  assert.deepEqual([cut.classes.length, cut.complete], [500, false]);
  single.close();
});

test("every notation is read or refused", async () => {
  for (const { q, n, a, text, g, error } of cases("notation")) {
    const read = calc.code({ q, n, a, g: text });
    if (error)
      await assert.rejects(read, (fault) => ["q", "a", "g"].includes(fault.input) && fault.code !== "internal");
    else assert.deepEqual((await read).g, g);
  }
  const { q, a, g } = await calc.code({ q: "GF(3^2)", n: "4", a: "A^4", g: new Uint8Array([3, 1]) });
  assert.deepEqual([q, a, g], [9, 2, [3, 1]]);
  assert.deepEqual((await calc.code({ q: 256, n: 5, g: [77] })).g, [1]);
});

test("a matrix may have dependent and zero rows", async () => {
  const found = await calc.distance({ q: 3, matrix: [[1, 0, 1, 1], [0, 0, 0, 0], "0112", [1, 1, 2, 0]] });
  assert.deepEqual([found.lower, found.upper], [3, 3]);
});

test("a distance past 16,384 is the weight of the lightest word", async () => {
  const next = seeded(2);
  const auxiliary = Array.from({ length: 7 }, () => Array.from({ length: 10_000 }, () => next(7)));
  const input = { q: 7, n: 9804, a: 1, h: "60252231", subcode: "x^9804-1", auxiliary };
  const { lower, upper, word } = await calc.constructionX(input);
  assert.deepEqual([lower, upper, weight(word)], [16_720, 16_720, 16_720]);
});

test("out of time, the answer is what was proved", async () => {
  const reports = [];
  const bounds = await calc.distance(HARD_CODE, { seconds: 0.5, onProgress: (progress) => reports.push(progress) });
  assert.ok(bounds.lower > 1 && bounds.lower < bounds.upper && weight(bounds.word) === bounds.upper);
  assert.ok(
    reports.every(
      (report, i) => i === 0 || (report.lower >= reports[i - 1].lower && report.upper <= reports[i - 1].upper),
    ),
  );
  assert.ok((await calc.distance({ ...HARD_CODE, target: 250 })).upper < 250);

  const first = await calc.compare(HARD_PAIR, { seconds: 0.5 });
  assert.deepEqual([first.verdict, first.witness], ["undecided", null]);
  assert.match(first.reason, /no affine map/);
  assert.ok((await calc.compare({ ...HARD_PAIR, effort: first.effort + 1 }, { seconds: 0 })).effort > first.effort);

  const { lower, upper, undecided, classes } = await calc.partition({ q: 2, n: 120, exact: true }, { seconds: 0.5 });
  assert.ok(lower < upper && undecided > 0 && classes.length === upper);
  assert.deepEqual((await calc.weights({ q: 2, n: 79, zeros: [1] }, { seconds: 0 })).distribution, []);
  const derived = await calc.derive(
    { q: 2, n: 257, zeros: [1, 3, 5, 7, 9, 11, 13, 15], steps: "pse" },
    { seconds: 0.2 },
  );
  assert.deepEqual([derived.n, derived.k, derived.lower < derived.upper], [256, 128, true]);
});

test("no three positions of the [93,15,58] code can be punctured to leave distance 56", async () => {
  const { q, n, a, g } = cases("paper-codes").at(-1);
  const { word } = await calc.distance({ q, n, a, g });
  for (let i = 1; i < n; i++) {
    for (let j = i + 1; j < n; j++)
      assert.ok(word.some((c, shift) => c && word[(shift + i) % n] && word[(shift + j) % n]));
  }
});

test("the paper's constructions are rebuilt", async () => {
  const x = await calc.constructionX({
    q: 5,
    n: 63,
    a: 1,
    g: "1133013103311",
    subcode: "40303432120201",
    auxiliary: [[1, 1]],
  });
  assert.deepEqual([x.n, x.k, x.lower, x.upper, x.matrix.length], [65, 51, 8, 8, 51]);
  const { codes } = await calc.searchConstructionX({ q: 5, n: 63, k: [49, 53] });
  assert.equal(codes.find(({ n, k }) => n === 65 && k === 51).lower, 8);

  const { q, n, a, g } = cases("paper-codes").at(-1);
  const derived = await calc.derive({ q, n, a, g, steps: "pps" });
  assert.deepEqual([derived.n, derived.k, derived.lower, derived.upper], [90, 14, 56, 56]);
  const table = await calc.readTable({ q, data: "94,15,57\n92,15,57\n92,14,58\n" });
  const tree = await calc.modify({ q, n, a, g, table, depth: 1 });
  assert.deepEqual(
    tree.codes.filter(({ kept }) => kept).map(({ name, lower }) => `${name} ${lower}`),
    ["C1 58", "C1e 58"],
  );
});

test("true classes have no upper bound while their listing is cut short", async () => {
  const { classes, complete, lower, upper } = await calc.partition(
    { q: 256, n: 255, k: 5, exact: true },
    { seconds: 0 },
  );
  assert.deepEqual([complete, upper, lower > 0 && lower <= classes.length], [false, Infinity, true]);
});
