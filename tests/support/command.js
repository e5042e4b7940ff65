import { spawnSync } from "node:child_process";
import { builtCommand } from "../../scripts/lib/programs.js";

export const COMMAND = builtCommand();

export function command(cwd, args, input) {
  const { status, stdout, stderr } = spawnSync(COMMAND, args, { cwd, input, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { status, stdout, stderr, ...(args.includes("--json") && JSON.parse(stdout)) };
}
