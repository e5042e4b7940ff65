// Runs every test, or the named groups: native, wasm, api, browser, external.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "./lib/build.js";
import { cache, main, root, run } from "./lib/shell.js";
import { chromedriver, chromium, needing } from "./lib/system.js";
import { wasmPack } from "./lib/toolchain.js";

/** By default one file runs at a time, since many tests count on having the cores to themselves. */
function nodeTests(files, concurrency = 1) {
  run(process.execPath, ["--test", `--test-concurrency=${concurrency}`, "--test-reporter=spec", ...files]);
}

const filesIn = (folder) => readdirSync(join(root, "tests", folder)).map((name) => join("tests", folder, name));

const skipped = [];

/** Whether some tests can run. If not, they are named at the end. */
function canRun(tests, ...programs) {
  const { skip } = needing(...programs);
  if (skip) skipped.push(`Skipped ${tests}. ${skip}`);
  return !skip;
}

/** The test runner reads the browser's path from a file of capabilities. */
function capabilities() {
  const options = JSON.parse(readFileSync(join(root, "webdriver.json"), "utf8"));
  options["goog:chromeOptions"].binary = chromium();
  const path = join(cache, "webdriver.json");
  mkdirSync(cache, { recursive: true });
  writeFileSync(path, JSON.stringify(options));
  return path;
}

const GROUPS = {
  native: () => run("cargo", ["test", "--locked", "--features=cli"]),
  async wasm() {
    if (!canRun("tests/wasm.rs", chromium, chromedriver)) return;
    await wasmPack();
    // Flags in the environment would replace those of .cargo/config.toml, and so turn SIMD off.
    const flags = { RUSTFLAGS: undefined, CARGO_ENCODED_RUSTFLAGS: undefined };
    const env = { ...process.env, ...flags, WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities() };
    // wasm-pack looks for the driver on PATH alone.
    const driver = process.env.CHROMEDRIVER ? ["--chromedriver", chromedriver()] : [];
    run("wasm-pack", ["test", "--headless", "--chrome", ...driver], { env });
  },
  api: () => nodeTests(filesIn("api")),
  browser() {
    const all = filesIn("browser");
    const inChromium = all.filter((path) => !path.includes("firefox"));
    nodeTests(canRun(inChromium.join(", "), chromium) ? all : all.filter((path) => !inChromium.includes(path)));
  },
  external() {
    // Two files run side by side, and they must not both call the package manager.
    needing(chromium);
    nodeTests(filesIn("external"), 2);
    run("cargo", ["package", "--locked", "--allow-dirty", "--quiet"]);
  },
};

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
  const unknown = names.find((name) => !Object.hasOwn(GROUPS, name));
  if (unknown) throw new Error(`There is no group “${unknown}”. Choose from: ${Object.keys(GROUPS).join(", ")}`);
  await build();
  for (const name of names) await GROUPS[name]();
  for (const line of skipped) console.log(line);
});
