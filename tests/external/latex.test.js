// The exported tables and figures in a real LaTeX.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { chromium, latex, needing } from "../../scripts/lib/system.js";
import { launch, link, newPage, press, saved, upload } from "../support/browser.js";
import { scratch } from "../support/common.js";
import { constacyclicFind, HOSTILE, quasiTwistedFind, qubitFind, smallQubitFinds } from "../support/finds.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

/** Sets texts in a plain article with one package. Gives the errors, the overfull boxes and the missing letters. */
function faultsOf(texts, packageName) {
  const cwd = scratch();
  const preamble = `\\documentclass{article}\\usepackage{${packageName}}`;
  writeFileSync(join(cwd, "paper.tex"), `${preamble}\n\\begin{document}\n${texts.join("\n")}\n\\end{document}\n`);
  // TeX may draw a font that it lacks, and keeps that in this folder.
  const env = { ...process.env, TEXMFVAR: cwd };
  spawnSync(latex(), ["-interaction=batchmode", "-no-shell-escape", "paper.tex"], { cwd, env });
  const log = readFileSync(join(cwd, "paper.log"), "utf8");
  assert.match(log, /Output written/, log.slice(-2000));
  return log.match(/^(!|Overfull|Missing character).*/gm) ?? [];
}

const table = (codes) => calc.export({ q: codes[0].q, codes, format: "latex" });

test("tables of the longest finds, and of long codes, fit the page", needing(latex), async () => {
  const tables = [];
  for (const q of [2, 4, 7, 9, 251, 256]) {
    const codes = [
      await constacyclicFind(calc, { q, n: 255, share: 0.5 }),
      await quasiTwistedFind(calc, { q, m: 116, a: q - 1, index: 2, shares: [0.5, 0.3], columns: 24 }),
      await quasiTwistedFind(calc, { q, m: 4, index: 63, shares: [1, 1, 1, 1], columns: 4 }),
    ];
    tables.push(await table(codes));
  }
  const long = await qubitFind(calc, { m: 29, index: 4, shares: [1, 1], columns: 12 });
  tables.push(await table([...(await smallQubitFinds(calc)), long]));
  tables.push(await table([await calc.code({ q: 2, n: 8191, zeros: "1-700" })]));
  tables.push(await table([await calc.derive({ q: 2, n: 127, zeros: [1], steps: "e" })]));
  tables.push(await table((await calc.search({ q: 3, n: [4, 14] })).codes));
  tables.push(await calc.export({ q: 2, codes: [], format: "latex" }));
  assert.deepEqual(faultsOf(tables, "longtable"), []);
});

test("so does one with every column and any text, but not one that is made too wide", needing(latex), async () => {
  const text = `${HOSTILE} [${"W".repeat(80)}] Größe ~ _ & # $ {`;
  const users = { name: text, size: 123456, reason: HOSTILE, verified: HOSTILE, lower: 100 };
  const codes = [
    { ...(await constacyclicFind(calc, { q: 256, n: 1285, share: 0.9 })), ...users },
    await quasiTwistedFind(calc, { q: 256, m: 101, a: 200, index: 2, shares: [1] }),
  ];
  codes[0].known = { lower: 100, table: text, date: text };
  const exported = await table(codes);
  assert.deepEqual(faultsOf([exported], "longtable"), []);
  assert.match(faultsOf([exported.replaceAll("\\penalty9 ", "")], "longtable")[0], /^Overfull/);
});

test("the TikZ of the page's figures compiles, and fits the page", needing(latex, chromium), async (t) => {
  const browser = await launch();
  t.after(() => browser.close());
  const pictures = [];
  async function collect(inputs, names, prepare) {
    const page = await newPage(browser);
    await page.goto(link(inputs));
    await prepare?.(page);
    for (const name of names) {
      const figure = page.locator(`figure.${name}`).first();
      // `saved` waits for a download of the page, and presses a button within the figure.
      const within = { waitForEvent: page.waitForEvent.bind(page), getByRole: figure.getByRole.bind(figure) };
      pictures.push(await saved(within, "TikZ"));
    }
    await page.context().close();
  }

  await collect({}, ["cosets", "coordinates"], (page) => page.locator("summary").first().click());
  await collect({ view: "code", q: 4, n: 21, g: "zeros = 1" }, ["cosets", "weights"]);
  await collect({ view: "explore", q: 2, n: 1016, g: "x^8 + 1" }, ["cosets"]);
  await collect({ view: "quantum", q: 2, torus: "6, 6", blocks: "x^3 + y + y^2, y^3 + x + x^2" }, ["logical"]);
  await collect({ view: "quantum", q: 2, by: "stabiliser", stabiliser: "XZZXI\nIXZZX\nXIXZZ\nZXIXZ" }, ["logical"]);
  await collect({ view: "search", q: 2, n: "5-15" }, ["gaps"], (page) => press(page, "Start the search"));
  await collect({ view: "search", mode: "hunt", q: 3, kinds: "constacyclic" }, ["hunt"], async (page) => {
    await upload(page, /Load a CSV/, "table.csv", "n,k,d\n11,6,4\n13,3,8");
    await press(page, "Start the hunt");
    await page.getByRole("heading", { name: /^2 codes beat/ }).waitFor();
  });
  const centred = (picture) => `\\begin{center}\n${picture}\\end{center}\n`;
  assert.deepEqual(faultsOf(pictures.map(centred), "tikz"), []);
});
