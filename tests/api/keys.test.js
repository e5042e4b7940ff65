// A key is an input, a field of a result, or a mistake.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

const HAMMING = { q: 2, n: 7, g: "1101" };
const HUNT = { q: 3, table: "11,6,4", kinds: "constacyclic" };

test("a stray key is refused, with the nearest input", async () => {
  for (const [method, input, key, message] of [
    ["distance", { q: 5, n: 6, ideal: "x^2 + 2" }, "A", /the nearest is a$/],
    ["distance", HAMMING, "atleast", /the nearest is atLeast$/],
    ["code", HAMMING, "coefficient_order", /the nearest is coefficientOrder$/],
    ["code", HAMMING, "modulus", /the inputs are .*fieldPolynomial/],
    ["distance", HAMMING, "subcode", /the inputs are/],
    ["distance", HAMMING, "seconds", /belongs in the second argument/],
    ["family", HAMMING, "N", /the nearest is n$/],
    ["quantum", HAMMING, "subCode", /the nearest is subcode$/],
    ["hunt", HUNT, "construction", /the inputs are .*kinds/],
    ["hunt", HUNT, "goals", /the nearest is goal$/],
    ["hunt", HUNT, "m", /the inputs are/],
    ["search", { q: 2, n: 7 }, "property", /the nearest is properties$/],
  ])
    await assert.rejects(calc[method]({ ...input, [key]: 2 }), { code: "invalid", input: key, message });
  assert.equal((await calc.distance({ ...HAMMING, atleast: undefined })).lower, 3);
});

test("so is a stray option, a flag that is no truth value, and a setting that a saved search would drop", async () => {
  await assert.rejects(calc.distance(HAMMING, { second: 1 }), /the nearest is seconds/);
  await assert.rejects(createCalculator({ worker: 1 }), /the nearest is workers/);
  await assert.rejects(calc.partition({ q: 3, n: 8, exact: "off" }), { input: "exact" });

  const search = { q: 4, n: "5-6", properties: ["lcd"] };
  const { saved, codes } = await calc.search(search);
  assert.deepEqual((await calc.search({ ...search, resume: saved })).codes, codes);
  await assert.rejects(calc.search({ n: [5, 9], resume: saved }), /differs in n/);
});

test("every field of a result passes", async () => {
  const hunt = await calc.hunt(HUNT);
  const search = await calc.search({ q: 2, n: 7, rank: "css" });
  const partition = await calc.partition({ q: 2, n: 7 });
  const tree = await calc.modify(HAMMING);
  const nested = await calc.searchConstructionX({ q: 2, n: 7 });
  const { saved } = await calc.distance(HAMMING);
  const results = await Promise.all([
    ...[
      "field",
      "family",
      "code",
      "matrices",
      "fit",
      "automorphisms",
      "distance",
      "quantum",
      "stabiliser",
      "weights",
    ].map((method) => calc[method](HAMMING)),
    calc.code({ q: 4, matrix: "1100\n0111" }),
    calc.encode({ ...HAMMING, message: "1000" }),
    calc.decode({ ...HAMMING, word: "1000000" }),
    calc.compare({ q: 2, n: 7, g1: "1101", g2: "1011" }),
    calc.mergeProofs({ proofs: [saved] }),
    calc.crcProfile({ g: "1101" }),
    calc.verify({ ...HAMMING, lower: 3 }),
    calc.standing({ q: 2, n: 7, k: 4 }),
    calc.derive({ ...HAMMING, steps: "e" }),
  ]);
  const lists = [hunt, search, partition, tree, nested];
  for (const result of [...results, ...lists, ...lists.map((list) => (list.codes ?? list.classes)[0])]) {
    // An input of the method keeps its meaning, so it must not come from the result.
    const fields = Object.keys(result).filter((key) => !["q", "n", "k", "table"].includes(key));
    const marks = Object.fromEntries(fields.map((key) => [key, 1]));
    assert.equal((await calc.standing({ ...marks, q: 2, n: 7, k: 4 })).known.lower, 3);
  }
});
