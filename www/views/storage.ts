/** Checkpoints of searches and the user's tables, in IndexedDB. Every call may reject. */
import type { Cell, SearchDefinition, Table } from "../engine/public.js";
import type { Inputs } from "./view.js";

const VERSION = 1;

export interface StoredSearch {
  id: string;
  search: SearchDefinition;
  inputs: Inputs;
  /** `running` also stands if the tab was closed or killed meanwhile. */
  state: "running" | "paused" | "complete";
  updated: number;
}

let opening: Promise<IDBDatabase> | undefined;

function open(): Promise<IDBDatabase> {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("constacyclic", VERSION);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("searches", { keyPath: "id" });
      request.result.createObjectStore("cells");
      request.result.createObjectStore("tables", { keyPath: "q" });
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("storage is blocked"));
  });
  return opening;
}

type Store = (name: "searches" | "cells" | "tables") => IDBObjectStore;

/** Runs a transaction, which takes effect whole or not at all, and gives its last request's result. */
async function transact<Result>(mode: IDBTransactionMode, body: (store: Store) => IDBRequest): Promise<Result> {
  const transaction = (await open()).transaction(["searches", "cells", "tables"], mode);
  return new Promise((resolve, reject) => {
    transaction.onabort = () => reject(transaction.error ?? new Error("storage failed"));
    const request = body((name) => transaction.objectStore(name));
    transaction.oncomplete = () => resolve(request.result as Result);
  });
}

const cellsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

export const storage = {
  searches: (): Promise<StoredSearch[]> => transact("readonly", (store) => store("searches").getAll()),
  cells: (id: string): Promise<Cell[]> => transact("readonly", (store) => store("cells").getAll(cellsOf(id))),
  /** Only the cells that changed are written. */
  checkpoint: (record: StoredSearch, changed: readonly Cell[]): Promise<void> =>
    transact("readwrite", (store) => {
      for (const cell of changed) store("cells").put(cell, [record.id, cell.n, cell.k]);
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
