/** Checkpoints of searches and the user's tables, in IndexedDB. Every call may reject. */
import type { Cell, SearchDefinition, Table } from "../../engine/public.js";
import { isFurther } from "../../engine/saved-search.js";
import { type TableKey, tableKey } from "../base/tables.js";
import type { Inputs } from "../base/view.js";
import { abortingOnError, Database } from "./database.js";

export interface StoredSearch {
  id: string;
  search: SearchDefinition;
  inputs: Inputs;
  /** `running` also stands if the tab was closed or killed meanwhile. */
  state: "running" | "paused" | "complete";
  updated: number;
}

const database = new Database("constacyclic", { searches: { keyPath: "id" }, cells: {}, tables: { keyPath: "q" } });
/** The table of qubit codes has q = 4. An earlier release would take it for that of GF(4), so it lies apart. */
const quantumDatabase = new Database("constacyclic-quantum", { tables: { keyPath: "q" } });

const databaseFor = (key: TableKey): Pick<Database<"tables">, "transact"> =>
  key === "qubits" ? quantumDatabase : database;

/** Stores a cell, unless another tab has got further with it. */
function advance(cells: IDBObjectStore, id: string, cell: Cell): void {
  const key = [id, cell.n, cell.k];
  const stored = cells.get(key) as IDBRequest<Cell | undefined>;
  stored.onsuccess = () => {
    if (isFurther(cell, stored.result)) abortingOnError(cells.transaction, () => cells.put(cell, key));
  };
}

const cellsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

export const storage = {
  /** Changes when the database is opened anew, after which it may have lost what was written. */
  connection: (): number => database.connections,
  searches: (): Promise<StoredSearch[]> => database.transact("readonly", (store) => store("searches").getAll()),
  cells: (id: string): Promise<Cell[]> => database.transact("readonly", (store) => store("cells").getAll(cellsOf(id))),
  /** Only the cells that changed are written. */
  checkpoint: (record: StoredSearch, changed: readonly Cell[]): Promise<void> =>
    database.transact("readwrite", (store) => {
      for (const cell of changed) advance(store("cells"), record.id, cell);
      return store("searches").put(record);
    }),
  forget: (id: string): Promise<void> =>
    database.transact("readwrite", (store) => {
      store("cells").delete(cellsOf(id));
      return store("searches").delete(id);
    }),
  async tables(): Promise<Table[]> {
    const read = (own: ReturnType<typeof databaseFor>): Promise<Table[]> =>
      own.transact("readonly", (store) => store("tables").getAll());
    return (await Promise.all([database, quantumDatabase].map(read))).flat();
  },
  keepTable: (table: Table): Promise<void> =>
    databaseFor(tableKey(table)).transact("readwrite", (store) => store("tables").put(table)),
  forgetTable: (table: Table): Promise<void> =>
    databaseFor(tableKey(table)).transact("readwrite", (store) => store("tables").delete(table.q)),
};
