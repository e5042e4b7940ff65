import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { output, root, run } from "../../scripts/lib/shell.js";
import { scratch } from "./common.js";

/** The URL of a new git repository with the files of the checkout as they are now. */
export function snapshot() {
  const cwd = scratch();
  const files = output("git", ["ls-files", "--cached", "--others", "--exclude-standard"]).split("\n");
  for (const file of files.filter((path) => existsSync(join(root, path)))) cpSync(join(root, file), join(cwd, file));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    [...identity, "commit", "-qm", "Snapshot"],
  ])
    run("git", args, { cwd });
  return pathToFileURL(cwd).href;
}
