// Exported text, as the programs that open it need it.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { cases, seeded } from "../support/common.js";
import { HOSTILE, quasiTwistedFind, recipeOf, smallFinds, smallQubitFinds } from "../support/finds.js";
import { readTable } from "../support/latex.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

test("a CSV is ASCII, or is marked as UTF-8 if the user's text is not", async () => {
  const { codes } = await calc.search({ q: 4, n: [5, 9] });
  const plain = await calc.export({ q: 4, codes, format: "csv" });
  assert.match(plain, /^\p{ASCII}+Brouwer's table\p{ASCII}+$/u);
  const named = await calc.export({ q: 4, codes: [{ ...codes[0], name: "Größe" }], format: "csv" });
  assert.match(named, /^\ufeffname,.*\r\nGröße,/);
});

test("Magma's A is the generator that the field was built on", async () => {
  const script = await calc.export({ q: 4, codes: [{ n: 3, k: 2, a: 1, g: [2, 1] }], format: "magma" });
  assert.match(script, /^A := F\.1;$/m);
});

test("each code in exported JSON of version 1 is an input of distance", async () => {
  for (const code of cases("codes-v1").codes) {
    const { n, k, lower } = await calc.distance(code);
    assert.deepEqual([n, k, lower], [code.n, code.k, code.lower]);
  }
});

const HAMMING = { q: 2, n: 7, g: "1101" };
const exported = async (input) => JSON.parse(await calc.export({ ...input, format: "json" })).codes;

test("a result is not exported under another field", async () => {
  const { classes } = await calc.partition({ q: 2, n: 7, k: 4 });
  for (const code of [
    HAMMING,
    await calc.code(HAMMING),
    await calc.code({ q: 2, matrix: "1100\n0111" }),
    await calc.derive({ ...HAMMING, steps: "e" }),
    (await calc.search({ q: 2, n: 7, k: 1 })).codes[0],
    { ...classes[0], n: 7, a: 1 },
  ]) {
    await assert.rejects(exported({ q: 5, codes: [code] }), { input: "codes", message: /over GF\([25]\)/ });
    assert.equal((await exported({ q: "GF(2)", codes: [code] }))[0].q, 2);
  }
});

test("the conventions of the call apply to its codes", async () => {
  const aes = { q: 256, fieldPolynomial: "0x11B" };
  const descending = { q: 2, coefficientOrder: "descending" };
  for (const [stated, code] of [
    [
      aes,
      {
        matrix: [
          [1, 0, 1, 2],
          [0, 1, 141, 1],
        ],
      },
    ],
    [
      aes,
      {
        n: 4,
        k: 2,
        matrix: [
          [1, 0, 1, 2],
          [0, 1, 141, 1],
        ],
      },
    ],
    [descending, { n: 7, g: "1101" }],
    [descending, { n: 7, k: 4, a: 1, g: [1, 1, 0, 1] }],
  ]) {
    const { generator } = await calc.matrices({ ...stated, ...code });
    assert.notDeepEqual(generator, (await calc.matrices({ q: stated.q, ...code })).generator);
    assert.deepEqual((await exported({ ...stated, codes: [code] }))[0].matrix, generator);
    assert.deepEqual((await exported({ q: stated.q, codes: [{ ...stated, ...code }] }))[0].matrix, generator);
  }
  const result = { ...HAMMING, ...(await calc.distance(HAMMING)) };
  await assert.rejects(exported({ ...descending, codes: [result] }), /without conventions/);
  await assert.rejects(exported({ q: 5, codes: [{ n: 6, A: 2, ideal: "x^2 + 2" }] }), /the nearest is a/);
});

test("the JSON of any code's report is an input that gives that code", async () => {
  for (const code of [
    HAMMING,
    { q: 3, n: 9, g: "(x - 1)^4" },
    { q: 4, n: 6, a: "A", g: "1" },
    { q: 2, n: 7, h: "1" },
    { q: 2, matrix: "1100\n0111" },
    { q: 2, m: 23, blocks: "110001110101", tail: "1" },
    { q: 2, g: "CRC-16-CCITT k = 9" },
  ]) {
    const report = await calc.code(code);
    const [again] = await exported({ q: code.q, codes: [report] });
    for (const input of [again, JSON.parse(JSON.stringify(report))])
      assert.deepEqual((await calc.matrices(input)).generator, (await calc.matrices(code)).generator);
  }
  await assert.rejects(calc.code({ ...(await calc.code(HAMMING)), g: "1011" }), /not by both g and h/);
});

test("a name stays text, or is refused", async () => {
  const named = async (name, format) => calc.export({ q: 2, codes: [{ ...HAMMING, name }], format });
  assert.match(await named("a\t=1+1", "csv"), /^"a\t=1\+1",/m);
  assert.match(await named("\t=1+1", "csv"), /^"'\t=1\+1",/m);
  assert.match(await named(7, "latex"), /^\\raggedright 7 & /m);
  for (const format of ["csv", "latex"])
    await assert.rejects(named(["=1+1"], format), { name: "CalculatorError", message: /must be text/ });
});

test("a find whose parts contradict each other is refused", async () => {
  const [cyclic, , , tailed] = (await smallFinds(calc))[1];
  const [five] = await smallQubitFinds(calc);
  const [{ matrix }] = await exported({ q: 5, codes: [tailed] });
  assert.equal((await exported({ q: 5, codes: [{ ...tailed, matrix: matrix.toReversed() }] }))[0].k, tailed.k);
  for (const [code, message] of [
    [{ ...cyclic, g: [0, 1] }, /does not divide/],
    [{ ...cyclic, g: [] }, /does not divide/],
    [{ ...tailed, k: 1 }, /k is 1/],
    [{ ...tailed, n: 1 }, /n is 1/],
    [{ ...tailed, tail: tailed.tail.with(0, [5, 0, 0]) }, /tail/],
    [{ ...tailed, matrix: matrix.with(0, matrix[1]) }, /different codes/],
    [{ ...tailed, word: [1] }, /its word/],
    [{ ...five, k: 2 }, /dimension 2 gives no \[\[5, 2\]\]/],
    [{ ...five, construction: "css" }, /hermitian/],
  ])
    await assert.rejects(exported({ q: code.q, codes: [code] }), { input: "codes", message });
});

test("a qubit find is exported as a quantum code, with its stabiliser", async () => {
  for (const find of await smallQubitFinds(calc)) {
    const { n, k, lower } = find;
    const text = (format) => calc.export({ q: 4, codes: [find], format });
    const [code] = await exported({ q: 4, codes: [find] });
    assert.deepEqual(code, { ...find, matrix: (await calc.matrices(recipeOf(find))).generator });
    assert.equal((await calc.verify(code)).verdict, "confirmed");

    const { matrix } = await calc.stabiliser(find);
    for (const format of ["codetables", "stim", "mtx", "qldpc"]) {
      const read = await calc.stabiliser({ q: 2, stabiliser: await text(format) });
      assert.deepEqual([read.n, read.k], [n, k]);
      assert.equal((await calc.code({ q: 2, matrix: [...matrix, ...read.matrix] })).k, n - k, format);
      assert.equal(await calc.export({ q: 4, codes: [code], format }), await text(format));
    }
    assert.match(await text("csv"), new RegExp(`^q,alphabet,n,k,lower,.*\r\n4,2,${n},${k},${lower},`));
    assert.match(await text("magma"), /^ {2}QuantumCode\((CyclicCode|FromRows)\(/m);
    for (const format of ["magma", "gap", "sage", "codetables"])
      assert.ok((await text(format)).includes(`[[${n}, ${k}, ${lower}]]`), format);
  }
});

test("a CSV has the tail, the word and both proofs of a find", async () => {
  const find = (await smallFinds(calc))[1].at(-1);
  const [headings, row] = (await calc.export({ q: 5, codes: [find], format: "csv" })).split("\r\n");
  const cells = row.match(/"[^"]*"|[^,]+/g).map((cell) => cell.replaceAll('"', ""));
  const { tail, word, reason, verified } = Object.fromEntries(headings.split(",").map((name, i) => [name, cells[i]]));
  assert.deepEqual([JSON.parse(tail), JSON.parse(word)], [find.tail, find.word]);
  assert.equal(reason, "Brouwer-Zimmermann enumeration: no word has weight <= 0; all patterns were tried");
  assert.equal(verified, "under a random monomial map; the code's rank; seed 7; kernel avx2");
});

test("the arguments stay text, whatever a file says they are", async () => {
  const [[find]] = await smallFinds(calc);
  for (const verified of [HOSTILE, { how: HOSTILE, reason: [HOSTILE], seed: HOSTILE, kernel: { HOSTILE } }]) {
    const text = (format, code) => calc.export({ q: 2, codes: [code], format });
    const hostile = { ...find, reason: HOSTILE, verified };
    const csv = await text("csv", hostile);
    assert.equal(csv.split(/[\p{Cc}\u2028]+/u).length, 3);
    assert.doesNotMatch(csv, /[,;]"? *[=+@-]/);

    for (const format of ["magma", "gap", "sage", "latex"]) {
      const comment = /^(\/\/|#|%) (Proof|Second proof): ((?!\\|\/\*)[ -~])+\n/gm;
      const [own, usual] = [await text(format, hostile), await text(format, find)];
      assert.equal(own.match(comment).length, 2);
      assert.equal(own.replace(comment, ""), usual.replace(comment, ""));
    }
  }
});

/** Exports codes as LaTeX, rebuilds each from the table, and gives the letters by which each was printed. */
async function lettersOf(q, codes, inputs = codes.map(recipeOf)) {
  const printed = readTable(await calc.field({ q }), await calc.export({ q, codes, format: "latex" }));
  assert.equal(printed.length, codes.length);
  for (const [i, { matrix }] of printed.entries()) {
    const { generator } = await calc.matrices({ q, ...inputs[i] });
    const rank = async (rows) => (await calc.code({ q, matrix: rows })).k;
    const ranks = [matrix.length, await rank(matrix), await rank([...matrix, ...generator])];
    assert.deepEqual(ranks, Array(3).fill(generator.length), JSON.stringify(inputs[i]));
  }
  return printed.map(({ letters }) => letters);
}

test("each find is rebuilt from the polynomials in its LaTeX", async () => {
  const [next, letters] = [seeded(11), []];
  for (const q of [2, 3, 4, 5, 8, 9, 13, 16, 49, 256]) {
    const codes = [];
    for (let seed = 0; seed < 12; seed++) {
      const shares = Array.from({ length: 1 + next(3) }, () => next(10) / 10);
      const shape = { q, m: 1 + next(18), a: 1 + next(q - 1), index: 1 + next(4), shares, seed };
      codes.push(await quasiTwistedFind(calc, { ...shape, columns: next(2) * next(5), period: [1, 2, 99][next(3)] }));
    }
    letters.push(...(await lettersOf(q, codes)));
  }
  assert.deepEqual([...new Set(letters.join("").replaceAll(" ", ""))].sort(), [..."Tfghpu"]);

  const long = { q: 256, m: 77, index: 3, shares: [0.9, 0.5], columns: 24 };
  await lettersOf(256, [await quasiTwistedFind(calc, long)]);
  const qubits = await smallQubitFinds(calc);
  await lettersOf(4, qubits);
  const table = readTable(await calc.field({ q: 4 }), await calc.export({ q: 4, codes: qubits, format: "latex" }));
  assert.deepEqual([table[0].parameters, table[1].parameters], ["[[5,1,3]]_{2}", "[[6,0,4]]_{2}"]);
});

test("LaTeX takes the shorter of g and h, and a tail of Construction X by its factor", async () => {
  const simplex = await calc.code({ q: 2, n: 1023, h: "x^10 + x^3 + 1" });
  const results = [await calc.code(HAMMING), simplex, await calc.code({ q: 2, n: 1023, zeros: "1-150" })];
  assert.deepEqual(await lettersOf(2, results), ["g", "h", "h"]);

  const inputs = [
    { n: 7, h: "1101" },
    { m: 23, blocks: "110001110101", tail: "1" },
    { m: 7, blocks: "1101, 1" },
    { matrix: "1100\n0111" },
  ];
  assert.deepEqual(await lettersOf(2, inputs, inputs), ["h", "gpT", "gf", "G"]);
});
