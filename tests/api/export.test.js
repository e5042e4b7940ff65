// Exported text, as the programs that open it need it.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { cases } from "../support/common.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

test("a CSV is ASCII, or is marked as UTF-8 if the user's text is not", async () => {
  const { codes } = await calc.search({ q: 4, n: [5, 9] });
  const plain = await calc.export({ q: 4, codes, format: "csv" });
  assert.match(plain, /^\p{ASCII}+Brouwer's table\p{ASCII}+$/u);
  const named = await calc.export({ q: 4, codes: [{ ...codes[0], name: "Größe" }], format: "csv" });
  assert.match(named, /^\ufeffname,.*\r\nGröße,/);
});

test("in LaTeX, a page can break within a long matrix or generator", async () => {
  const rowsOf = async (code) => (await calc.export({ q: 2, codes: [code], format: "latex" })).split("\n").slice(4, -2);
  const symbols = (row) => row.split(" & ").at(-1).replace(/\D/g, "");
  const { n, k, matrix } = await calc.derive({ q: 2, n: 127, zeros: [1], steps: "e" });
  assert.deepEqual(
    (await rowsOf({ n, k, matrix })).map(symbols),
    matrix.map((row) => row.join("")),
  );

  const { g } = await calc.code({ q: 2, n: 4095, h: "x^12 + x^6 + x^4 + x + 1" });
  const parts = (await rowsOf({ n: 4095, k: 12, a: 1, g })).map(symbols);
  assert.deepEqual([parts.join(""), Math.max(...parts.map((part) => part.length))], [g.join(""), 200]);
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
