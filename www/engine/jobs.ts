/** Drives a Rust job: each round's units go to the pool, and their outcomes back to its fold. */
import type { Bounds, Inputs, Kind, Report } from "./generated/constacyclic.js";
import type { Run } from "./run.js";

/** Runs a job until it is over or out of time. `onReport` also hears of the start of each round. */
export async function runJob<Result extends Report>(
  run: Run<never>,
  kind: Kind,
  inputs: Inputs,
  onReport: (report: Result | null) => void,
): Promise<Result> {
  let round = await run.call("begin", kind, inputs, run.lanes);
  while (round.units.length > 0) {
    onReport((round.report ?? null) as Result | null);
    const queue = [...round.units.entries()].reverse();
    const outcomes: Uint8Array[] = [];
    await run.drain(queue, async ([index, unit], call) => {
      const { bytes, urgent } = await call("operate", kind, { run: unit });
      outcomes[index] = bytes;
      if (urgent) queue.length = 0;
    });
    // Filtering closes the gaps that dropped units leave, and keeps the order.
    round = await run.call("operate", kind, {
      advance: [round.bytes, outcomes.filter(Boolean), run.isOutOfTime ? 0 : run.lanes],
    });
  }
  return round.report as Result;
}

/** Reports bounds, with the cost model's time left scaled by how the model has fared so far. */
export function reportBounds(run: Run<Bounds>, bounds: Bounds): void {
  const { spent, left } = bounds;
  if (left == null) return run.report(bounds, null, null);
  const pace = (run.elapsed + 0.1 / run.lanes) / (spent + 0.1);
  run.report(bounds, left === 0 ? 1 : spent / (spent + left), left * pace);
}
