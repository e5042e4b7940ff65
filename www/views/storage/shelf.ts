/** Long work kept in IndexedDB: a summary to list, and a file that may be large. Where storage fails, work goes on. */
import { abortingOnError, type Database } from "./database.js";

export interface Summary {
  id: string;
  /** The work in it, in standard seconds. */
  spent: number;
  state: string;
  updated: number;
}

export class Shelf<Kept extends Summary, File> {
  /** Newest first. */
  list: Kept[] = [];
  hasFailed = false;

  /** The database has the store of summaries that is named, and one called `files`. `upgraded` reads a summary of any release. */
  constructor(
    private readonly database: Database<string>,
    private readonly summaries: string,
    private readonly onChange: () => void,
    private readonly upgraded = (kept: Kept): Kept => kept,
  ) {}

  async refresh(): Promise<void> {
    const all = this.database.transact<Kept[]>("readonly", (store) => store(this.summaries).getAll());
    this.list = (await all.catch(() => [])).map(this.upgraded).sort((a, b) => b.updated - a.updated);
    this.onChange();
  }

  async recall(id: string): Promise<{ kept: Kept; file: File } | undefined> {
    await this.refresh();
    const kept = this.list.find((summary) => summary.id === id);
    if (!kept) return undefined;
    const stored = this.database.transact<File | undefined>("readonly", (store) => store("files").get(id));
    const file = await stored.catch(() => undefined);
    return file && { kept, file };
  }

  /** Stores some work, unless it is not over and another tab has got further with it. */
  async keep(kept: Kept, file: File): Promise<void> {
    const written = this.database.transact("readwrite", (store) => {
      const summaries = store(this.summaries);
      const before = summaries.get(kept.id) as IDBRequest<Kept | undefined>;
      before.onsuccess = () => {
        if ((before.result?.spent ?? 0) > kept.spent && kept.state !== "over") return;
        abortingOnError(summaries.transaction, () => {
          summaries.put(kept);
          store("files").put(file, kept.id);
        });
      };
      return before;
    });
    this.hasFailed = await written.then(
      () => false,
      () => true,
    );
    await this.refresh();
  }

  /** It rejects if storage fails. */
  async forget(id: string): Promise<void> {
    await this.database.transact("readwrite", (store) => {
      store("files").delete(id);
      return store(this.summaries).delete(id);
    });
    await this.refresh();
  }

  /** Forgets some work, and gives it. It rejects, and deletes nothing, if the work cannot be read. */
  async take(id: string): Promise<{ kept: Kept; file: File }> {
    const stored = await this.recall(id);
    if (!stored) throw new Error("storage does not give this work");
    await this.forget(id);
    return stored;
  }
}
