// CSS codes whose checks `hx` and `hz` are lists of qubits, as inputs of the API and of the command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../tests/support/common.js";
import { timed } from "./measure.js";

function matrixMarket(n, rows) {
  const entries = rows.flatMap((row, i) => row.map((j) => `${i + 1} ${j + 1} 1\n`));
  return `%%MatrixMarket matrix coordinate integer general\n${rows.length} ${n} ${entries.length}\n${entries.join("")}`;
}

/** Nothing but the two matrices. */
const inputOf = ({ n, hx, hz }) => ({ q: 2, hx: matrixMarket(n, hx), hz: matrixMarket(n, hz) });

/** Times one worker or several on a code, for at most so many seconds. */
export function byCalculator(calc, code, seconds) {
  const input = inputOf(code);
  return timed(() => calc.quantum(input, { seconds }));
}

/** Times the command on a code, from its start to its end. */
export function byCommand(command, code, flags) {
  const [cwd, input] = [scratch(), inputOf(code)];
  for (const name of ["hx", "hz"]) writeFileSync(join(cwd, `${name}.mtx`), input[name]);
  return timed(() => {
    const args = ["quantum", "--json", "-q2", "--hx=@hx.mtx", "--hz=@hz.mtx", ...flags];
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
    assert.ok(status === 0 || status === 3, stderr);
    return JSON.parse(stdout);
  });
}

/** Whether the setting ONLY, a regular expression, takes in a code's name. */
export const isChosen = ({ name }) => new RegExp(process.env.ONLY ?? "").test(name);

export const interval = ({ lower, upper }) => (lower === upper ? `${lower}` : `${lower}–${upper}`);
