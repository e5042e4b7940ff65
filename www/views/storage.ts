/** Checkpoints of searches and the user's tables, in IndexedDB. Every call may reject. */
import type { Cell, SearchDefinition, Table } from "../engine/public.js";
import { isFurther } from "../engine/saved-search.js";
import type { Inputs } from "./view.js";

const STORES = ["searches", "cells", "tables"] as const;

export interface StoredSearch {
  id: string;
  search: SearchDefinition;
  inputs: Inputs;
  /** `running` also stands if the tab was closed or killed meanwhile. */
  state: "running" | "paused" | "complete";
  updated: number;
}

let opening: Promise<IDBDatabase> | undefined;
let connections = 0;

/**
 * Opens the database at whatever version it has; a new one gets version 1. A later release in another tab may have
 * raised that, but it never changes the layout of a store under the same name.
 */
function connect(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("constacyclic");
    request.onupgradeneeded = () => {
      request.result.createObjectStore("searches", { keyPath: "id" });
      request.result.createObjectStore("cells");
      request.result.createObjectStore("tables", { keyPath: "q" });
    };
    request.onerror = () => reject(request.error ?? new Error("storage is blocked"));
    request.onsuccess = () => {
      const database = request.result;
      connections++;
      // An open connection would hold up another tab's upgrade. The next transaction opens a new one.
      database.onversionchange = () => database.close();
      resolve(database);
    };
  });
}

/** Starts a transaction, on a new connection if the last one failed to open or has been closed. */
async function begin(mode: IDBTransactionMode): Promise<IDBTransaction> {
  const last = (opening ??= connect());
  try {
    return (await last).transaction(STORES, mode);
  } catch {
    if (opening === last) {
      last.then((database) => database.close()).catch(() => undefined);
      opening = connect();
    }
    return (await opening).transaction(STORES, mode);
  }
}

type Store = (name: (typeof STORES)[number]) => IDBObjectStore;

/** Runs a transaction, which takes effect whole or not at all, and gives its last request's result. */
async function attempt<Result>(mode: IDBTransactionMode, body: (store: Store) => IDBRequest): Promise<Result> {
  const transaction = await begin(mode);
  let fail = (): void => undefined;
  return new Promise<Result>((resolve, reject) => {
    fail = () => reject(transaction.error ?? new Error("storage failed"));
    transaction.onabort = fail;
    // In Chromium, a transaction begun while the browser closes the connection gets no event of its own.
    transaction.db.addEventListener("close", fail);
    abortingOnError(transaction, () => {
      const request = body((name) => transaction.objectStore(name));
      transaction.oncomplete = () => resolve(request.result as Result);
    });
  }).finally(() => transaction.db.removeEventListener("close", fail));
}

/** A closing connection fails the transaction under way, and perhaps the next, so there are three attempts. */
function transact<Result>(mode: IDBTransactionMode, body: (store: Store) => IDBRequest): Promise<Result> {
  const again = (): Promise<Result> => attempt(mode, body);
  return again().catch(again).catch(again);
}

function abortingOnError(transaction: IDBTransaction, step: () => void): void {
  try {
    step();
  } catch {
    transaction.abort();
  }
}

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
  connection: (): number => connections,
  searches: (): Promise<StoredSearch[]> => transact("readonly", (store) => store("searches").getAll()),
  cells: (id: string): Promise<Cell[]> => transact("readonly", (store) => store("cells").getAll(cellsOf(id))),
  /** Only the cells that changed are written. */
  checkpoint: (record: StoredSearch, changed: readonly Cell[]): Promise<void> =>
    transact("readwrite", (store) => {
      for (const cell of changed) advance(store("cells"), record.id, cell);
      return store("searches").put(record);
    }),
  forget: (id: string): Promise<void> =>
    transact("readwrite", (store) => {
      store("cells").delete(cellsOf(id));
      return store("searches").delete(id);
    }),
  tables: (): Promise<Table[]> => transact("readonly", (store) => store("tables").getAll()),
  keepTable: (table: Table): Promise<void> => transact("readwrite", (store) => store("tables").put(table)),
  forgetTable: (q: number): Promise<void> => transact("readwrite", (store) => store("tables").delete(q)),
};
