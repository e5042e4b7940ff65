// The longest task of the page's main thread while the pool works, in Chromium.
import { launch, link, newPage, press } from "../tests/support/browser.js";
import { HARD_CODE } from "../tests/support/common.js";
import { note, round, target } from "./measure.js";

const odd = (count) => Array.from({ length: count }, (_, i) => 2 * i + 1);
const SCENES = {
  "listing and grading 200,000 classes, while scrolling": { view: "classes", q: 2, n: 126 },
  "merging classes": { view: "classes", q: 2, n: 120, exact: "yes" },
  "a distance at n = 1031": { view: "code", ...HARD_CODE },
  "comparing at n = 1023": { view: "compare", q: 2, n: 1023, zeros1: odd(40), zeros2: odd(40).map((z) => 1023 - z) },
  "comparing at n = 9973": { view: "compare", q: 2, n: 9973, zeros1: 1, zeros2: 11 },
  "a code at n = 8191": { view: "code", q: 2, n: 8191, zeros: odd(300) },
  "a search": { view: "search", q: 3, n: "10-100" },
};

const browser = await launch();
let longest = 0;
for (const [name, inputs] of Object.entries(SCENES)) {
  const page = await newPage(browser);
  await page.goto(link({ view: "explore" }));
  await page.locator(".verdict").waitFor();
  await page.evaluate((address) => {
    window.tasks = [];
    new PerformanceObserver((list) =>
      window.tasks.push(...list.getEntries().map((entry) => `${entry.duration}@${entry.startTime | 0}`)),
    ).observe({ type: "longtask" });
    location.href = address;
    window.gaps = [];
    let last;
    const frame = (now) => {
      document.querySelector("constacyclic-calculator").shadowRoot.querySelector(".long-table")?.scrollBy(0, 400);
      if (last) window.gaps.push(now - last);
      last = now;
      requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  }, link(inputs));
  if (inputs.view === "search") await press(page, "Start the search");
  await page.waitForTimeout(8000);
  const { tasks, gaps } = await page.evaluate(() => ({ tasks: window.tasks, gaps: window.gaps }));
  longest = Math.max(longest, ...tasks);
  note(`${name}: ${round(gaps.length / 8)} frames a second; tasks over 50 ms: ${tasks.join(", ") || "none"}`);
  await page.context().close();
}
await browser.close();
target("longest task over 50 ms, or 0", longest, "≤", 50);
