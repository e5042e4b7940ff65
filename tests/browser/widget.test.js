import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/lib/build.js";
import { serve } from "../../scripts/lib/serve.js";
import { closePages, launch, link, newPage, nextResult, press } from "../support/browser.js";
import { scratch } from "../support/common.js";

const folder = scratch();
const [browser, origin, course] = await Promise.all([launch(), serve(dist), serve(folder)]);
after(() => Promise.all([browser.close(), origin.close(), course.close()]));
afterEach(() => closePages(browser));

const SCRIPT = `<script src="${origin.url}constacyclic-widget.js"></script>`;
const widget = (more = "") =>
  `<constacyclic-calculator view="compare" q="5" n="68" a="3" g1="11434131132402021" g2="14424434122103031" ${more}></constacyclic-calculator>`;
const policy = (rules) =>
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${origin.url} ${rules}">`;

let pages = 0;
/** Opens course notes, which declare no encoding, from another origin than the script's or from a file. */
async function notes(html, isFile = false) {
  const [name, page] = [`notes${pages++}.html`, await newPage(browser)];
  writeFileSync(join(folder, name), `<!doctype html><link rel="icon" href="data:,">${html}`);
  page.requests = [];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || page.requests.push(request.url()));
  await page.goto(isFile ? pathToFileURL(join(folder, name)).href : course.url + name);
  return page;
}

test("two lines work from another origin, with no request and no change of the URL", async () => {
  const page = await notes(SCRIPT + widget());
  const url = page.url();
  const { verdict, affine } = await nextResult(page);
  assert.deepEqual([verdict, affine !== null], ["equivalent", true]);
  await page.locator('[name="g2"]').fill("1");
  assert.equal((await nextResult(page)).verdict, "inequivalent");
  assert.deepEqual([page.url(), page.requests], [url, [url, `${origin.url}constacyclic-widget.js`]]);
});

test("two lines work from file://, with the script given twice", async () => {
  const script = `<script src="${pathToFileURL(join(dist, "constacyclic-widget.js")).href}"></script>`;
  const page = await notes(script + widget() + script, true);
  assert.equal((await nextResult(page)).verdict, "equivalent");
  await page.getByText("The paper’s answer").waitFor();
  assert.deepEqual(page.errors, []);
});

test("attributes choose the view, the inputs, the locks and the theme, and can change", async () => {
  const page = await notes(SCRIPT + widget('locked="q n" theme="dark"'));
  const set = (attributes) =>
    page
      .locator("constacyclic-calculator")
      .evaluate((element, all) => Object.entries(all).forEach((pair) => element.setAttribute(...pair)), attributes);
  const paper = () => page.locator(".root").evaluate((root) => getComputedStyle(root).backgroundColor);
  await nextResult(page);
  assert.deepEqual(await Promise.all(["q", "n", "a"].map((name) => page.locator(`[name="${name}"]`).isEditable())), [
    false,
    false,
    true,
  ]);
  assert.equal(await paper(), "rgb(27, 26, 24)");
  await set({ g2: "11434131132402021", theme: "light" });
  assert.deepEqual([(await nextResult(page)).affine, await paper()], [{ e: 1, b: 0 }, "rgb(252, 251, 247)"]);
  await set({ view: "code", q: "2", n: "7", a: "1", h: "11101" });
  assert.deepEqual((await nextResult(page)).g, [1, 1, 0, 1]);
});

test("styles leak neither in nor out", async () => {
  const look = (page, selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) =>
        ["color", "fontSize", "fontFamily", "letterSpacing", "textTransform", "margin"].map(
          (name) => getComputedStyle(element)[name],
        ),
      );
  const loud =
    "<style>html{font-size:40px} *{color:red!important;letter-spacing:9px;text-transform:uppercase;--ink:lime} h2{margin:90px}</style>";
  const [plain, styled, bare] = [
    await notes(`${SCRIPT}<h2>Notes</h2>${widget()}`),
    await notes(loud + SCRIPT + widget()),
    await notes("<h2>Notes</h2>"),
  ];
  assert.deepEqual(await look(styled, ".verdict h2"), await look(plain, ".verdict h2"));
  assert.deepEqual(await look(plain, "body > h2"), await look(bare, "h2"));
});

test("ten widgets share one pool and start only when seen", async () => {
  const page = await notes(SCRIPT + `<div style="height:3000px"></div>${widget()}`.repeat(10));
  await page.waitForTimeout(400);
  assert.equal(page.workers().length, 0);
  for (const element of await page.locator("constacyclic-calculator").all()) {
    await element.scrollIntoViewIfNeeded();
    assert.equal((await nextResult(page)).verdict, "equivalent");
    assert.equal(await page.evaluate(() => window.results.length), 0);
  }
  assert.ok(page.workers().length <= 2);
});

test("the documented policy suffices, and a stricter one is explained in place", async () => {
  const allowed = await notes(policy("'wasm-unsafe-eval'; worker-src blob:") + SCRIPT + widget());
  assert.equal((await nextResult(allowed)).verdict, "equivalent");
  await (
    await notes(policy("; worker-src blob:") + SCRIPT + widget())
  )
    .getByText(/WebAssembly is blocked[^]*wasm-unsafe-eval/)
    .waitFor();
  await (
    await notes(policy("'wasm-unsafe-eval'") + SCRIPT + widget())
  )
    .getByText(/workers are blocked[^]*worker-src blob:/)
    .waitFor();
});

test("both snippets of Embed show the page's state, the frame in its sandbox", async () => {
  const page = await newPage(browser);
  await page.goto(link({ view: "code", q: 3, n: 11, g: '"x^5 + x^4 - x^3 + x^2 - 1"' }, origin.url));
  await press(page, "Embed");
  const [script, frame] = await Promise.all(
    ["script", "frame"].map((name) => page.locator(`#${name}-snippet`).inputValue()),
  );
  await (await notes(script)).getByText("[11, 6, 5]").waitFor();
  const framed = (await notes(frame)).frameLocator("iframe[sandbox]");
  await framed.getByText("[11, 6, 5]").waitFor();
  assert.deepEqual([await framed.locator("header").isVisible(), await framed.locator("nav").count()], [false, 0]);
});

test("the lesson's widgets show what its text says", async () => {
  const page = await newPage(browser);
  await page.goto(pathToFileURL(join(dist, "lesson.html")).href);
  const expected = [
    /\[7, 4, 3\]/,
    /\[23, 12, 7\]/,
    /\[14, 7, 4\][^]*self-dual/,
    /\[10, 6, 4\]/,
    /^\s*Equivalent\s+The map/,
    /^\s*Equivalent[^]*cannot see it/,
    /\[7, 4, 3\]/,
    /\[15, 7, 5\]/,
    /\[7, 3, 5\]/,
    /\[23, 12, 7\]/,
  ];
  const elements = await page.locator("constacyclic-calculator").all();
  assert.equal(elements.length, expected.length);
  for (const [i, element] of elements.entries()) {
    await element.scrollIntoViewIfNeeded();
    await element.locator(".verdict", { hasText: expected[i] }).waitFor();
  }
});

test("markup in any input, link or attribute shows as text", async () => {
  const markup = '"><img id="injected" src="data:," onerror="window.results.push(1)">';
  const page = await newPage(browser);
  for (const [view, mode] of [["compare"], ["code"], ["explore"], ["classes"], ["search"], ["construct", "x"]]) {
    await page.goto(link({ view }, origin.url));
    if (mode) await page.locator('[name="subcode"]').waitFor();
    for (const field of await page.locator(".form input[name], .form textarea").all()) {
      const before = await field.inputValue();
      await field.fill(markup);
      await page.locator(".error").waitFor();
      assert.equal(await page.locator("#injected").count(), 0);
      await field.fill(before);
      await page.locator(".error").waitFor({ state: "detached" });
    }
  }
  await page.goto(link({ view: markup }, origin.url));
  await page.getByRole("alert").getByText(markup).waitFor();
  await page.goto(link({ view: "compare", q: 2, n: 7, g1: markup, g2: markup, theme: markup }, origin.url));
  await press(page, "Embed");
  const embedded = await notes(await page.locator("#script-snippet").inputValue());
  await embedded.locator(".error").waitFor();
  for (const each of [page, embedded])
    assert.deepEqual(
      [await each.locator('[name="g1"]').inputValue(), await each.locator("#injected").count()],
      [markup, 0],
    );
});
