/** Schedules a distance, from its start or from a saved proof, and joins the shards of a proof. */
import { CalculatorError } from "./errors.js";
import type { Bounds, Inputs, JobKind, Round } from "./generated/constacyclic.js";
import { ANY_CODE, isArray, PROOF, toInputs } from "./inputs.js";
import { runRounds } from "./jobs.js";
import { fractionOf, Pace } from "./pace.js";
import type { Run } from "./run.js";
import type {
  DistanceInput,
  DistanceProgress,
  DistanceResult,
  MergedProofs,
  MergeInput,
  Progress,
  ProofOptions,
} from "./types.js";

/** A saved proof or hunt, which may be the text of its file. */
export function parsedFile(file: unknown, kind: string, input: string, position: number | null = null): unknown {
  if (typeof file !== "string") return file;
  try {
    return JSON.parse(file.replace(/^\ufeff/, ""));
  } catch {
    throw new CalculatorError("file", `this is no saved ${kind}, or it is cut short`, input, position);
  }
}

/** The inputs of a code under these names, with the options of a proof. */
export function proofInputs(input: ProofOptions, names: readonly string[]): Inputs {
  const shard = input.shard && [input.shard.index, input.shard.count];
  return toInputs({ ...input, shard }, [...names, ...PROOF]);
}

/** The names and the contents of some saved proofs, as a merge takes them. */
export function namedProofs(proofs: readonly unknown[], names?: readonly string[]): [string[], unknown[]] {
  return [
    proofs.map((_, i) => String(names?.[i] ?? `proof ${i + 1}`)),
    proofs.map((proof, i) => parsedFile(proof, "proof", "proofs", i)),
  ];
}

interface ProofKind<Found, File> {
  isResumed: boolean;
  read(report: Round["report"]): Found;
  save(call: Run["call"], state: Uint8Array): Promise<File>;
}

/** Runs a proof on from its first round, and reports each with a way to save it. */
export async function prove<Found extends Bounds, File>(
  run: Run<Found & { save: () => Promise<File> }>,
  job: JobKind,
  first: Round,
  kind: ProofKind<Found, File>,
): Promise<Found & Pick<Progress, "elapsed" | "secondsLeft"> & { saved: File }> {
  const pace = new Pace(run, kind.isResumed ? undefined : 0);
  const report = (round: Round): Found => {
    const found = kind.read(round.report);
    const save = (): Promise<File> => kind.save(run.callRegardless.bind(run), round.bytes);
    run.report({ ...found, save }, fractionOf(found), pace.secondsLeft(found));
    return found;
  };
  const last = await runRounds(run, job, first, report);

  const found = report(last);
  const times = { elapsed: run.elapsed, secondsLeft: pace.secondsLeft(found) };
  return { ...found, ...times, saved: await kind.save(run.call.bind(run), last.bytes) };
}

export async function distance(run: Run<DistanceProgress>, input: DistanceInput): Promise<DistanceResult> {
  const inputs = proofInputs(input, ANY_CODE);
  const resume = "resume" in input ? input.resume : undefined;
  const first =
    resume == null
      ? await run.call("begin", "distance", inputs, run.lanes)
      : await run.call("resume", parsedFile(resume, "proof", "resume"), inputs, run.lanes);
  return prove(run, "distance", first, {
    isResumed: resume != null,
    read: (report) => report as Bounds,
    save: (call, state) => call("save", state),
  });
}

export async function mergeProofs(run: Run, { proofs, names }: MergeInput): Promise<MergedProofs> {
  if (!isArray(proofs)) throw new CalculatorError("invalid", "proofs must be an array", "proofs");
  const { bounds, saved, remarks } = await run.call("merge", ...namedProofs(proofs, names));
  return { ...bounds, saved, remarks };
}
