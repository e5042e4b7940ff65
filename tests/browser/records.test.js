// The page of records, from file://.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { createCalculator } from "constacyclic";
import { dist } from "../../scripts/lib/build.js";
import { recordsPage } from "../../scripts/lib/pages.js";
import { readRecords } from "../../scripts/lib/records-files.js";
import { root } from "../../scripts/lib/shell.js";
import { assertAccessible } from "../support/axe.js";
import {
  closePages,
  delayWorkers,
  launch,
  link,
  loadTable,
  newPage,
  PAGE,
  press,
  saved,
  until,
} from "../support/browser.js";
import { scratch } from "../support/common.js";
import { SMALL_RECORDS } from "../support/records.js";

const [browser, calc] = await Promise.all([launch(), createCalculator({ workers: 1 })]);
after(() => Promise.all([browser.close(), calc.close()]));
afterEach(() => closePages(browser));

const RECORDS_PAGE = new URL("records.html", PAGE).href;
const records = readRecords(join(root, "records"));

/** The address of a page with these records, beside a calculator. */
function pageOf(own) {
  const folder = scratch();
  copyFileSync(join(dist, "index.html"), join(folder, "index.html"));
  writeFileSync(join(folder, "records.html"), recordsPage(own));
  return pathToFileURL(join(folder, "records.html")).href;
}
const SMALL_PAGE = pageOf(SMALL_RECORDS);

async function open(address, inputs = {}, options = {}) {
  const page = await newPage(browser, options);
  await page.goto(link(inputs, address));
  await page.getByRole("table", { name: "Records" }).waitFor();
  return page;
}

const row = (page, text) => page.getByRole("row").filter({ hasText: text });
const listed = (page, count) => page.getByText(new RegExp(`^\\s*${count} of \\d+ listed`)).waitFor();

test("the header leads to a record, which is proved again and opens in the calculator", async () => {
  const codes = records.get("q5");
  const [{ n, k, known }] = codes;
  const page = await newPage(browser);
  await page.goto(PAGE);
  await page.getByRole("link", { name: "Records" }).click();
  await press(page, "GF(5)");
  const claim = `${codes.length} codes over GF(5) better than codetables.de on ${known.date}`;
  await page.getByRole("heading", { name: claim }).waitFor();

  await row(page, `[${n}, ${k}, `).getByRole("button", { name: "Prove again" }).click();
  await page
    .getByRole("region", { name: `Evidence for [${n}, ${k}]` })
    .getByText(/^Confirmed under a random/)
    .waitFor();
  await page.waitForURL(new RegExp(`#table=q5&code=${n}-${k}$`));

  await row(page, `[${n}, ${k}, `).getByRole("button", { name: "Open" }).click();
  await page.waitForURL(/index\.html#.*view=code/);
  await page.getByRole("heading", { name: `[${n}, ${k}, ` }).waitFor();
  await page.goBack();
  await page.getByRole("region", { name: `Evidence for [${n}, ${k}]` }).waitFor();
  assert.deepEqual(page.errors, []);
});

test("the data is published beside the page, and stays out of the calculator and the widget", () => {
  const text = (folder, name) => readFileSync(join(folder, name), "utf8");
  for (const name of records.keys())
    assert.ok(text(dist, `records/${name}.json`) === text(root, `records/${name}.json`), name);
  const [{ verified }] = records.get("q5");
  const holds = (name) => text(dist, name).includes(verified.claim);
  assert.deepEqual(["records.html", "index.html", "constacyclic-widget.js"].map(holds), [true, false, false]);
});

test("a long proof tells its time, goes on through a filter, and stops", async () => {
  let dear;
  for (const code of records.get("q5").toReversed()) {
    if (!dear && (await calc.verify(code, { seconds: 0 })).left > 30) dear = code;
  }
  const page = await newPage(browser);
  await page.addInitScript(delayWorkers);
  await page.goto(link({ table: "q5", code: `${dear.n}-${dear.k}` }, RECORDS_PAGE));
  await page.getByText(/should take about \d+ \w+ on one core/).waitFor();
  await press(page, "Prove it again");
  await page.getByText(/again, about \d+ \w+ left/).waitFor();
  await page.getByLabel("Lengths n").fill(`${dear.n}`);
  await listed(page, records.get("q5").filter(({ n }) => n === dear.n).length);
  await row(page, "proving…").waitFor();
  await press(page, "Stop");
  await page.getByRole("button", { name: "Prove it again" }).waitFor();
});

test("a newer table shows which records stand, and the files have their matrices", async () => {
  const page = await open(SMALL_PAGE);
  const { codes } = JSON.parse(await saved(page, "matrices in JSON"));
  assert.deepEqual(
    codes.map(({ matrix }) => matrix.length),
    [7, 12, 26],
  );
  assert.equal((await saved(page, "a Magma script")).match(/CyclicCode\(\d+/g).length, 3);

  await loadTable(page, "newer.csv", [
    [15, 7, 4],
    [23, 12, 7],
  ]);
  await page
    .getByText(/1 of 3 still stands\.\s+That table has as good a code for 1\.\s+It has no entry for 1\./)
    .waitFor();
  await row(page, "[23, 12, 7]").getByText("7, not beaten").waitFor();
  assert.match(
    await page.getByRole("img").first().getAttribute("aria-label"),
    /no entry: 1, reached by the table: 1, above the table: 1/,
  );
  await page.getByLabel("Show").selectOption("standing");
  await listed(page, 1);
  assert.deepEqual(
    JSON.parse(await saved(page, "JSON")).codes.map(({ n }) => n),
    [15],
  );

  await press(page, "Remove it");
  await listed(page, 3);
  await page.getByLabel("Distances d").fill("5-3");
  await page.getByText("runs backwards").waitFor();
  await page.getByLabel("Distances d").fill("3-5");
  await listed(page, 2);
  assert.deepEqual(page.errors, []);
});

test("a qubit record has its own table, is proved again, and opens in Quantum", async () => {
  const page = await open(SMALL_PAGE, { table: "qubits" });
  await page.getByRole("heading", { name: "3 qubit codes better than a weak table" }).waitFor();
  await loadTable(page, "qubits.csv", [
    [5, 1, 3],
    [13, 1, 4],
    [17, 9, 3],
  ]);
  await page.getByText("2 of 3 still stand").waitFor();
  assert.equal(JSON.parse(await saved(page, "matrices in JSON")).codes[0].matrix.length, 2);
  assert.match(await saved(page, "a Magma script"), /QuantumCode/);

  await row(page, "[[13, 1, 5]]").getByRole("button", { name: "Prove again" }).click();
  await row(page, "[[13, 1, 5]]").getByText("confirmed").waitFor();
  await row(page, "[[13, 1, 5]]").getByRole("button", { name: "Open" }).click();
  await page.waitForURL(/view=quantum/);
  await page.getByRole("heading", { name: "[[13, 1, 5]]" }).waitFor();
  assert.deepEqual(page.errors, []);
});

test("the keyboard meets each row of a long list in turn, and goes from one to its evidence", async () => {
  const [code] = SMALL_RECORDS.get("q2");
  const many = Array.from({ length: 1500 }, (_, i) =>
    i === 40 ? code : { ...code, n: 100 + (i >> 4), k: 1 + (i % 16) },
  );
  const page = await open(pageOf(new Map([["q2", many]])));
  const focusedRow = () => page.locator('[role="row"]:focus-within').getAttribute("aria-rowindex");
  await page.getByRole("button", { name: /^\[100, 1, / }).focus();
  for (let index = 1; index <= 40; index++) {
    for (let stop = 0; stop < 3; stop++) await page.keyboard.press("Tab");
    await page.evaluate(() => new Promise(requestAnimationFrame));
    assert.equal(await focusedRow(), `${index + 2}`);
  }
  assert.ok((await page.getByRole("row").count()) < 40);
  await page.keyboard.press("Enter");
  const evidence = page.getByRole("region", { name: "Evidence for [15, 7]" });
  await until("the focus", () => evidence.evaluate((section) => section.matches(":focus")));
});

for (const [colorScheme, width] of [
  ["light", 1100],
  ["dark", 360],
]) {
  test(`${colorScheme} at ${width} px, the records have no serious violation and do not overflow`, async () => {
    const { n, k } = records.get("q9").find(({ tail }) => tail);
    const page = await open(
      RECORDS_PAGE,
      { table: "q9", code: `${n}-${k}` },
      { colorScheme, viewport: { width, height: 800 } },
    );
    await loadTable(page, "newer.csv", [[n, k, 2]]);
    await page.getByText(/still stands/).waitFor();
    await assertAccessible(page, "the records");
  });
}
