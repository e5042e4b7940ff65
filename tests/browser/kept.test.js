// Kept work is found again, however its inputs are written.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { createCalculator } from "constacyclic";
import { dist } from "../../scripts/lib/build.js";
import { serve } from "../../scripts/lib/serve.js";
import {
  closePages,
  launch,
  link,
  loadTable,
  newPage,
  nextResult,
  press,
  revisit,
  saved,
  storeHunts,
  upload,
} from "../support/browser.js";
import { HARD_CODE, seeded } from "../support/common.js";
import { AROUND_82_60, tablePage } from "../support/tables.js";

const [browser, server, calc] = await Promise.all([launch(), serve(dist), createCalculator({ workers: 1 })]);
after(() => Promise.all([browser.close(), server.close(), calc.close()]));
afterEach(() => closePages(browser));

const HUNT = { view: "search", mode: "hunt", q: "5", n: "81-82", kinds: "constacyclic" };

const visit = (page, inputs) => revisit(page, link(inputs, server.url));

const cellsOf = ({ codes }) => codes.map(({ n, k }) => [n, k]);

test("a hunt is the same however its ranges, seed and field are written, and in its own file", async () => {
  const page = await visit(await newPage(browser), HUNT);
  await loadTable(page, "mine.csv", AROUND_82_60);
  await press(page, "Start the hunt");
  const { spent } = await nextResult(page);
  await page.getByText(/^Nothing is left/).waitFor();
  for (const other of [{ n: "81..82" }, { n: "81 to 82", k: "1-82" }, { q: "GF(5)", seed: "0" }]) {
    const found = await nextResult(await visit(page, { ...HUNT, ...other }));
    assert.deepEqual([cellsOf(found), found.spent], [[[82, 60]], spent]);
  }

  // Other lengths are another hunt, even where this table makes no difference between them.
  await visit(page, { ...HUNT, n: "" });
  await press(page, "Start the hunt");
  await nextResult(page);
  await upload(page, "Open or merge saved hunts", "hunt.json", await saved(page, "Save to a file"));
  await nextResult(page);
  await page.getByText("Hunts kept in this browser (2)").waitFor();
});

test("each hunt that version 0.1 kept under the text of its inputs opens whole", async () => {
  const asked = { q: 5, n: [81, 82], kinds: "constacyclic", table: tablePage(5, AROUND_82_60) };
  const [done, begun] = [await calc.hunt(asked), await calc.hunt(asked, { seconds: 0 })];
  const page = await newPage(browser);
  await page.goto(`${server.url}lesson.html`);
  const inputs = { mode: "hunt", q: "5", kinds: "constacyclic" };
  await storeHunts(page, [
    [{ id: "ac639dd9", inputs: { ...inputs, n: "81-82" }, spent: done.spent, finds: 1, updated: 2 }, done.saved],
    [{ id: "dfdbb614", inputs: { ...inputs, n: "81..82" }, spent: 0, finds: 0, updated: 1 }, begun.saved],
  ]);

  for (const [n, { saved }] of [
    ["81-82", done],
    ["81..82", begun],
    ["81:82", done],
  ])
    assert.deepEqual((await nextResult(await visit(page, { ...HUNT, n }))).saved, saved);
});

/** The rows of a random binary [200, 100] code, whose distance stays open. */
function hardRows() {
  const next = seeded(7);
  return Array.from({ length: 100 }, () => Array.from({ length: 200 }, () => next(1000) % 2));
}

function workIn(text) {
  const { proof } = JSON.parse(text);
  const [{ proving, searching }] = (proof.sectors?.[0][0] ?? proof).parts;
  return [proving, searching];
}

const RESPELT = {
  classical: [
    {
      q: 2,
      matrix: hardRows()
        .map((row) => row.join(""))
        .join("\n"),
    },
    { q: "GF(2)", matrix: JSON.stringify(hardRows()) },
  ],
  quantum: [
    { ...HARD_CODE, construction: "css" },
    { ...HARD_CODE, zeros: "2, 4" },
  ],
};

for (const [kind, [first, second]] of Object.entries(RESPELT)) {
  test(`a ${kind} proof is the same however its code is written`, async () => {
    const shown = { view: "code", embed: 1, parts: kind === "quantum" ? "quantum" : "distance" };
    const page = await visit(await newPage(browser), { ...shown, ...first });
    await page.getByRole("button", { name: "Save the proof" }).waitFor();
    await press(page, "Stop");
    await press(page, "Run without a time limit");
    await page.locator("progress").waitFor();
    await press(page, "Stop");
    await page.getByText("still open").waitFor();
    const before = workIn(await saved(page, "Save the proof"));

    // A proof that was stopped waits, where a new one would run.
    await visit(page, { ...shown, ...second });
    await page.getByText("still open").waitFor();
    assert.deepEqual(workIn(await saved(page, "Save the proof")), before);
  });
}
