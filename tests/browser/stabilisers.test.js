// The Quantum tab, and the ways between it and Code.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { createCalculator } from "constacyclic";
import { assertAccessible } from "../support/axe.js";
import * as web from "../support/browser.js";

const { link, nextResult, press, saved, upload } = web;
const [browser, calc] = await Promise.all([web.launch(), createCalculator({ workers: 1 })]);
after(() => Promise.all([browser.close(), calc.close()]));
afterEach(() => web.closePages(browser));

const GROSS = { q: 2, torus: "12, 6", blocks: "x^3 + y + y^2, y^3 + x + x^2" };
/** The [[756, 16]] code of Bravyi et al., whose proof outlasts any test. */
const OPEN = { q: 2, torus: "21, 18", blocks: "x^3 + y^10 + y^17, y^5 + x^3 + x^19" };
const FIVE = { q: 2, stabiliser: "XZZXI\nIXZZX\nXIXZZ\nZXIXZ" };
/** d_X = 3 and d_Z = 2. */
const UNEVEN = { q: 2, hx: "111111", hz: "110000\n011000\n000110\n000011" };

async function open(inputs, options) {
  const page = await web.newPage(browser, options);
  await page.goto(link({ view: "quantum", ...inputs }));
  return page;
}

const says = (page, text) => page.getByRole("status").filter({ hasText: text }).first().waitFor();
const drawing = (page, name) => page.locator("figure.logical").getByRole("img", { name });
const support = (word) => word.flatMap((symbol, i) => (symbol ? [i] : []));
const asFile = (proof, name = "proof.json") => ({
  name,
  mimeType: "application/json",
  buffer: Buffer.from(JSON.stringify(proof)),
});

/** The checks of the repetition code of length n, as an alist. */
function repetitionAlist(n) {
  const columns = Array.from({ length: n }, (_, j) => [j, j + 1].filter((i) => i >= 1 && i < n));
  const rows = Array.from({ length: n - 1 }, (_, i) => [i + 1, i + 2]);
  const weights = (lists) => lists.map((list) => list.length);
  return [[n, n - 1], [2, 2], weights(columns), weights(rows), ...columns, ...rows]
    .map((line) => line.join(" "))
    .join("\n");
}

test("the first example shows its distance and its word on the torus, in the first screen", async () => {
  const page = await open({}, { viewport: { width: 1280, height: 800 } });
  const { n, k, lower, x, z } = await nextResult(page);
  assert.deepEqual([n, k, lower], [144, 12, 12]);
  await says(page, /\[\[144, 12, 12\]\]2.*dX = 12 and dZ = 12.*impure/s);

  const cell = (qubit) => `${qubit < 72 ? "left" : "right"} (${Math.floor((qubit % 72) / 6)}, ${qubit % 6})`;
  await drawing(page, support(x.word).map(cell).join(", ")).waitFor();
  const { y, height } = await page.locator("figure.logical figcaption").boundingBox();
  assert.ok(y + height <= 800);
  await press(page, "the Z type");
  await drawing(page, support(z.word).map(cell).join(", ")).waitFor();
  assert.match(await saved(page, "SVG"), /<title>An operator of weight 12 on a torus of 12 by 6/);
  assert.match(await saved(page, "TikZ"), /\\begin\{tikzpicture\}/);

  await press(page, "on the checks");
  const { hx } = await calc.stabiliser(GROSS);
  const touched = hx.supports.filter((check) => check.some((qubit) => z.word[qubit]));
  await drawing(page, `which ${touched.length} checks meet`).waitFor();
  assert.deepEqual(page.errors, []);
});

test("each example computes, and is accessible in light and in dark on a phone", async () => {
  const sizes = { Gross: "[[144, 12, 12]]", Steane: "[[7, 1, 3]]", Surface: "[[85, 1, 7]]", Five: "[[5, 1, 3]]" };
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 360],
  ]) {
    const page = await open({}, { colorScheme, viewport: { width, height: 800 } });
    await page.getByText("Logical operators", { exact: true }).click();
    for (const [name, size] of Object.entries(sizes)) {
      await press(page, new RegExp(`^${name}`));
      await says(page, size);
      await drawing(page, /An operator/).waitFor();
      await assertAccessible(page, name);
    }
  }
});

test("H_X and H_Z are typed or opened, keep their types, and have their errors beside them", async () => {
  const page = await open({ by: "checks", q: 2 });
  await page.getByText("Give both matrices").waitFor();
  await page.getByLabel("H_X").fill(UNEVEN.hx);
  const market = await calc.export({ ...UNEVEN, format: "hz" });
  await page
    .getByLabel("Open a file")
    .last()
    .setInputFiles({ name: "hz.mtx", mimeType: "text/plain", buffer: Buffer.from(market) });
  await says(page, /\[\[6, 1, 2\]\]2.*dX = 3 and dZ = 2/s);
  await page.getByText("A lightest Z logical, of weight 2").waitFor();
  assert.equal(await saved(page, "H_Z for ldpc"), market);

  await page.reload();
  await says(page, "[[6, 1, 2]]");
  await page.getByLabel("H_Z").fill("100000");
  await page.locator("#error-hz", { hasText: "do not commute" }).waitFor();
  await page.getByLabel("H_X").fill(FIVE.stabiliser);
  await press(page, /^Read it as the stabiliser/);
  await says(page, "[[5, 1, 3]]");
  await page.getByLabel("Given by").selectOption("product");
  await page.getByLabel("Checks of the first code").fill("Hamming r = 3");
  await says(page, "[[58, 16, 3]]");
  await page.getByLabel("Checks of the second code").fill("11?");
  await page.locator("#error-check2").waitFor();
  assert.deepEqual(page.errors, []);
});

test("a code that is not CSS gives its operators, its exports and a second proof, for qudits too", async () => {
  const page = await open(FIVE);
  await says(page, /\[\[5, 1, 3\]\]2.*It is\s+pure/s);
  await page.getByText("Logical operators", { exact: true }).click();
  assert.equal(await saved(page, "Save"), `${(await calc.stabiliser(FIVE)).logicalPaulis.join("\n")}\n`);
  assert.equal(await saved(page, "Stim"), `${FIVE.stabiliser}\n`);
  assert.equal(await page.getByRole("button", { name: "H_X for ldpc" }).count(), 0);
  await press(page, "Prove it again");
  await page.getByText(/^Confirmed/).waitFor();

  const entry = await saved(page, "qldpc-challenge");
  assert.equal(JSON.parse(entry).distance.P.confidence, "exact");
  await page.goto(link({ view: "quantum", by: "stabiliser", q: 2 }));
  await upload(page, "Open a file", "entry.json", entry);
  await says(page, "[[5, 1, 3]]2");

  const qutrits = ["10020|01200", "01002|00120", "20100|00012", "02010|20001"].join("\n");
  for (const [inputs, size] of [
    [{ q: 3, stabiliser: qutrits }, "[[5, 1, 3]]3"],
    [{ q: 4, additive: "1 1 1 1\nA A A A" }, "[[4, 2, 2]]2"],
  ]) {
    await page.goto(link({ view: "quantum", ...inputs }));
    await says(page, size);
    await drawing(page, /An operator/).waitFor();
  }
  assert.deepEqual(page.errors, []);
});

test("a long proof stops, is kept over a reload, and is not taken for that of another code", async () => {
  const page = await open(OPEN);
  await page.getByText("The lightest X logical so far").waitFor();
  await web.nextCheckpoint(page);
  await press(page, "Stop");
  await page.getByText("The interval is proved, but still open").waitFor();
  const { proof } = JSON.parse(await saved(page, "Save the proof"));

  await page.reload();
  await page.getByRole("button", { name: "Run without a time limit" }).waitFor();
  await says(page, `[[756, 16, ${proof.lower}–${proof.upper}]]`);

  // The blocks exchanged give a code of the same size, which starts by itself.
  await page.getByLabel("Two polynomials").fill(OPEN.blocks.split(",").reverse().join(","));
  await web.nextCheckpoint(page);
  await press(page, /^Five/);
  await says(page, "[[5, 1, 3]]");
  await press(page, "Long proofs");
  await page.locator(".kept li").nth(1).waitFor();
  await page.locator(".kept li").nth(1).getByRole("button").first().click();
  await says(page, `[[756, 16, ${proof.lower}–${proof.upper}]]`);
  assert.equal(await page.getByLabel("Two polynomials").inputValue(), OPEN.blocks);
  assert.deepEqual(page.errors, []);
});

test("a bound ends a proof early, shards merge, and a file for the other tab says so", async () => {
  const page = await open({ ...OPEN, "at-least": 8 });
  await says(page, "That settles the bound that was asked for");

  const files = [];
  for (const index of [0, 1])
    files.push(asFile((await calc.quantum({ ...GROSS, shard: { index, count: 2 } })).saved, `${index}.json`));
  const picker = page.getByLabel("Open or merge saved proofs");
  await picker.setInputFiles(files);
  await says(page, "[[144, 12, 12]]");
  await drawing(page, "on a torus of 12 by 6").waitFor();

  const five = asFile((await calc.quantum(FIVE)).saved);
  await picker.setInputFiles(five);
  await says(page, "[[5, 1, 3]]");
  await picker.setInputFiles(asFile((await calc.distance({ q: 2, g: "Golay" })).saved));
  await page.getByText("open it in the tab Code").waitFor();
  await press(page, "Code");
  await press(page, "Long proofs");
  await picker.setInputFiles(five);
  await page.getByText("open it in the tab Quantum").waitFor();
  assert.deepEqual(page.errors, []);
});

test("a proof opens with its work however its code was given, and can be proved again", async () => {
  const page = await open(FIVE);
  await press(page, "Long proofs");
  for (const code of [
    { q: 2, stabiliser: "XXXX\nZZZZ" },
    { q: 2, m: 29, blocks: "1 + x^8, 1 + x" },
    { q: 2, n: 23, g: "Golay" },
    { q: 4, torus: "6, 6", blocks: "1 + A*x, 1 + y" },
    { q: 16, torus: "3, 3", blocks: "1 + A^5*x, 1 + y" },
  ]) {
    const { n, k, lower, saved: file } = await calc.quantum(code);
    await page.getByLabel("Open or merge saved proofs").setInputFiles(asFile(file));
    await says(page, `[[${n}, ${k}, ${lower}]]`);
    assert.equal(JSON.parse(await saved(page, "Save the proof")).proof.construction, file.proof.construction);
    await press(page, "Prove it again");
    await page.getByText(/^Confirmed/).waitFor();
  }
  assert.deepEqual(page.errors, []);
});

test("the snippet of Embed shows the same code, and its locks hide the ways to another", async () => {
  const page = await open(UNEVEN);
  await says(page, "[[6, 1, 2]]");
  await press(page, "Embed");
  const snippet = await page.locator("#script-snippet").inputValue();

  const host = await web.newPage(browser);
  await host.goto(new URL("docs/terms.html", web.PAGE).href);
  await host.setContent(snippet.replace(' view="', ' locked view="'));
  await says(host, /dX = 3 and dZ = 2/);
  assert.equal(await host.getByLabel("H_Z").isEditable(), false);
  assert.equal(await host.locator("select, input[type=file], [aria-expanded]:not(.term)").count(), 0);
});

test("a megabyte that is pasted stays out of the box, the link and the snippets, and survives a reload", async () => {
  const page = await open({ by: "stabiliser", q: 2 });
  const text = `${FIVE.stabiliser}\n${"# A comment, as a program may write it.\n".repeat(25_000)}`;
  const box = page.getByLabel("Pauli strings");
  await box.evaluate((box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  }, text);
  await says(page, "[[5, 1, 3]]");
  await page.waitForURL(/omitted=stabiliser/);
  assert.ok(page.url().length < 300 && (await box.inputValue()).length < 1000);
  await press(page, "Embed");
  await page.getByText("Too long for a snippet, and left blank: stabiliser").waitFor();

  await page.reload();
  await says(page, "[[5, 1, 3]]");
  const other = await web.newPage(browser);
  await other.goto(page.url());
  await other.getByText("“stabiliser” was too long for this link").waitFor();
  await press(page, "Clear");
  await page.getByText("Give Pauli strings").waitFor();
  assert.deepEqual([...page.errors, ...other.errors], []);
});

test("a surface code of distance 25 is drawn alone in a frame", async () => {
  const page = await open({ q: 2, check1: repetitionAlist(25), parts: "drawing", embed: 1 });
  await drawing(page, "An operator of weight 25, which 24 checks meet").waitFor();
  assert.equal(await page.locator(".verdict, .form").count(), 0);
});

test("Code hands its quantum code to the tab, and also rows that may be a stabiliser", async () => {
  const page = await web.newPage(browser);
  for (const [inputs, label, shown] of [
    [{ q: 4, n: 13, zeros: 1 }, "Draw and export it in Quantum", /\[\[13, 1, 5\]\]2\s*A\s+stabiliser/],
    [{ q: 2, check: UNEVEN.hx, subcode: UNEVEN.hz }, "Draw and export it in Quantum", /A\s+CSS.*dX = 3 and dZ = 2/s],
    [{ q: 2, matrix: FIVE.stabiliser }, "Read it as the stabiliser of a [[5, 1]] code", "[[5, 1, 3]]"],
    [{ q: 2, matrix: "111111000000\n000000111111" }, "Read them as a stabiliser", /\[\[6, 4, 2\]\]2\s*A\s+CSS/],
  ]) {
    await page.goto(link({ view: "code", ...inputs }));
    await press(page, label);
    await says(page, shown);
    assert.match(page.url(), /view=quantum/);
  }
  assert.deepEqual(page.errors, []);
});

test("Code gives the size and the distance of a long code from an alist, and opens its proof", async () => {
  // Each of 100 checks has 30 columns of its own.
  const supports = Array.from({ length: 100 }, (_, i) => Array.from({ length: 30 }, (_, j) => 30 * i + j + 1));
  const columns = supports.flatMap((row, i) => row.map(() => [i + 1]));
  const lines = [[3000, 100], [1, 30], columns.map(() => 1), supports.map(() => 30), ...columns, ...supports];
  const check = lines.map((line) => line.join(" ")).join("\n");

  const page = await web.newPage(browser);
  await page.goto(link({ view: "code", q: 2, check: "111" }));
  await upload(page, "Open a file", "long.alist", check);
  await says(page, "[3000, 2900, 2]");
  await page.getByText("only its size and its distance are shown").waitFor();
  assert.equal(await page.locator(".error").count(), 0);

  await press(page, "Golay");
  await says(page, "[23, 12, 7]");
  await press(page, "Long proofs");
  await page
    .getByLabel("Open or merge saved proofs")
    .setInputFiles(asFile((await calc.distance({ q: 2, check })).saved));
  await says(page, "[3000, 2900, 2]");
  assert.deepEqual(page.errors, []);
});
