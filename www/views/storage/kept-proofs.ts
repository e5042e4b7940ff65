/** Checkpoints of long proofs in IndexedDB. Where storage fails, the proofs go on without it. */
import type { SavedProof, SavedQuantumProof } from "../../engine/public.js";
import type { Inputs } from "../base/view.js";
import { Database } from "./database.js";
import { Shelf, type Summary } from "./shelf.js";

/** Of the proofs with less than a minute of work in them, only this many are kept, the newest. */
const MOST_SHORT = 30;
const LONG_SECONDS = 60;

export type AnyProof = SavedProof | SavedQuantumProof;

/** What the list shows of a proof. Its file is in a store of its own, since it may be large. */
export interface KeptProof extends Summary {
  /** The tab that it was last run in, if not Code. */
  tab?: "quantum";
  /** The inputs of that tab that ask for it. */
  inputs: Inputs;
  /** The field; or for a quantum code, whose n and k these are, the number of levels of a qudit. */
  q: number;
  isQuantum?: boolean;
  n: number;
  k: number;
  lower: number;
  upper: number;
  /** By the clock of its last run. */
  secondsLeft: number | null;
  /**
   * `timed` and `running` also stand if the tab was closed meanwhile: the first for the run that follows typing, the
   * second for one without a time limit.
   */
  state: "timed" | "running" | "paused" | "over";
}

const database = new Database<string>("constacyclic-proofs", { proofs: { keyPath: "id" }, files: {} });

export class KeptProofs extends Shelf<KeptProof, AnyProof> {
  constructor(onChange: () => void) {
    super(database, "proofs", onChange);
  }

  override async keep(kept: KeptProof, file: AnyProof): Promise<void> {
    await super.keep(kept, file);
    const surplus = this.list.filter(({ spent }) => spent < LONG_SECONDS).slice(MOST_SHORT);
    for (const { id } of surplus) await this.forget(id).catch(() => undefined);
  }
}
