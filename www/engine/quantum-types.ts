/** The inputs and results of quantum codes. */
import type {
  Bounds,
  Construction,
  Found,
  QuantumBounds,
  QuantumSize,
  SavedQuantumProof,
} from "./generated/constacyclic.js";
import type { AnyCodeInput, Blocks, MatrixInput, Progress, ProofOptions, Sequence } from "./types.js";

/** A code, or its dual, with the way to a quantum code. */
export type QuantumCodeInput = AnyCodeInput & {
  /** By default the one that the code qualifies for, and `css` if there is a subcode. */
  construction?: Construction | undefined;
  /** For CSS: a subcode, given as the code is. With H_X as `check`, this is H_Z. */
  subcode?: Sequence | MatrixInput | Blocks | undefined;
};

type QuantumFile = SavedQuantumProof | string;

/** A code, or the saved proof of one. */
export type StabiliserInput = QuantumCodeInput | { resume: QuantumFile };

/** A code, a saved proof to go on with, or several to merge first. `names` are what the remarks call those. */
export type QuantumInput = (
  QuantumCodeInput | { resume: QuantumFile | readonly QuantumFile[]; names?: readonly string[] | undefined }
) &
  ProofOptions;

/** What is proved of a quantum code. n and k are its own, and `word` is an undetected error outside the stabiliser. */
export interface Quantum extends Bounds, QuantumSize, Omit<QuantumBounds, "size" | "bounds"> {}

export interface QuantumResult extends Quantum, Pick<Progress, "elapsed" | "secondsLeft"> {
  /** As JSON, this is the file of the proof. */
  saved: SavedQuantumProof;
  /** After a merge, a sentence for each shard that is missing, unfinished, repeated or foreign. */
  remarks: string[];
}

export interface QuantumProgress extends Quantum {
  /** A checkpoint of the proof as of this report. It works after the call has ended, too. */
  save: () => Promise<SavedQuantumProof>;
}

/** The quantum code of a search's result. */
export interface FoundQuantum extends QuantumSize, Pick<Found, "lower" | "upper" | "word" | "reason"> {
  pure: boolean | null;
  /** Codes that ran out of time and may yet be better, each with the interval of its quantum code. */
  rivals: Found[];
}
