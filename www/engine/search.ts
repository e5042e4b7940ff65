/** Schedules a sweep: each pair (n, k) is a chain of steps, and the chains run side by side. */
import { CalculatorError } from "./errors.js";
import type { Cell, Property } from "./generated/constacyclic.js";
import { choice, FAMILY, numberOption, toInputs } from "./inputs.js";
import type { Run } from "./run.js";
import { cellKey, checkSearch, differingSetting, saveSearch, type SearchDefinition } from "./saved-search.js";
import { checkTable, entriesWithin, standing } from "./tables.js";
import type {
  HermitianProperty,
  NewSearch,
  SearchCode,
  SearchInput,
  SearchProgress,
  SearchResult,
  Standing,
} from "./types.js";

const PROPERTIES: readonly Property[] = [
  "selfOrthogonal",
  "dualContaining",
  "selfDual",
  "lcd",
  "reversible",
  "twoWeight",
];
const HERMITIAN: readonly HermitianProperty[] = [
  "hermitianSelfOrthogonal",
  "hermitianDualContaining",
  "hermitianSelfDual",
  "hermitianLcd",
];
/** A longer limit is none in practice, and JSON has no infinity. */
const MAX_SECONDS = 1e9;

async function definitionOf(run: Run<never>, input: NewSearch): Promise<SearchDefinition> {
  const names = [...PROPERTIES, ...HERMITIAN];
  const asked = [input.properties ?? []].flat().map((property) => choice("properties", property, names));
  const hermitian = HERMITIAN.filter((property) => asked.includes(property));
  const rank = input.rank == null ? undefined : choice("rank", input.rank, ["hermitian", "css"]);
  const inputs = toInputs({ ...input, properties: hermitian }, [...FAMILY, "k", "properties", "rank"]);
  const { q, n, k, a } = await run.call("sweep", inputs);
  const goal = choice("goal", input.goal ?? "best", ["best", "match", "beat"]);
  if (rank && goal !== "best")
    throw new CalculatorError(
      "invalid",
      "the tables are of classical codes, so a quantum search keeps the best",
      "goal",
    );
  if (input.table) checkTable(input.table, q);
  else if (goal !== "best" && q > 4)
    throw new CalculatorError("invalid", `no table is built in for GF(${q}): load one to ${goal} it`, "goal");
  const table = input.table
    ? { q, name: input.table.name, date: input.table.date, rows: entriesWithin(input.table, n, k).flat() }
    : null;
  const secondsPerCode = Math.min(numberOption("secondsPerCode", input.secondsPerCode, 10), MAX_SECONDS);
  return {
    q,
    n,
    k,
    a: a ?? null,
    properties: PROPERTIES.filter((property) => asked.includes(property)),
    ...(hermitian.length > 0 && { hermitian }),
    ...(rank && { rank }),
    goal,
    secondsPerCode,
    table,
  };
}

/** The pairs (n, k) that have codes, in order, and of those the shard's share. */
async function pairs(
  run: Run<never>,
  search: SearchDefinition,
  shard: SearchInput["shard"],
): Promise<{ n: number; k: number }[]> {
  const { index, count } = shard ?? { index: 0, count: 1 };
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 0 || index >= count) {
    throw new CalculatorError(
      "invalid",
      "shard must be { index, count } with whole numbers 0 ≤ index < count",
      "shard",
    );
  }
  const all = [];
  for (let n = search.n[0]; n <= search.n[1]; n++) {
    const dimensions = await run.call("dimensions", toInputs({ ...search, n }, ["q", "n", "k", "a"]));
    // A code and its dual give one quantum code, which is listed under the larger.
    for (const k of new Set(search.rank ? dimensions.map((k) => Math.max(k, n - k)) : dimensions)) all.push({ n, k });
  }
  return all.filter((_, i) => i % count === index);
}

/** Refuses inputs beside a saved search that ask for another. */
async function checkSame(run: Run<never>, saved: SearchDefinition, input: SearchInput): Promise<void> {
  const given = Object.entries(input).filter(([name, value]) => value != null && !["resume", "shard"].includes(name));
  if (given.length === 0) return;
  const properties = [...saved.properties, ...(saved.hermitian ?? [])];
  const asked = await definitionOf(run, { ...saved, properties, ...Object.fromEntries(given) } as NewSearch);
  const name = differingSetting(saved, asked);
  if (name) throw new CalculatorError("invalid", `a saved search keeps its settings, and differs in ${name}`, "resume");
}

export async function search(run: Run<SearchProgress>, input: SearchInput): Promise<SearchResult> {
  const saved = "resume" in input && (input.resume as unknown) != null ? checkSearch(input.resume) : undefined;
  if (saved) await checkSame(run, saved.search, input);
  const definition = saved?.search ?? (await definitionOf(run, input as NewSearch));
  const { q, a, properties, hermitian, rank, goal, secondsPerCode, table } = definition;
  const demands = toInputs({ q, properties: hermitian, rank }, ["q", "properties", "rank"]);
  const cells = new Map(saved?.cells.map((cell) => [cellKey(cell), cell]));
  const standings = new Map<number, Standing>();
  const standingOf = async (pair: { n: number; k: number }): Promise<Standing> => {
    const found =
      standings.get(cellKey(pair)) ?? (await standing(run.call.bind(run), { q, n: pair.n, k: pair.k, table }));
    standings.set(cellKey(pair), found);
    return found;
  };
  const codeOf = async (cell: Cell): Promise<SearchCode | null> => {
    const { n, k, best, rivals, done, quantum: ranked } = cell;
    if (!best) return null;
    const code = { q, n, k, ...best, rivals, done, ...(await standingOf(cell)) };
    if (!ranked) return code;

    const { lower, upper, word, reason } = best;
    const ideal = toInputs({ q, n, ...best, construction: rank }, ["q", "n", "a", "g", "construction"]);
    const quantum = {
      ...(await run.call("quantum_size", ideal)),
      lower,
      upper,
      word,
      reason,
      pure: ranked.pure,
      rivals,
    };
    return { ...code, ...ranked.classical, rivals: [], quantum };
  };
  const sum = (count: (cell: Cell) => number): number =>
    [...cells.values()].reduce((total, cell) => total + count(cell), 0);

  const mine = await pairs(run, definition, input.shard);
  const queue = mine.filter((pair) => !cells.get(cellKey(pair))?.done).reverse();
  const save = (): SearchResult["saved"] => saveSearch(definition, cells.values());
  let [left, classes] = [queue.length, sum((cell) => cell.classes)];
  await run.drain(queue, async (pair, call) => {
    const { known } = await standingOf(pair);
    const target = known && goal !== "best" ? known.lower + Number(goal === "beat") : 0;
    const before = cells.get(cellKey(pair)) ?? null;
    const cell = await call("search_step", demands, pair.n, pair.k, before, { a, properties, secondsPerCode, target });
    cells.set(cellKey(cell), cell);
    classes += cell.classes - (before?.classes ?? 0);
    if (cell.done) left--;
    else queue.push(pair);
    // Cells differ too much in cost for an honest estimate of the time left.
    run.report({ search: definition, cell, code: await codeOf(cell), classes, save }, 1 - left / mine.length, null);
  });
  const result = save();
  const codes = [];
  for (const cell of result.cells) codes.push(await codeOf(cell));
  return {
    q,
    codes: codes.filter((code) => code !== null),
    complete: left === 0,
    classes,
    unsettled: sum((cell) => cell.unsettled),
    saved: result,
  };
}
