// Takes the pictures of docs/guide.md again, from the page as it is built now.
import { join } from "node:path";
import { launch, link, newPage, nextResult, press } from "../tests/support/browser.js";
import { AROUND_82_60, tablePage } from "../tests/support/tables.js";
import { build } from "./lib/build.js";
import { main, root } from "./lib/shell.js";

const WIDTH = 720;
/** Arrows are drawn in, and distances come after the result. */
const SETTLING_MS = 3000;

async function findOfHunt(page) {
  const buffer = Buffer.from(tablePage(5, AROUND_82_60));
  await page
    .locator(".tables input[type=file]")
    .setInputFiles({ name: "2026-10-12.html", mimeType: "text/html", buffer });
  await press(page, "Start the hunt");
  await nextResult(page);
  await press(page, /^\[82, 60, 11\]/);
  const find = page.locator(".find");
  await find.evaluate((section) => (section.style.cssText = "margin: 0 -20px; padding: 0 20px 12px; border: 0"));
  return find;
}

const PICTURES = {
  compare: [{ view: "compare", q: 2, n: 15, zeros1: "1, 3", zeros2: "3, 7", parts: "summary wheel" }],
  classes: [{ view: "classes", q: 3, n: 8, k: "3-5", exact: "yes", parts: "summary table" }],
  distance: [{ view: "code", q: 2, g: "QR(103)", parts: "summary distance" }],
  decode: [{ view: "decode", q: 2, n: 15, g: "BCH d = 5", spoil: "3, 10", parts: "decode" }],
  logical: [{ view: "quantum", parts: "summary drawing" }],
  quantum: [{ view: "code", q: 2, m: 29, blocks: "1 + x^8, 1 + x", parts: "quantum" }],
  hunt: [{ view: "search", mode: "hunt", q: 5, n: "81-82", kinds: "constacyclic" }, findOfHunt],
  embed: [{ view: "explore", q: 2, n: 15, zeros: "1, 3", parts: "wheel" }],
};

await main(async () => {
  await build();
  const browser = await launch();
  for (const [name, [inputs, reach]] of Object.entries(PICTURES)) {
    const page = await newPage(browser, { viewport: { width: WIDTH, height: 900 }, colorScheme: "light" });
    await page.goto(link({ ...inputs, embed: 1 }));
    const subject = (await reach?.(page)) ?? page.locator(".root");
    await page.waitForTimeout(SETTLING_MS);
    await subject.screenshot({ path: join(root, `docs/pictures/${name}.png`) });
  }
  await browser.close();
});
