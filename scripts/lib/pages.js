// The pages of www/page/, with their style, script and data inside them, so that each works from file://.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

const source = (name) => readFileSync(join(root, "www/page", name), "utf8");

/** An inline script ends at "</script", and "<!--" changes how that is found. */
const inlined = (text) => text.replace(/<(?=\/script|!--)/gi, "\\u003C");

const bundle = (name) => `<script>${inlined(readFileSync(join(root, "www/engine/generated", name), "utf8"))}</script>`;

/** A page with its style and these parts in place of the comments that name them. */
export function filledPage(name, parts = {}) {
  const all = { style: `<style>${source("page.css")}</style>`, ...parts };
  return source(name).replace(/<!-- (\w+) -->/g, (comment, part) => all[part] ?? comment);
}

export const calculatorPage = () => filledPage("index.html", { script: bundle("page.js") });

/** @param records The records of each table, by its name. */
export function recordsPage(records) {
  return filledPage("records.html", {
    script: bundle("records.js"),
    records: `<script type="application/json" id="records">${inlined(JSON.stringify([...records]))}</script>`,
    files: [...records.keys()].map((name) => `<a href="records/${name}.json" download>${name}.json</a>`).join(", "),
  });
}
