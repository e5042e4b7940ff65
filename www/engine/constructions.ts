/** Schedules the two searches among constructions. */
import type { Nested, NestedCell, Tree } from "./generated/constacyclic.js";
import { ANY_CODE, FAMILY, numberOption, toInputs } from "./inputs.js";
import { runJob } from "./jobs.js";
import type { Run } from "./run.js";
import { checkTable, entriesWithin } from "./tables.js";
import type { AnyModifyInput, NestedInput, NestedResult } from "./types.js";

/** How far from the root, in length and in dimension, a user's table is consulted. */
const TABLE_REACH = 40;

export async function searchConstructionX(run: Run<{ codes: Nested[] }>, input: NestedInput): Promise<NestedResult> {
  const inputs = toInputs({ ...input, a: input.a ?? 1 }, [...FAMILY, "k", "extra"]);
  const seconds = numberOption("secondsPerCode", input.secondsPerCode, 2);
  const dimensions = await run.call("dimensions", inputs);
  const cells = dimensions.map((k): NestedCell => ({ k, done: false, place: null, best: [], open: 0 }));
  const codes = (): Nested[] => cells.flatMap((cell) => cell.best).sort((a, b) => a.k - b.k || a.n - b.n);
  // The extreme dimensions are the cheapest, so they go first.
  const depth = (i: number): number => Math.min(i, cells.length - 1 - i);
  const queue = [...cells.keys()].sort((i, j) => depth(j) - depth(i));
  const complete = await run.drain(queue, async (i, call) => {
    const cell = (cells[i] = await call("nested_step", inputs, cells[i] as NestedCell, seconds));
    if (!cell.done) queue.push(i);
    run.report({ codes: codes() }, cells.filter(({ done }) => done).length / cells.length, null);
  });
  return { codes: codes(), complete, open: cells.reduce((total, cell) => total + cell.open, 0) };
}

export async function modify(run: Run<Tree>, input: AnyModifyInput): Promise<Tree> {
  let known;
  if (input.table) {
    const { q, n, k } = await run.call("any_code", toInputs(input, ANY_CODE));
    checkTable(input.table, q);
    known = entriesWithin(input.table, [n - TABLE_REACH, n + TABLE_REACH], [k - TABLE_REACH, k]).flatMap((entry) =>
      entry.slice(0, 3),
    );
  }
  const inputs = toInputs({ ...input, known }, [...ANY_CODE, "shortenLimit", "depth", "known"]);
  return runJob<Tree>(run, "modify", inputs, (tree) => tree && run.report(tree, null));
}
