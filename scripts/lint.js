// Checks format, lints and types. With --fix it formats first.
import { build } from "./lib/build.js";
import { main, run, runNode } from "./lib/shell.js";
import { ruffPython } from "./lib/system.js";
import { TARGET } from "./lib/toolchain.js";

await main(async () => {
  const isFixing = process.argv.includes("--fix");
  await build();
  run("cargo", ["fmt", ...(isFixing ? [] : ["--check"])]);
  runNode("prettier/bin/prettier.cjs", [
    isFixing ? "--write" : "--check",
    "--log-level",
    "warn",
    "**/*.{js,ts,css,html}",
  ]);
  for (const target of [["--features=cli"], ["--target", TARGET]])
    run("cargo", ["clippy", "--locked", "--all-targets", ...target, "--", "-D", "warnings"]);
  runNode("eslint/bin/eslint.js", ["--max-warnings", "0", "."]);
  run(ruffPython(), ["-m", "ruff", "check", "--no-cache", "--quiet", "."]);
  runNode("typescript/bin/tsc", ["--noEmit"]);
});
