// Released commits, built in the tool cache, as yardsticks.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cache, root, run } from "../../scripts/lib/shell.js";
import { timed } from "./measure.js";

const FIRST_RELEASE = "5d3257e";
/** A run that has gone on for the first number of seconds, and expects to take over the second, is not finished. */
const TRIAL_SECONDS = 8;
const LONGEST_SECONDS = 60;

/** A checkout of a commit. A variable such as `RELEASE_5D3257E` may name one that is built. */
function checkoutOf(commit) {
  const folder = process.env[`RELEASE_${commit.toUpperCase()}`] ?? join(cache, `release-${commit}`);
  if (!existsSync(folder)) {
    run("git", ["clone", "--quiet", "--no-checkout", root, folder]);
    run("git", ["checkout", "--quiet", commit], { cwd: folder });
  }
  return folder;
}

/** The native command of a commit. */
export function releasedCommand(commit) {
  const [cwd, flags] = [checkoutOf(commit), ["--locked", "--release", "--features=cli", "--bin=constacyclic"]];
  const command = join(cwd, "target", "release", "constacyclic");
  if (!existsSync(command)) run("cargo", ["build", ...flags, "--target-dir=target"], { cwd });
  return command;
}

/** The folder dist/ of a commit. */
export function releasedDist(commit) {
  const folder = checkoutOf(commit);
  const dist = join(folder, "dist");
  if (!existsSync(join(dist, "constacyclic-node.js"))) run(process.execPath, ["scripts/build.js"], { cwd: folder });
  return dist;
}

/** The address of a build's module for Node. */
export const nodeEntry = (dist) => pathToFileURL(join(dist, "constacyclic-node.js")).href;

/** A calculator of a build, with one worker. */
export async function calculatorOf(dist) {
  const { createCalculator } = await import(nodeEntry(dist));
  return createCalculator({ workers: 1 });
}

export const releasedCalculator = () => calculatorOf(releasedDist(FIRST_RELEASE));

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
