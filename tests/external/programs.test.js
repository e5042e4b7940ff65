// Exported scripts in the real GAP and Sage, what those print, and shards under GNU parallel.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createCalculator, parseSearch } from "constacyclic";
import { printedBy } from "../../scripts/lib/gap-values.js";
import { output } from "../../scripts/lib/shell.js";
import { gap, needing, parallel, sagePython } from "../../scripts/lib/system.js";
import { scratch } from "../support/common.js";
import { HOSTILE, smallFinds, smallQubitFinds } from "../support/finds.js";
import { sampleValues, valueText } from "../support/values.js";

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

test("GAP rebuilds the exported codes", needing(gap), async () => {
  const print =
    'for C in codes do Print(WordLength(C), " ", Dimension(C), " ", PositionProperty(WeightDistribution(C){[2..WordLength(C) + 1]}, x -> x > 0), "\\n"); od;';
  const [input, expected] = await scripts("gap", print);
  assert.deepEqual(output(gap(), ["-q", "-b"], { input }).match(/^\d+ \d+ \d+$/gm), expected);
});

/** The lines that a script prints in Sage, with some more of its parts loaded. */
function inSage(script, ...parts) {
  const imports = ["modules", ...parts].map((part) => `from sage.all__sagemath_${part} import *\n`).join("");
  const input = `${imports}from sage.coding.linear_code import LinearCode\nfrom sage.repl.preparse import preparse_file\nexec(preparse_file(${JSON.stringify(script)}))`;
  return output(sagePython(), ["-"], { input, stdio: ["pipe", "pipe", "inherit"] }).split("\n");
}

test("Sage rebuilds the exported codes", needing(sagePython), async () => {
  const [script, expected] = await scripts(
    "sage",
    "for C in codes: print(C.length(), C.dimension(), min(w.hamming_weight() for w in C if w))\n",
  );
  assert.deepEqual(inSage(script), expected);
});

/** Scripts for lists of finds with hostile arguments, and then for single finds whose word or weight is wrong. */
async function findScripts(format) {
  const lists = [...(await smallFinds(calc)), await smallQubitFinds(calc)];
  const script = (codes) => calc.export({ q: codes[0].q, codes, format });
  const [tailed, [five]] = [lists[1].at(-1), lists.at(-1)];
  const wrong = [
    { ...tailed, upper: tailed.upper + 1 },
    { ...tailed, word: tailed.word.with(-1, (tailed.word.at(-1) + 1) % 5), upper: undefined },
    { ...five, word: [1, 1, 1, 0, 0] },
    { ...five, word: [...five.g, 0], upper: 4 },
  ];
  const hostile = (code) => ({ ...code, reason: HOSTILE, verified: { how: HOSTILE } });
  return {
    right: await Promise.all(lists.map((codes) => script(codes.map(hostile)))),
    wrong: await Promise.all(wrong.map((code) => script([code]))),
    counts: lists.map((codes) => `words ${codes.length}`),
  };
}

test("GAP checks the words of finds, and stops at a wrong one", needing(gap), async () => {
  const { right, wrong, counts } = await findScripts("gap");
  const folder = scratch();
  const reads = [...right, ...wrong].map((script, i) => {
    writeFileSync(join(folder, `${i}.g`), `${script}Print("words ", Number(words), "\\n");\n`);
    return `Read(${JSON.stringify(join(folder, `${i}.g`))});`;
  });
  const input = reads.join("\n");
  const { stdout, stderr } = spawnSync(gap(), ["-q", "-b", "-T"], { input, encoding: "utf8" });
  assert.deepEqual(stdout.match(/^words \d+$/gm), counts);
  assert.deepEqual(
    (stdout + stderr).match(/^(Syntax|Error).*/gm).map((line) => line.includes("not as stated")),
    wrong.map(() => true),
  );
});

test("Sage checks them too", needing(sagePython), async () => {
  const { right, wrong, counts } = await findScripts("sage");
  const refused = (script) =>
    `try: exec(preparse_file(${JSON.stringify(script)}))\nexcept AssertionError: print("wrong")\n`;
  const script = [...right.map((script) => `${script}print("words", len(words))\n`), ...wrong.map(refused)].join("\n");
  assert.deepEqual(inSage(script), [...counts, ...wrong.map(() => "wrong")]);
});

const flat = ({ rows, symbols }) => rows?.flat() ?? symbols;

test("GAP reads the values that the page copies", needing(gap), async () => {
  const values = await sampleValues(calc);
  const symbols = { polynomial: "CoefficientsOfUnivariatePolynomial(g)", word: "w", matrix: "Concatenation(G)" };
  const print = ({ kind, field }) =>
    `Print("value ", List(${symbols[kind]}, c -> toInteger(GF(${field.q}), c)), "\\n");`;
  const program = values.map((value) => `${valueText(value, "GAP")};\n${print(value)}`).join("\n");
  assert.deepEqual(printedBy(program)("value"), values.map(flat));
});

test("Sage reads the values that the page copies", needing(sagePython), async () => {
  const values = await sampleValues(calc);
  const integer = "sum(int(d) * F.characteristic()^i for i, d in enumerate(c.polynomial().list()))";
  const script = values.map(
    (value) => `${valueText(value, "Sage")}\nprint([${integer} for c in ${value.name}.list()])\n`,
  );
  assert.deepEqual(
    inSage(script.join("")).map((line) => JSON.parse(line)),
    values.map(flat),
  );
});

/** Scripts that print the order of an exported group and whether its maps keep the code, and what they must print. */
async function groupScripts(format, printing) {
  const [texts, expected] = [[], []];
  for (const [code, seconds] of [
    [{ q: 2, n: 23, zeros: [1] }],
    [{ q: 3, n: 11, zeros: [1] }],
    [{ q: 2, n: 127, zeros: [1] }],
    [{ q: 4, matrix: "1001AA\n010A1A\n001AA1" }],
    [{ q: 9, n: 10, a: "A", h: "x^2 - A^5" }],
    [{ q: 3, n: 18, a: 2, g: "x^12 + 2x^6 + 1" }],
    [{ q: 5, matrix: "1120000100\n0001120100\n0000000011\n0000000000" }],
    [{ q: 5, n: 62, zeros: "1-14" }, 0],
  ]) {
    const found = await calc.automorphisms(code, { seconds });
    for (const group of [found.monomial, code.q > 2 && found.permutation, found.semilinear].filter(Boolean)) {
      texts.push((await calc.exportGroup({ ...code, group, format })) + printing);
      expected.push(`${group.order} true`);
    }
  }
  return [texts.join("\n"), expected];
}

test("GAP confirms the orders of the exported groups", needing(gap), async () => {
  const keeps = "ForAll(maps, m -> ForAll(GeneratorMat(C), row -> Codeword(Act(m, row), F) in C))";
  const [input, expected] = await groupScripts("gap", `Print(Size(G), " ", ${keeps}, "\\n");`);
  assert.deepEqual(output(gap(), ["-q", "-b"], { input }).match(/^\d+ \w+$/gm), expected);
});

test("Sage confirms them too", needing(sagePython), async () => {
  const keeps = "all(Act(m, row) in C for m in maps for row in C.gens())";
  const [script, expected] = await groupScripts("sage", `print(G.order(), str(${keeps}).lower())\n`);
  assert.deepEqual(inSage(script, "groups", "combinat"), expected);
});

/** Reads back what a program printed: after each line `@ q n k role`, a code of those parameters in that role. */
async function assertReadBack(printed, count) {
  const texts = printed.split(/^@ /m).slice(1);
  assert.equal(texts.length, count);
  for (const text of texts) {
    const [, q, n, k, role, value] = /^(\d+) (\d+) (\d+) (\w+)\n(.*)$/s.exec(text);
    const found = await calc.distance({ q, n, [role]: value });
    // All are Reed–Solomon or Hamming codes, which a wrong entry would be unlikely to leave as good.
    assert.deepEqual([found.n, found.k, found.lower], [+n, +k, q === "2" ? 3 : n - k + 1], text);
  }
}

test("what GAP prints is read back", needing(gap), async () => {
  const input = `LoadPackage("guava");;
    for C in Concatenation([BCHCode(63, 3, GF(2))], List([7, 9, 16, 25], q -> ReedSolomonCode(q - 1, 5))) do
      mark := role -> Concatenation("@ ", JoinStringsWithSeparator([Size(LeftActingDomain(C)), WordLength(C), Dimension(C), role], " "), "\\n");
      Print(mark("g"), GeneratorPol(C), "\\n", mark("h"), CheckPol(C), "\\n", mark("matrix"), GeneratorMat(C), "\\n");
      Print(mark("matrix"), C, "\\n"); Display(GeneratorMat(C));
      Print(mark("check")); Display(CheckMat(C));
    od;`;
  await assertReadBack(output(gap(), ["-q", "-b"], { input }), 25);
});

test("what Sage prints is read back", needing(sagePython), async () => {
  const input = `from sage.all__sagemath_modules import *
from sage.coding.cyclic_code import CyclicCode
for q in [7, 9, 16, 25]:
    F = GF(q); x = F["x"].gen(); g = prod(x - F.multiplicative_generator() ** i for i in range(1, 5))
    C = CyclicCode(generator_pol=g, length=q - 1)
    G, H = C.generator_matrix(), C.parity_check_matrix()
    for role, text in [("g", g), ("g", g.factor()), ("g", latex(g)), ("g", g.list()), ("h", C.check_polynomial()),
                       ("matrix", f"{C}\\n{G.str()}"), ("matrix", G.rows()), ("matrix", G.row_space().basis_matrix().str(unicode=True)), ("check", latex(H))]:
        print("@", q, q - 1, q - 5, role); print(text)`;
  await assertReadBack(output(sagePython(), ["-"], { input, stdio: ["pipe", "pipe", "inherit"] }), 36);
});

test("shards run under GNU parallel merge into the whole search", needing(parallel), async () => {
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
