// Attributes and parameters of links that take one of a few words.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { dist } from "../../scripts/lib/build.js";
import { serve } from "../../scripts/lib/serve.js";
import { assertAccessible } from "../support/axe.js";
import { closePages, launch, link, newPage, nextResult, press, revisit } from "../support/browser.js";

const [browser, server] = await Promise.all([launch(), serve(dist)]);
after(() => Promise.all([browser.close(), server.close()]));
afterEach(() => closePages(browser));

const visit = (page, inputs) => revisit(page, link(inputs, server.url));

async function embed(page, attributes) {
  const body = `<script src="constacyclic-widget.js"></script><constacyclic-calculator ${attributes}></constacyclic-calculator>`;
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body }));
  return revisit(page, `${server.url}notes.html`);
}

const setAttribute = (page, name, value) =>
  page.locator("constacyclic-calculator").evaluate((element, pair) => element.setAttribute(...pair), [name, value]);

const refusal = (page, word, near) =>
  page.getByRole("alert").getByText(`“${word}”: the nearest is “${near}”`).waitFor();

const HAMMING = { q: 2, n: 7, g: "1101" };
const PAIR = { view: "compare", q: 2, n: 7, g1: "1101", g2: "1011" };
const CLASSES = { view: "classes", q: 3, n: 16 };
const SEARCH = { view: "search", q: 4, n: 5 };

const MISSPELT = [
  [HAMMING, "view", "cod", "code"],
  [PAIR, "by", "g-matrx", "g-matrix"],
  [PAIR, "kind", "permutations", "permutation"],
  [{ view: "code", ...HAMMING }, "by", "chek", "check"],
  [{ view: "code", ...HAMMING }, "systematic", "lats", "last"],
  [{ view: "code", ...HAMMING }, "construction", "ccs", "css"],
  [{ view: "explore", ...HAMMING }, "coefficient-order", "decending", "descending"],
  [{ view: "construct", ...HAMMING }, "integers", "residue", "residues"],
  [{ view: "construct", ...HAMMING }, "mode", "trees", "tree"],
  [CLASSES, "exact", "flase", "false"],
  [CLASSES, "properties", "twoWeights", "twoWeight"],
  [SEARCH, "mode", "hutn", "hunt"],
  [SEARCH, "goal", "beats", "beat"],
  [SEARCH, "rank", "hermitean", "hermitian"],
  [{ ...SEARCH, mode: "hunt" }, "kinds", "quasitwist", "quasiTwisted"],
  [{ ...SEARCH, mode: "hunt" }, "table", "brower", "brouwer"],
];

test("a link with a misspelt word computes nothing, names the nearest word, and is one click from it", async () => {
  const page = await newPage(browser, { viewport: { width: 360, height: 800 } });
  for (const [inputs, name, word, near] of MISSPELT) {
    await visit(page, { ...inputs, [name]: word });
    await refusal(page, word, near);
    assert.deepEqual([await page.evaluate(() => window.results), page.workers()], [[], []], name);
    if (["view", "mode", "exact"].includes(name)) await assertAccessible(page, name);

    await press(page, `Use “${near}”`);
    await page.waitForURL((url) => new URLSearchParams(url.hash).get(name) === (near === "false" ? "no" : near));
    assert.match(page.url(), /&q=/);
    await page.getByText(`“${word}”`).waitFor({ state: "detached" });
  }
  assert.deepEqual(page.errors, []);
});

test("no is no, however it is said", async () => {
  const page = await newPage(browser);
  const { classes: affine } = await nextResult(await visit(page, CLASSES));
  for (const [isYes, words] of [
    [false, ["off", "No", "FALSE", "0"]],
    [true, ["", "yes", "on", "1"]],
  ])
    for (const exact of words) {
      const { classes } = await nextResult(await visit(page, { ...CLASSES, exact }));
      assert.equal(classes.length < affine.length, isYes, exact);
    }

  await nextResult(await visit(page, { view: "code", embed: "0" }));
  assert.equal(await page.locator("nav").count(), 1);
  await nextResult(await embed(page, 'view="decode" q="2" n="7" g="1101" tabs="false" locked="off" systematic="0"'));
  assert.deepEqual(
    [
      await page.locator("nav").count(),
      await page.locator('[name="g"]').isEditable(),
      await page.getByLabel("Basis").inputValue(),
    ],
    [0, true, ""],
  );
});

test("capitals and hyphens make no difference", async () => {
  const page = await embed(
    await newPage(browser),
    'view="Classes" q="2" n="14" properties="Self-Dual" locked="N" theme="Dark"',
  );
  await nextResult(page);
  assert.deepEqual(
    [
      await page.getByLabel("self-dual").isChecked(),
      await page.getByLabel("Length n").isEditable(),
      await page.locator(".root").getAttribute("data-theme"),
    ],
    [true, false, "dark"],
  );
});

test("a widget shows no view in place of a misspelt one, and follows its attributes into and out of a refusal", async () => {
  const page = await embed(await newPage(browser), 'view="decod" q="2" n="7" g="1101"');
  await refusal(page, "decod", "decode");
  await setAttribute(page, "spoil", "3");
  assert.equal(await page.locator(".form").count(), 0);
  await setAttribute(page, "view", "decode");
  assert.deepEqual((await nextResult(page)).errors, [3]);

  // The box of this input is among the results, which a refusal hides.
  await setAttribute(page, "systematic", "frist");
  await refusal(page, "frist", "first");
  await press(page, "Leave it out");
  assert.deepEqual((await nextResult(page)).errors, [3]);
});

test("a misspelt setting or name is refused above the view, and the host's own attributes are not", async () => {
  const page = await embed(await newPage(browser), 'view="code" locked="q matirx" theme="drak" tabs="ys" atleast="3"');
  await nextResult(page);
  for (const [word, near] of [
    ["matirx", "matrix"],
    ["drak", "dark"],
    ["ys", "yes"],
  ])
    await refusal(page, word, near);
  await page.getByText("“atleast” is not a name that the calculator knows: the nearest is “at-least”").waitFor();

  await visit(page, { veiw: "code", theme: "ligth", embed: "ture" });
  for (const [word, near] of [
    ["ligth", "light"],
    ["ture", "true"],
  ])
    await refusal(page, word, near);
  await page.getByText("the nearest is “view”").waitFor();

  await nextResult(
    await embed(page, 'view="code" class="wide" name="x" type="x" part="x" width="9" data-mode="x" ng-model="x"'),
  );
  assert.equal(await page.getByRole("alert").count(), 0);
});
