// Running other programs, on every platform.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Where installed tools live: outside the checkout, so that every clone shares them. */
export const cache =
  process.env.CONSTACYCLIC_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "constacyclic");

/** Runs a program in view of the user and throws if it fails. */
export function run(program, args, options = {}) {
  const shell = process.platform === "win32" && program === "npm";
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: "inherit", shell, ...options });
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} failed: ${error?.message ?? `status ${status}`}`);
}

/** Like `run`, but other work can go on until the promise is awaited. */
export async function runAside(program, args, options = {}) {
  const [status] = await once(spawn(program, args, { cwd: root, stdio: "inherit", ...options }), "exit");
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} failed: status ${status}`);
}

/** What a program prints, or null if it is missing or fails. */
export function output(program, args, options = {}) {
  const { status, stdout } = spawnSync(program, args, { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  return status === 0 ? stdout.trim() : null;
}

/** The path of the first of these programs on PATH, or null. */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.flatMap((dir) => [join(dir, name), join(dir, `${name}.exe`)]));
  return paths.find((path) => existsSync(path)) ?? null;
}

export function prependPath(folder) {
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

/** Runs a command-line tool from node_modules. */
export function runNode(script, args) {
  run(process.execPath, [join(root, "node_modules", script), ...args]);
}

/** Runs a script's body, and reports a failure as one line. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(`\n${error.message}`);
    process.exit(1);
  }
}
