// Runs every test, or the named groups: native, wasm, api, browser, external.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "./lib/build.js";
import { main, root, run } from "./lib/shell.js";
import { chromedriver, chromium } from "./lib/system.js";
import { wasmPack } from "./lib/toolchain.js";

function nodeTests(folder) {
  const files = readdirSync(join(root, "tests", folder)).map((name) => join("tests", folder, name));
  run(process.execPath, ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files]);
}

const GROUPS = {
  native: () => run("cargo", ["test", "--locked"]),
  wasm() {
    wasmPack();
    chromium();
    const browser = ["--headless", "--chrome", "--chromedriver", chromedriver(), "--mode", "no-install"];
    run("wasm-pack", ["test", ...browser, "--test", "wasm"], {
      env: { ...process.env, WASM_BINDGEN_TEST_TIMEOUT: "300" },
    });
  },
  api: () => nodeTests("api"),
  browser: () => nodeTests("browser"),
  external() {
    nodeTests("external");
    run("cargo", ["package", "--locked", "--allow-dirty", "--quiet"]);
  },
};

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
  const unknown = names.find((name) => !Object.hasOwn(GROUPS, name));
  if (unknown) throw new Error(`There is no group “${unknown}”. Choose from: ${Object.keys(GROUPS).join(", ")}`);
  await build();
  for (const name of names) GROUPS[name]();
});
