// Finding outside programs, on a system that is not Debian.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.js";
import { scratch } from "../support/common.js";

const POSIX = { skip: process.platform === "win32" && "the stand-in programs are shell scripts" };

/** Runs Node in a home whose bin/ is the whole PATH, with these stand-in programs. */
function elsewhere(programs, args, settings = {}) {
  const home = scratch();
  for (const [name, script] of Object.entries(programs)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const env = { HOME: home, PATH: join(home, "bin"), ...settings };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: root,
    env,
    encoding: "utf8",
    timeout: 60_000,
  });
  return { status, printed: (stdout + stderr).replaceAll(home, "~").trim() };
}

const printing = (expression) => [
  "--input-type=module",
  "-e",
  `import * as system from "./scripts/lib/system.js"; console.log(${expression})`,
];

test("a GAP on PATH is used if it has GUAVA", POSIX, () => {
  assert.equal(elsewhere({ "bin/gap": "echo true" }, printing("system.gap()")).printed, "~/bin/gap");
  const { printed } = elsewhere({ "bin/gap": "echo fail" }, printing("system.needing(system.gap).skip"));
  assert.equal(printed, "GAP with GUAVA is missing: install it, and put it on PATH or set GAP to its path");
});

test("Chrome is found among the applications of macOS", POSIX, () => {
  const chrome = "Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  assert.ok(elsewhere({ [chrome]: "" }, printing("system.chromium()")).printed.endsWith(`/${chrome}`));
});

test("a test whose program cannot be had is skipped by name, but fails in CI", POSIX, () => {
  const args = ["--test-reporter=tap", "tests/external/programs.test.js"];
  const { status, printed } = elsewhere({}, args);
  assert.equal(status, 0, printed);
  assert.match(printed, /GAP rebuilds the exported codes # SKIP GAP with GUAVA is missing/);
  assert.doesNotMatch(printed, /apt-get/);
  assert.notEqual(elsewhere({}, args, { CI: "true" }).status, 0);
});

test("a Firefox that exits at once fails its test with what it printed", POSIX, () => {
  const { status, printed } = elsewhere({ "bin/firefox": "echo not as root >&2; exit 1" }, [
    "tests/browser/firefox.test.js",
  ]);
  assert.equal(status, 1);
  assert.match(printed, /not as root/);
});

test("every job of the workflow has a time limit", () => {
  const workflow = readFileSync(join(root, ".github/workflows/ci.yml"), "utf8");
  assert.equal(workflow.match(/^ {4}timeout-minutes: \d+$/gm).length, workflow.match(/^ {4}runs-on:/gm).length);
});
