// The finds that one thread of the command gets from a whole table in MINUTES, beside the last release at the same time.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { scratch } from "../tests/support/common.js";
import { COMMAND } from "./support/command.js";
import { note, tablesFolder, target } from "./support/measure.js";
import { releasedCommand } from "./support/released.js";
import { tableFile } from "./support/tables.js";

const MINUTES = Number(process.env.MINUTES ?? 10);
const FIELDS = [3, 4, 7];

/** The number of finds that follow from no other, and from nothing that others have announced. */
async function independentFinds(command, q) {
  const known = q === 3 ? [] : ["--known", join(tablesFolder, "later.tsv")];
  const flags = [`-q${q}`, "--table", tableFile(`q${q}`), ...known, "--threads=1", `--seconds=${60 * MINUTES}`];
  const options = { cwd: scratch(), maxBuffer: Infinity };
  const { stdout } = await promisify(execFile)(command, ["hunt", "--json", "--save=hunt.json", ...flags], options);
  return JSON.parse(stdout).codes.filter((code) => !code.follows).length;
}

if (tablesFolder) {
  const commands = [COMMAND, releasedCommand("1a02f18")];
  let [all, allReleased] = [0, 0];
  for (const q of FIELDS) {
    const [own, released] = await Promise.all(commands.map((command) => independentFinds(command, q)));
    note(`GF(${q}): ${own} independent finds, and the last release ${released}`);
    [all, allReleased] = [all + own, allReleased + released];
  }
  target(`finds in ${MINUTES} minutes for each field, over the last release`, all / allReleased, "≥", 2);
} else {
  note("Skipped: it needs --tables=FOLDER.");
}
