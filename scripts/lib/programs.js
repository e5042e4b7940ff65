// The project's two native programs, built when they are first needed.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { output, run } from "./shell.js";

const targetFolder = () =>
  JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version", "1"])).target_directory;

/** The path of the command. The doc tests build the same library, so it is usually there already. */
export function builtCommand() {
  run("cargo", ["build", "--locked", "--quiet", "--features=cli"]);
  return join(targetFolder(), "debug", "constacyclic");
}

/** The path of the plain checker, compiled for this processor. */
export function builtChecker() {
  const folder = targetFolder();
  const program = join(folder, process.platform === "win32" ? "check.exe" : "check");
  mkdirSync(folder, { recursive: true });
  run("rustc", ["--edition", "2024", "-O", "-C", "target-cpu=native", "checker/check.rs", "-o", program]);
  return program;
}
