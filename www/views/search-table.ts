/** Taking a search over to another table of best known codes. */
import type { Calculator, Cell, SavedSearch, Table } from "../engine/public.js";
import { saveSearch } from "../engine/saved-search.js";

/**
 * The search under another table, with the work that still holds. The best code of an (n, k) does not depend on the
 * table. A search that must match or beat an entry has passed over the codes below it, so it needs the same entry.
 */
export async function underTable(
  calc: Calculator,
  { search, cells }: SavedSearch,
  table: Table | null,
): Promise<SavedSearch> {
  const entry = async ({ n, k }: Cell, table: Table | null): Promise<number | undefined> =>
    (await calc.standing({ q: search.q, n, k, table })).known?.lower;

  const holding = [];
  for (const cell of cells)
    if (search.goal === "best" || (await entry(cell, search.table)) === (await entry(cell, table))) holding.push(cell);
  return saveSearch({ ...search, table }, holding);
}
