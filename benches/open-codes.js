// What one thread of the command proves of the sparse codes that are open or very hard, in MINUTES each. ONLY picks codes.
import assert from "node:assert/strict";
import { COMMAND } from "./support/command.js";
import { byCommand, interval, isChosen } from "./support/css.js";
import { note, published, round, target } from "./support/measure.js";

const MINUTES = Number(process.env.MINUTES ?? 10);
const HARD = "BB_756_16";
const MUST_CLOSE = ["GB_254_28", "GB_180_10"];

const codes = published("sparse").filter((code) => (!("d" in code) || code.name === HARD) && isChosen(code));
for (const code of codes) {
  const { name, d, lower = d, upper = d } = code;
  const { seconds, result } = await byCommand(COMMAND, code, ["--threads=1", `--seconds=${60 * MINUTES}`]);
  assert.ok(result.lower <= upper && lower <= result.upper, name);

  const left = result.secondsLeft === null ? "an unknown time" : `${round(result.secondsLeft / 3600)} hours`;
  const time = `${round(seconds)} s${result.lower < result.upper ? `, with ${left} left` : ""}`;
  note(`${name}: ${interval(result)} after ${time}; published ${interval({ lower, upper })}`);
  if (MUST_CLOSE.includes(name)) target(`the gap between the bounds of ${name}`, result.upper - result.lower, "≤", 0);
}
