// Runs every test, or the named groups: native, wasm, api, browser, external.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { getPriority, setPriority } from "node:os";
import { join } from "node:path";
import { build } from "./lib/build.js";
import { cache, main, output, root } from "./lib/shell.js";
import { chromedriver, chromium, firefox, latex, needing } from "./lib/system.js";
import { wasmPack } from "./lib/toolchain.js";

/** The minutes after which a run counts as hung. They suffice for a machine five times slower than the reference one. */
const MINUTES = { test: 15, testThatBuilds: 45, group: 90 };

/** A process and all that it has started, as far as `pgrep` is there to tell. */
const family = (pid) => [pid, ...(output("pgrep", ["-P", pid])?.split("\n") ?? []).map(Number).flatMap(family)];

/** Runs the tests of a group. If they hang, it ends them all, since cargo would leave its test program running. */
async function runTests(program, args, options = {}) {
  const child = spawn(program, args, { cwd: root, stdio: "inherit", ...options });
  const timer = setTimeout(() => {
    console.error(`\n${program} has not ended within ${MINUTES.group} minutes`);
    for (const pid of family(child.pid)) process.kill(pid, "SIGKILL");
  }, 60_000 * MINUTES.group);
  const [status] = await once(child, "exit").finally(() => clearTimeout(timer));
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} failed: status ${status}`);
}

/**
 * By default one file runs at a time, since many tests count on having the cores to themselves.
 * Node 20 counts a whole file as one test, so the time-out must suffice for that.
 */
function nodeTests(files, concurrency = 1, minutes = MINUTES.test) {
  const flags = [`--test-concurrency=${concurrency}`, `--test-timeout=${60_000 * minutes}`, "--test-reporter=spec"];
  return runTests(process.execPath, ["--test", ...flags, ...files]);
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
  native: () => runTests("cargo", ["test", "--locked", "--features=cli"]),
  async wasm() {
    if (!canRun("tests/wasm", chromium, chromedriver)) return;
    await wasmPack();
    // Flags in the environment would replace those of .cargo/config.toml, and so turn SIMD off.
    const flags = { RUSTFLAGS: undefined, CARGO_ENCODED_RUSTFLAGS: undefined };
    const env = { ...process.env, ...flags, WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities() };
    // wasm-pack looks for the driver on PATH alone.
    const driver = process.env.CHROMEDRIVER ? ["--chromedriver", chromedriver()] : [];
    await runTests("wasm-pack", ["test", "--headless", "--chrome", ...driver], { env });
  },
  api: () => nodeTests(filesIn("api")),
  browser() {
    const all = filesIn("browser");
    const inChromium = all.filter((path) => !path.includes("firefox"));
    return nodeTests(canRun(inChromium.join(", "), chromium) ? all : all.filter((path) => !inChromium.includes(path)));
  },
  async external() {
    // Two files run side by side, and they must not both call the package manager.
    for (const program of [chromium, latex]) needing(program);
    await nodeTests(filesIn("external"), 2, MINUTES.testThatBuilds);
    await runTests("cargo", ["package", "--locked", "--allow-dirty", "--quiet"]);
  },
};

/** In a full run these go on beside the others, which leave a core idle for most of their time. */
const ASIDE = ["native", "wasm", "external"];
/** They yield the cores whenever the others want them. */
const ASIDE_NICENESS = 10;

/** Starts those groups in a process of their own. Gives a function that waits for it and prints its output. */
function startAside() {
  // The two processes must not both call the package manager.
  for (const program of [chromium, chromedriver, firefox]) needing(program);
  const log = join(cache, `test-${process.pid}.log`);
  mkdirSync(cache, { recursive: true });
  const file = openSync(log, "w");
  const child = spawn(process.execPath, [import.meta.filename, ...ASIDE], { stdio: ["ignore", file, file] });
  setPriority(child.pid, Math.max(getPriority(), ASIDE_NICENESS));
  const exit = once(child, "exit");
  return async ({ hasFailed }) => {
    console.log(`Waiting for the groups ${ASIDE.join(", ")}`);
    const [status] = await exit;
    // Tests that passed must not push a failure out of sight.
    process.stdout.write(hasFailed && status === 0 ? "They passed.\n" : readFileSync(log));
    rmSync(log);
    if (status !== 0) throw new Error(`A test failed in the groups ${ASIDE.join(", ")}`);
  };
}

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
  const unknown = names.find((name) => !Object.hasOwn(GROUPS, name));
  if (unknown) throw new Error(`There is no group “${unknown}”. Choose from: ${Object.keys(GROUPS).join(", ")}`);
  await build();
  const finishAside = process.argv.length > 2 ? undefined : startAside();
  let hasFailed = true;
  try {
    for (const name of names) if (!finishAside || !ASIDE.includes(name)) await GROUPS[name]();
    hasFailed = false;
  } finally {
    await finishAside?.({ hasFailed });
  }
  for (const line of skipped) console.log(line);
});
