/** Listing, merging and grading the classes of a family. */
import { CalculatorError } from "./errors.js";
import type { Batch, Branch, Grade, Properties, Inputs, Tally } from "./generated/constacyclic.js";
import { FAMILY, flag, numberOption, toInputs } from "./inputs.js";
import { runJob } from "./jobs.js";
import { breathe, type Run } from "./run.js";
import type { CodeClass, FamilyInput, Partition, PartitionInput, PartitionProgress } from "./types.js";

const HEADER_BYTES = 9;
/** Classes handled between two breaths. */
const CHUNK = 20_000;
const GRADE_BATCH = 64;

const sharedProperties = new Map<number, Readonly<Properties>>();

function propertiesOf(hull: number, flags: number): Readonly<Properties> {
  const has = (bit: number): boolean => ((flags >> bit) & 1) === 1;
  let properties = sharedProperties.get(hull * 32 + flags);
  if (!properties) {
    properties = Object.freeze({
      hull,
      selfOrthogonal: has(0),
      dualContaining: has(1),
      selfDual: has(2),
      lcd: has(3),
      reversible: has(4),
    });
    sharedProperties.set(hull * 32 + flags, properties);
  }
  return properties;
}

async function unpack({ packed, n }: Batch): Promise<CodeClass[]> {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const classes: CodeClass[] = [];
  for (let at = 0; at < packed.length;) {
    const k = view.getUint16(at, true);
    const g = new Array<number>(n - k + 1);
    for (let i = 0; i < g.length; i++) g[i] = packed[at + HEADER_BYTES + i] as number;
    classes.push({
      g,
      k,
      size: view.getUint32(at + 4, true),
      properties: propertiesOf(view.getUint16(at + 2, true), view.getUint8(at + 8)),
    });
    at += HEADER_BYTES + g.length;
    if (classes.length % CHUNK === 0) await breathe();
  }
  return classes;
}

/** A branch with what it gave. Read depth first, the tree is in one order however it was scheduled. */
interface Walked {
  branch: Branch;
  classes: CodeClass[];
  rest: Walked[];
}

const unwalked = (branch: Branch): Walked => ({ branch, classes: [], rest: [] });

async function byDimension(roots: Walked[], most: number): Promise<CodeClass[]> {
  const groups: CodeClass[][] = [];
  const pending = [...roots].reverse();
  let [count, sinceBreath] = [0, 0];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const found of next.classes) if (count++ < most) (groups[found.k] ??= []).push(found);
    pending.push(...[...next.rest].reverse());
    if ((sinceBreath += next.classes.length) > 10 * CHUNK) sinceBreath = await breathe().then(() => 0);
  }
  return ([] as CodeClass[]).concat(...groups.filter(Boolean));
}

async function list(run: Run<PartitionProgress>, inputs: Inputs, limit: number | undefined): Promise<Partition> {
  const start = await run.call("list_roots", inputs);
  const most = Math.min(start.limit, limit ?? Infinity);
  const roots = start.rest.map(unwalked);
  const queue = [...roots].reverse();
  let count = 0;
  const finished = await run.drain(queue, async (node, call) => {
    const batch = await call("list", inputs, node.branch);
    node.classes = await unpack(batch);
    node.rest = batch.rest.map(unwalked);
    count += node.classes.length;
    if (count <= most) queue.push(...[...node.rest].reverse());
    else if (limit !== undefined) queue.length = 0;
    else
      throw new CalculatorError(
        "limit",
        `the classes are past the limit of ${most} for a listing at this length: choose fewer dimensions`,
      );
    run.report({ classes: node.classes, lower: count, upper: count }, null);
  });
  if (count > CHUNK) await breathe();
  const classes = await byDimension(roots, most);
  return { classes, undecided: 0, complete: finished && count <= most, lower: classes.length, upper: classes.length };
}

export async function partition(run: Run<PartitionProgress>, input: PartitionInput): Promise<Partition> {
  const inputs = toInputs(input, [...FAMILY, "k", "limit", "properties"]);
  if (!flag("exact", input.exact)) return list(run, inputs, input.limit == null ? undefined : Number(input.limit));
  const [tally, batch] = await runJob<[Tally, Batch | null]>(run, "merge", inputs, (report) => {
    if (report) run.report({ classes: [], lower: report[0].lower, upper: report[0].upper }, null);
  });
  const complete = batch?.rest.length === 0;
  return { classes: await unpack(batch as Batch), complete, ...tally, upper: complete ? tally.upper : Infinity };
}

export interface GradeInput extends FamilyInput {
  /** Monic generators, as `partition` gives them. */
  generators: readonly (readonly number[])[];
  /** Default 1. */
  secondsPerCode?: number | undefined;
}

/** A grade for each generator; null for those that the time did not reach. */
export async function grade(
  run: Run<{ index: number; grade: Grade }>,
  input: GradeInput,
): Promise<{ grades: (Grade | null)[] }> {
  const [inputs, generators] = [toInputs(input, FAMILY), input.generators as number[][]];
  if (!Array.isArray(generators)) throw new CalculatorError("invalid", "generators must be an array", "generators");
  const seconds = numberOption("secondsPerCode", input.secondsPerCode, 1);
  const grades = generators.map((): Grade | null => null);
  const size = Math.min(GRADE_BATCH, Math.ceil(generators.length / run.lanes / 2));
  const queue: [number, number][] = [];
  for (let from = 0; from < generators.length; from += size)
    queue.push([from, Math.min(from + size, generators.length)]);
  let done = 0;
  await run.drain(queue.reverse(), async ([from, to], call) => {
    const some = await call("grade", inputs, generators.slice(from, to), seconds);
    if (from + some.length < to) queue.push([from + some.length, to]);
    some.forEach((found, i) =>
      run.report({ index: from + i, grade: (grades[from + i] = found) }, ++done / generators.length),
    );
  });
  return { grades };
}
