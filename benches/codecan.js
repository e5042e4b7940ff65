// One worker against Sage's canonical forms, on the reference pairs.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { sagePython } from "../scripts/lib/system.js";
import { cases } from "../tests/support/common.js";
import { geometricMean, note, round, rowsOf, target, timed, withCalculator } from "./measure.js";

const CAP_SECONDS = 8;
const python = sagePython();

/** Sage's verdict and time, or null at the cap. */
async function codecan(q, matrices) {
  const sage = spawn(python, [fileURLToPath(new URL("yardsticks/codecan.py", import.meta.url))], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  sage.stdin.end(JSON.stringify({ q, matrices }));
  let timer;
  for await (const line of createInterface(sage.stdout)) {
    if (line === "ready") timer = setTimeout(() => sage.kill("SIGKILL"), CAP_SECONDS * 1000);
    if (!line.startsWith("{")) continue;
    clearTimeout(timer);
    return JSON.parse(line);
  }
  assert.ok(sage.killed, "Sage failed");
  return null;
}

await withCalculator(1, async (calc) => {
  // As for Sage, loading is not timed.
  await calc.partition({ q: 3, n: 28, exact: true });
  const [ratios, times] = [[], []];
  let capped = 0;
  for (const { q, n, a, g1, g2, equivalent } of [...cases("paper-pairs"), ...cases("pairs")]) {
    const { seconds, result } = await timed(() => calc.compare({ q, n, a, g1, g2 }));
    const sage = await codecan(
      q,
      await Promise.all([g1, g2].map(async (g) => rowsOf(await calc.code({ q, n, a, g })))),
    );
    assert.deepEqual([result.verdict === "equivalent", sage?.equivalent ?? equivalent], [equivalent, equivalent]);
    ratios.push((sage?.seconds ?? CAP_SECONDS) / seconds);
    times.push(seconds);
    capped += Number(!sage);
    note(
      `q = ${q}, n = ${n}: ${round(seconds * 1000)} ms; codecan ${sage ? round(sage.seconds) : `stopped at ${CAP_SECONDS}`} s`,
    );
  }
  note(
    `geometric mean ${round(geometricMean(times) * 1000)} ms; codecan was stopped on ${capped} of ${times.length} pairs`,
  );
  target("speed over codecan, geometric mean", geometricMean(ratios), "≥", 100);
});
