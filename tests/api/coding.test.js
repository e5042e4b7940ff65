// The questions of a first course: codes by name, their matrices, encoding, decoding, and CRCs.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { cases, seeded } from "../support/common.js";
import { spoil } from "../support/noise.js";

const calc = await createCalculator({ workers: 2 });
after(() => calc.close());

test("named codes, their idempotents, matrices and codewords are GUAVA's", async () => {
  for (const { q, name, equivalent, message, ...expected } of cases("guava")) {
    const code = { q, g: name };
    if (equivalent) {
      assert.equal((await calc.compare({ q, g1: name, matrix2: equivalent })).verdict, "equivalent", name);
      continue;
    }
    const { n, g, h, idempotent } = await calc.code(code);
    const found = { n, g, h, idempotent, codeword: (await calc.encode({ ...code, message })).codeword };
    if (expected.generator) {
      Object.assign(found, await calc.matrices(code));
      found.systematic = (await calc.matrices({ ...code, systematic: true })).generator;
    }
    assert.deepEqual(found, expected, name);
  }
});

test("a word is decoded to its message under each encoding, whatever the kind of code", async () => {
  const next = seeded(1);
  const codes = [
    [{ q: 256, g: "RS(255, 223)" }, 16, "algebraic"],
    [{ q: 2, g: "BCH(1023, 923)" }, 10, "algebraic"],
    [{ q: 5, n: 26, a: 2, g: "BCH d = 7" }, 3, "algebraic"],
    [{ q: 2, g: "QR(103)" }, 9, "search"],
    [{ q: 2, g: "CRC-32 k = 2974" }, 2, "search"],
    [{ q: 5, m: 10, a: 2, blocks: "1413232232, 440241214, 3001442104" }, 8, "search"],
  ];
  for (const [code, radius, method] of codes) {
    const { k } = await calc.code(code);
    for (const systematic of [undefined, true, "last"]) {
      const message = Array.from({ length: k }, () => next(code.q));
      const { codeword } = await calc.encode({ ...code, systematic, message });
      const { word, errors } = spoil(code.q, codeword, radius, next);
      const found = await calc.decode({ ...code, systematic, word });
      assert.deepEqual(
        [found.codeword, found.errors, found.message, found.nearest, found.method],
        [codeword, errors, message, true, method],
        JSON.stringify(code),
      );
    }
  }
});

test("the working of a textbook example is shown in powers of δ", async () => {
  const { working, syndrome } = await calc.decode({ q: 2, g: "BCH(15, 5)", word: "x^3 + x^5 + x^12" });
  const powers = (elements) => elements.map(({ power }) => power);
  assert.deepEqual(working.zeros, [1, 2, 3, 4, 5, 6]);
  assert.deepEqual(powers(working.syndromes), [0, 0, 10, 0, 10, 5]);
  assert.deepEqual(powers(working.locator), [0, 0, null, 5]);
  assert.deepEqual([working.positions, syndrome.length], [[3, 5, 12], 10]);
});

test("out of time, a decoding claims nothing that is not proved", async () => {
  const code = { q: 2, g: "BCH(1023, 923)" };
  const { word } = spoil(2, Array(1023).fill(0), 12, seeded(2));
  const { codeword, nearest, lower, done } = await calc.decode({ ...code, word }, { seconds: 0.2 });
  assert.deepEqual([codeword?.length ?? 1023, nearest, lower, done], [1023, false, 11, false]);
  await assert.rejects(calc.decode({ ...code, word: "101" }), { code: "invalid", input: "word" });
  await assert.rejects(calc.matrices({ ...code, systematic: "middle" }), { code: "invalid", input: "systematic" });
});

test("the encoding that puts the message last gives the checksum of a CRC", async () => {
  // The check value of the CRC of XMODEM, which starts from zero and reflects nothing, is 0x31C3.
  const message = `0x${Buffer.from("123456789").toString("hex")}`;
  const { codeword } = await calc.encode({ q: 2, g: "CRC-16-CCITT k = 72", systematic: "last", message });
  assert.equal(parseInt(codeword.slice(0, 16).reverse().join(""), 2), 0x31c3);
});

test("CRC-32 has d = 6 up to 268 data bits and d = 5 up to 2,974, as Koopman published", async () => {
  const { distances, done } = await calc.crcProfile({ g: "0x104C11DB7" });
  const bounds = (d) => distances.filter((row) => row.d === d).flatMap(({ lower, upper }) => [lower, upper]);
  assert.deepEqual([bounds(6), bounds(5), bounds(3), done], [[268, 268], [2974, 2974], [4294967263, 4294967263], true]);

  for (const [k, d] of Object.entries({ 268: 6, 269: 5, 2974: 5, 2975: 4, 9968: 4 })) {
    const { lower, upper, saved } = await calc.distance({ q: 2, n: Number(k) + 32, g: "CRC(0x104C11DB7)" });
    assert.deepEqual([lower, upper, (await calc.distance({ resume: JSON.stringify(saved) })).lower], [d, d, d]);
  }
});

test("a CRC too long for its generator matrix is still described, and refused where that is needed", async () => {
  const code = { q: 2, g: "CRC-16-CCITT k = 4000" };
  assert.equal((await calc.code(code)).shortened.length, 17);
  const calls = [calc.matrices(code), calc.derive({ ...code, steps: "e" }), calc.verify({ ...code, lower: 4 })];
  await Promise.all(calls.map((call) => assert.rejects(call, { code: "limit" })));
});
