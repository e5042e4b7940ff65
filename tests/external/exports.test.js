// Exports of finds through the command.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createCalculator } from "constacyclic";
import { command } from "../support/command.js";
import { scratch } from "../support/common.js";
import { smallQubitFinds } from "../support/finds.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

test("an export of qubit finds is verified as it stands, saved, and exported again", async () => {
  const [cwd, codes] = [scratch(), await smallQubitFinds(calc)];
  const saved = () => JSON.parse(readFileSync(join(cwd, "finds.json"), "utf8")).codes;
  writeFileSync(join(cwd, "finds.json"), await calc.export({ q: 4, codes, format: "json" }));
  const { status, stdout } = command(cwd, ["verify", "finds.json", "--save", "finds.json", "--seed=3"]);
  assert.equal(status, 0);
  assert.match(stdout, /confirmed +\[\[5, 1, ≥ 3\]\].*\nconfirmed +\[\[6, 0, ≥ 4\]\]/);
  assert.deepEqual(
    saved().map(({ k, verified }) => [k, verified.seed]),
    codes.map(({ k }) => [k, 3]),
  );
  for (const format of ["csv", "json", "latex", "magma", "gap", "sage", "codetables"]) {
    const { stdout } = command(cwd, ["export", "--input=finds.json", `--format=${format}`]);
    assert.equal(stdout, await calc.export({ q: 4, codes: saved(), format }));
  }

  // A hunt's own finds have no matrix, and must be known as the same codes.
  const again = ["verify", "-", "--save", "finds.json", "--skip-verified", "--json"];
  assert.deepEqual(command(cwd, again, JSON.stringify({ codes })).codes, []);
});
