/** Schedules a distance, from its start or from a saved proof, and joins the shards of a proof. */
import { CalculatorError } from "./errors.js";
import type { Bounds } from "./generated/constacyclic.js";
import { ANY_CODE, isArray, toInputs } from "./inputs.js";
import { runRounds } from "./jobs.js";
import type { Run } from "./run.js";
import type { DistanceInput, DistanceProgress, DistanceResult, MergedProofs, MergeInput } from "./types.js";

/**
 * Until the clock has run for a while, the machine is taken to be as fast as the cost model's. This is the work, in
 * seconds, after which that guess and the clock count equally.
 */
const PRIOR_SECONDS = 0.1;

/** Turns the cost model's seconds into this machine's, by how the model has fared in one call. */
class Pace {
  private spentBefore: number | undefined;

  constructor(
    private readonly run: Run<DistanceProgress>,
    isResumed: boolean,
  ) {
    this.spentBefore = isResumed ? undefined : 0;
  }

  secondsLeft({ spent, left }: Bounds): number | null {
    this.spentBefore ??= spent;
    const { elapsed, lanes } = this.run;
    const pace = (elapsed + PRIOR_SECONDS / lanes) / (spent - this.spentBefore + PRIOR_SECONDS);
    return left === null ? null : left * pace;
  }
}

function fractionOf({ spent, left }: Bounds): number | null {
  if (left === null) return null;
  return left === 0 ? 1 : spent / (spent + left);
}

/** A saved proof, which may be the text of its file. */
function parsed(proof: unknown, input: string, position: number | null = null): unknown {
  if (typeof proof !== "string") return proof;
  try {
    return JSON.parse(proof.replace(/^\ufeff/, ""));
  } catch {
    throw new CalculatorError("file", "this is no saved proof, or it is cut short", input, position);
  }
}

export async function distance(run: Run<DistanceProgress>, input: DistanceInput): Promise<DistanceResult> {
  const shard = input.shard && [input.shard.index, input.shard.count];
  const inputs = toInputs({ ...input, shard }, [...ANY_CODE, "target", "atLeast", "method", "shard"]);
  const resume = "resume" in input ? input.resume : undefined;
  const first =
    resume == null
      ? await run.call("begin", "distance", inputs, run.lanes)
      : await run.call("resume", parsed(resume, "resume"), inputs, run.lanes);

  const pace = new Pace(run, resume != null);
  const report = (bounds: Bounds, state: Uint8Array): void =>
    run.report(
      { ...bounds, save: () => run.callRegardless("save", state) },
      fractionOf(bounds),
      pace.secondsLeft(bounds),
    );
  const last = await runRounds(run, "distance", first, (round) => report(round.report as Bounds, round.bytes));

  const bounds = last.report as Bounds;
  report(bounds, last.bytes);
  const times = { elapsed: run.elapsed, secondsLeft: pace.secondsLeft(bounds) };
  return { ...bounds, ...times, saved: await run.call("save", last.bytes) };
}

export async function mergeProofs(run: Run, { proofs, names }: MergeInput): Promise<MergedProofs> {
  if (!isArray(proofs)) throw new CalculatorError("invalid", "proofs must be an array", "proofs");
  const { bounds, saved, remarks } = await run.call(
    "merge",
    proofs.map((_, i) => String(names?.[i] ?? `proof ${i + 1}`)),
    proofs.map((proof, i) => parsed(proof, "proofs", i)),
  );
  return { ...bounds, saved, remarks };
}
