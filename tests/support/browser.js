import { pathToFileURL } from "node:url";
import { chromium as driver } from "playwright-core";
import { readFileSync } from "node:fs";
import { dist } from "../../scripts/lib/build.js";
import { chromium } from "../../scripts/lib/system.js";

const { args } = JSON.parse(readFileSync(new URL("../../webdriver.json", import.meta.url)))["goog:chromeOptions"];

export const PAGE = pathToFileURL(`${dist}/index.html`).href;

export const launch = () => driver.launch({ executablePath: chromium(), args });

export const link = (inputs, base = PAGE) => `${base}#${new URLSearchParams(inputs)}`;

/** A page in a fresh profile that collects `result` events and uncaught errors. */
export async function newPage(browser, options = {}) {
  const page = await (await browser.newContext({ viewport: { width: 1100, height: 900 }, ...options })).newPage();
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  await page.addInitScript(() => {
    window.results = [];
    addEventListener("result", (event) => window.results.push(event.detail));
  });
  return page;
}

/** The oldest `result` event that was not yet taken. */
export async function nextResult(page) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await page.waitForTimeout(20)) {
    const result = await page.evaluate(() => window.results.shift());
    if (result) return result;
  }
  throw new Error("no result event came");
}

export const press = (page, name) =>
  page
    .getByRole("button", { name, exact: typeof name === "string" })
    .first()
    .click();

/** Presses a button and gives the text of the file that it saves. */
export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}

/** A page left open would go on computing beside the next test. */
export const closePages = (browser) => Promise.all(browser.contexts().map((context) => context.close()));

/** Gives a text to a file picker. */
export const upload = (page, label, name, text) =>
  page.getByLabel(label).setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** Loads a table of entries [n, k, d], and waits until the page names it. */
export async function loadTable(page, name, entries) {
  await upload(page, /Load a CSV/, name, ["n,k,d", ...entries].join("\n"));
  await page.getByText(`Table of best known codes: ${name}`).waitFor();
}

/** Writes hunts to the browser's storage as version 1 of their database has them: [summary, file] each. */
export const storeHunts = (page, hunts) =>
  page.evaluate(async (hunts) => {
    const request = indexedDB.open("constacyclic-hunts", 1);
    request.onupgradeneeded = () => {
      const summaries = request.result.createObjectStore("hunts", { keyPath: "id" });
      const files = request.result.createObjectStore("files");
      for (const [summary, file] of hunts) {
        summaries.put({ state: "paused", updated: 0, ...summary });
        files.put(file, summary.id);
      }
    };
    await new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
  }, hunts);

/** Loads an address afresh, with the storage that the page has. */
export async function revisit(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
  return page;
}
