import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { output, run } from "../../scripts/lib/shell.js";

// This is the build that the native tests use, so it is usually there already.
run("cargo", ["test", "--locked", "--quiet", "--features=cli", "--no-run"]);
const { target_directory: targets } = JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version", "1"]));
export const COMMAND = join(targets, "debug", "constacyclic");

export function command(cwd, args, input) {
  const { status, stdout, stderr } = spawnSync(COMMAND, args, { cwd, input, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { status, stdout, stderr, ...(args.includes("--json") && JSON.parse(stdout)) };
}
