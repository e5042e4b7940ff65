/** Checkpoints of long proofs in IndexedDB. Where storage fails, the proofs go on without it. */
import type { SavedProof } from "../engine/public.js";
import { abortingOnError, Database } from "./database.js";
import type { Inputs } from "./view.js";

/** Of the proofs with less than a minute of work in them, only this many are kept, the newest. */
const MOST_SHORT = 30;
const LONG_SECONDS = 60;

/** What the list shows of a proof. Its file is in a store of its own, since it may be large. */
export interface KeptProof {
  id: string;
  /** The inputs of the Code view that ask for it. */
  inputs: Inputs;
  q: number;
  n: number;
  k: number;
  lower: number;
  upper: number;
  /** The work in it, in standard seconds. */
  spent: number;
  /** By the clock of its last run. */
  secondsLeft: number | null;
  /**
   * `timed` and `running` also stand if the tab was closed meanwhile: the first for the run that follows typing, the
   * second for one without a time limit.
   */
  state: "timed" | "running" | "paused" | "over";
  updated: number;
}

const database = new Database("constacyclic-proofs", { proofs: { keyPath: "id" }, files: {} });

export class KeptProofs {
  /** Newest first. */
  list: KeptProof[] = [];
  hasFailed = false;

  constructor(private readonly onChange: () => void) {}

  async refresh(): Promise<void> {
    const all = database.transact<KeptProof[]>("readonly", (store) => store("proofs").getAll());
    this.list = (await all.catch(() => [])).sort((a, b) => b.updated - a.updated);
    this.onChange();
  }

  async recall(id: string): Promise<{ kept: KeptProof; file: SavedProof } | undefined> {
    await this.refresh();
    const kept = this.list.find((proof) => proof.id === id);
    if (!kept) return undefined;
    const stored = database.transact<SavedProof | undefined>("readonly", (store) => store("files").get(id));
    const file = await stored.catch(() => undefined);
    return file && { kept, file };
  }

  /** Stores a proof, unless another tab has got further with it. */
  async keep(kept: KeptProof, file: SavedProof): Promise<void> {
    const written = database.transact("readwrite", (store) => {
      const before = store("proofs").get(kept.id) as IDBRequest<KeptProof | undefined>;
      before.onsuccess = () => {
        if ((before.result?.spent ?? 0) > kept.spent && kept.state !== "over") return;
        abortingOnError(store("proofs").transaction, () => {
          store("proofs").put(kept);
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
    const surplus = this.list.filter(({ spent }) => spent < LONG_SECONDS).slice(MOST_SHORT);
    for (const { id } of surplus) await this.forget(id);
  }

  async forget(id: string): Promise<void> {
    const deleted = database.transact("readwrite", (store) => {
      store("files").delete(id);
      return store("proofs").delete(id);
    });
    await deleted.catch(() => undefined);
    await this.refresh();
  }
}
