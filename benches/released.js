// The released commit, built in the tool cache, as a yardstick.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cache, root, run } from "../scripts/lib/shell.js";
import { timed } from "./measure.js";

const COMMIT = "5d3257e";
/** A run that has gone on for the first number of seconds, and expects to take over the second, is not finished. */
const TRIAL_SECONDS = 8;
const LONGEST_SECONDS = 60;

/** A calculator of the release with one worker. `RELEASED` may name a built checkout of it. */
export async function releasedCalculator() {
  const folder = process.env.RELEASED ?? join(cache, `release-${COMMIT}`);
  const entry = join(folder, "dist", "constacyclic-node.js");
  if (!existsSync(folder)) {
    run("git", ["clone", "--quiet", "--no-checkout", root, folder]);
    run("git", ["checkout", "--quiet", COMMIT], { cwd: folder });
  }
  if (!existsSync(entry)) run(process.execPath, ["scripts/build.js"], { cwd: folder });
  const { createCalculator } = await import(pathToFileURL(entry));
  return createCalculator({ workers: 1 });
}

/** The time of a distance, or the release's own estimate of it by the clock. */
export async function timeOrEstimate(calc, code) {
  const controller = new AbortController();
  let estimate;
  const onProgress = ({ elapsed, secondsLeft }) => {
    estimate = elapsed + secondsLeft;
    if (elapsed > TRIAL_SECONDS && estimate > LONGEST_SECONDS) controller.abort();
  };
  try {
    return await timed(() => calc.distance(code, { seconds: Infinity, signal: controller.signal, onProgress }));
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    return { seconds: estimate, isEstimate: true };
  }
}
