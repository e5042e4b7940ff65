/** The inputs and results of hunts and second proofs. */
import type { Hunted, HuntReport, SavedHunt } from "./generated/constacyclic.js";
import type { AnyCodeInput, Range, Scalar, Standing, Table, TableInput } from "./types.js";

export type HuntKind = "constacyclic" | "quasiTwisted";

/** With `resume`, whatever is left out stays as it was. */
export interface HuntInput {
  q?: Scalar | undefined;
  /** All of the table if left out. */
  n?: Range | undefined;
  k?: Range | undefined;
  /** A result of `readTable`, the contents of a file, or `"brouwer"` for the built-in table of 2006, for q ≤ 4. */
  table?: Table | TableInput["data"] | null | undefined;
  /** Both if left out. */
  kinds?: readonly HuntKind[] | string | undefined;
  /** A whole number below 2³²; 0 if left out. */
  seed?: Scalar | undefined;
  /** A whole number of standard seconds. Dearer proofs are put off while other work has any promise. */
  secondsPerProof?: Scalar | undefined;
  /** Do only this share of the hunt; the index counts from 0. */
  shard?: { index: number; count: number } | undefined;
  /** A saved hunt or the text of its file. A list, such as one of shards, is merged into a hunt that is no shard. */
  resume?: SavedHunt | string | readonly (SavedHunt | string)[] | undefined;
  /** What errors call them. */
  names?: readonly string[] | undefined;
  /** The `id` of a candidate. The call then only proves or refutes that. */
  prove?: string | undefined;
}

/** What gives the code of a find or a candidate, so that each is an input of any method. */
export type HuntedCode = Hunted & ({ g: number[] } | { m: number; blocks: number[][][] });

export type Find = HuntedCode & { known: NonNullable<Standing["known"]> };

/** With the time that its proof still needs on this machine. */
export type Candidate = HuntedCode & { secondsLeft: number | null };

export interface HuntState extends Omit<HuntReport, "codes" | "candidates"> {
  /** The codes that are proved to beat the table. */
  codes: Find[];
  /** The codes that may yet, those with the cheapest proofs first. */
  candidates: Candidate[];
}

export interface HuntResult extends HuntState {
  elapsed: number;
  /** As JSON, this is the file of the hunt. */
  saved: SavedHunt;
}

export interface HuntProgress extends HuntState {
  /** A checkpoint of the hunt as of this report. It works after the call has ended, too. */
  save: () => Promise<SavedHunt>;
}

export interface CandidateInput {
  hunt: SavedHunt | string;
  id: string;
}

/** A code with what is claimed of it, such as a find. */
export type VerifyInput = AnyCodeInput & {
  lower: Scalar;
  k?: Scalar | undefined;
  word?: ArrayLike<Scalar> | undefined;
  /** The weight of the word. */
  upper?: Scalar | undefined;
  /** Decides the relabelling; random if left out. */
  seed?: number | undefined;
};
