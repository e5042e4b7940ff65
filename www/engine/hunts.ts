/** Schedules a hunt, from its start or from saved ones, and a second proof. */
import { CalculatorError } from "./errors.js";
import type { HuntReport, Round, SavedProof, Verified } from "./generated/constacyclic.js";
import type {
  CandidateInput,
  HuntedCode,
  HuntInput,
  HuntProgress,
  HuntResult,
  HuntState,
  VerifyInput,
} from "./hunt-types.js";
import { isArray, QUANTUM_CODE, toInputs } from "./inputs.js";
import { runRounds } from "./jobs.js";
import { fractionOf, Pace } from "./pace.js";
import { parsedFile } from "./proofs.js";
import type { Run } from "./run.js";
import { BROUWER, checkTable, readTable } from "./tables.js";
import type { Table } from "./types.js";

function begin(run: Run<never>, input: HuntInput, table: Table | undefined, workers: number): Promise<Round> {
  // A list is merged, into a hunt of all cells.
  const shard = input.shard ? [input.shard.index, input.shard.count] : isArray(input.resume) ? [0, 1] : undefined;
  const inputs = toInputs({ ...input, q: input.q ?? table?.q, shard }, [
    "q",
    "n",
    "k",
    "kinds",
    "seed",
    "shard",
    "secondsPerProof",
    "prove",
  ]);
  const files = (isArray(input.resume) ? (input.resume as unknown[]) : [input.resume]).filter((file) => file != null);
  return run.call(
    "begin_hunt",
    inputs,
    table ? Uint16Array.from(table.rows) : null,
    table?.name ?? "",
    table?.date ?? "",
    files.map((_, i) => String(input.names?.[i] ?? `hunt ${i + 1}`)),
    files.map((file, i) => parsedFile(file, "hunt", "resume", i)),
    workers,
  );
}

/** The table of the input, which may still be the text or the bytes of a file, or the name of the built-in one. */
async function tableOf(run: Run<never>, { q, table, resume }: HuntInput): Promise<Table | undefined> {
  if (table == null) return undefined;
  const fieldSize = async (): Promise<number> =>
    q == null && resume != null
      ? ((await begin(run, { resume: [resume].flat()[0] }, undefined, 0)).report as HuntReport).q
      : (await run.call("field", toInputs({ q }, ["q"]))).q;

  if (typeof table === "string" && table.trim().toLowerCase() === "brouwer") {
    const q = await fieldSize();
    return { q, name: BROUWER.table, date: BROUWER.date, rows: await run.call("brouwer_rows", q) };
  }
  if (typeof table === "string" || table instanceof ArrayBuffer || ArrayBuffer.isView(table))
    return readTable(run, { q: await fieldSize(), data: table });
  checkTable(table, q == null ? table.q : await fieldSize());
  return table;
}

function stateOf(report: HuntReport, pace: Pace): HuntState {
  const { tableName: table, tableDate: date, spent } = report;
  const codes = (report.codes as HuntedCode[]).map((code) => ({
    ...code,
    known: { lower: code.beats ?? 0, upper: null, table, date },
  }));
  const candidates = (report.candidates as HuntedCode[]).map((code) => ({
    ...code,
    secondsLeft: pace.secondsLeft({ spent, left: code.left }),
  }));
  return { ...report, codes, candidates };
}

export async function hunt(run: Run<HuntProgress>, input: HuntInput): Promise<HuntResult> {
  const table = await tableOf(run, input);
  const first = await begin(run, input, table, run.isOutOfTime ? 0 : run.lanes);
  const pace = new Pace(run, (first.report as HuntReport).spent);
  const last = await runRounds(run, "hunt", first, ({ report, bytes }) => {
    const save = (): ReturnType<HuntProgress["save"]> => run.callRegardless("save_hunt", bytes);
    run.report({ ...stateOf(report as HuntReport, pace), save }, run.shareOfTime);
  });
  const state = stateOf(last.report as HuntReport, pace);
  return { ...state, elapsed: run.elapsed, saved: await run.call("save_hunt", last.bytes) };
}

export function candidateProof(run: Run, { hunt, id }: CandidateInput): Promise<SavedProof> {
  if (typeof id !== "string") throw new CalculatorError("invalid", "id must be that of a candidate", "id");
  return run.call("candidate_proof", parsedFile(hunt, "hunt", "hunt"), id);
}

export async function verify(run: Run<Verified>, input: VerifyInput): Promise<Verified & { seed: number }> {
  const seed = input.seed ?? Math.floor(Math.random() * 2 ** 32);
  const inputs = toInputs({ ...input, seed }, [...QUANTUM_CODE, "k", "lower", "upper", "word", "seed"]);
  const pace = new Pace(run, 0);
  const first = await run.call("begin", "verification", inputs, run.lanes);
  const last = await runRounds(run, "verification", first, (round) => {
    const verified = round.report as Verified;
    run.report(verified, fractionOf(verified), pace.secondsLeft(verified));
  });
  return { ...(last.report as Verified), seed };
}
