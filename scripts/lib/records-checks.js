// What a record must pass: the command reads its note `verified`, and the plain checker proves it a third time.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { builtChecker, builtCommand } from "./programs.js";
import { exportText } from "./records-files.js";

/** The plain checker's exit statuses. */
const [HOLDS, FALSE, SKIPPED] = [0, 1, 3];

let command, checker;

/** Runs a program with the arguments that `argumentsFor` makes of the path of an export of these codes. */
function runOn(program, conway, codes, argumentsFor) {
  const scratch = mkdtempSync(join(tmpdir(), "records-"));
  const path = join(scratch, "codes.json");
  writeFileSync(path, exportText(conway, codes));
  const { status, stdout, stderr, error } = spawnSync(program, argumentsFor(path), { encoding: "utf8" });
  rmSync(scratch, { recursive: true });
  if (status === null) throw new Error(`${program} did not finish: ${error?.message ?? "it was ended"}`);
  return { status, stdout, stderr };
}

/** The codes whose note `verified` was made for that very code and bound, and whose dimension and word are right. */
export function withValidNotes(conway, codes) {
  if (codes.length === 0) return [];
  command ??= process.env.CONSTACYCLIC_COMMAND || builtCommand();

  // With no time for a proof, the command succeeds only if it skips every code. Halving finds those that it does not.
  const { status } = runOn(command, conway, codes, (path) => ["verify", path, "--skip-verified", "--seconds", "0"]);
  if (status === 0) return codes;
  if (codes.length === 1) return [];
  const middle = codes.length >> 1;
  return [codes.slice(0, middle), codes.slice(middle)].flatMap((half) => withValidNotes(conway, half));
}

/** Whether the plain checker finishes a code, and its line on it. It throws if the checker refutes the code. */
export function plainCheck(conway, code, mostWords) {
  checker ??= builtChecker();
  const { status, stdout, stderr } = runOn(checker, conway, [code], (path) => [path, `${mostWords}`]);
  if (status === FALSE) throw new Error(`THE PLAIN CHECKER HAS REFUTED A CODE THAT WAS PROVED TWICE:\n${stdout}`);
  if (status !== HOLDS && status !== SKIPPED) throw new Error(`The plain checker failed: ${stdout}${stderr}`);
  return { holds: status === HOLDS, line: stdout.trim() };
}
