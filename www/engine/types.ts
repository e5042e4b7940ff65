/** The types that the generated ones of ./generated/api.ts are made of, and those that only JavaScript has. */
import type * as Rust from "./generated/api.js";

/** A number, or text in any notation. */
export type Scalar = number | string;
/** Coefficients from the lowest degree, exponents, or text in any notation. */
export type Sequence = string | number | ArrayLike<Scalar>;
export type MatrixInput = string | readonly (string | ArrayLike<Scalar>)[] | Supports | ChallengeEntry;
/** A matrix of zeros and ones with n columns, by the columns of the ones in each row, counted from 0. */
export interface Supports {
  n: number;
  supports: readonly ArrayLike<number>[];
  /** For each row, the entries that stand in place of its ones. */
  symbols?: readonly ArrayLike<number>[] | null;
}
/** A quantum code as the Unitary Foundation's qldpc-challenge lists it. Its other fields are passed over. */
export interface ChallengeEntry {
  n: number;
  checks:
    | { X: readonly ArrayLike<number>[]; Z: readonly ArrayLike<number>[] }
    | { S: readonly { X: ArrayLike<number>; Z: ArrayLike<number> }[] };
}
/** One generator, as a polynomial for each block, or a list of generators; or text for either. */
export type Blocks = string | readonly Sequence[] | readonly (readonly Sequence[])[];
/** One number, both ends, or text such as `10-20`. */
export type Range = Scalar | readonly Scalar[];
/** A saved file or its text, or a list of those to merge. */
export type Saved<File> = File | string | readonly (File | string)[];

export type HuntKind = "constacyclic" | "quasiTwisted";
export type GroupFormat = "gap" | "sage" | "magma";

/** What cannot be guessed from the other inputs. Results start at the lowest degree and use the Conway root, regardless. */
export type Conventions = Omit<Rust.FieldInput, "q">;

/** A constacyclic code, by its length and one of g, h, zeros and ideal. */
export type CodeInput = Omit<Rust.AnyCodeInput, "matrix" | "check" | "blocks" | "m" | "tail"> & {
  n: Scalar;
} & Partial<Record<"matrix" | "check" | "blocks", undefined>>;

/** Two constacyclic codes, likewise. The affine test then always has its steps. */
export type ConstacyclicPair = Rust.CompareInput & { n: Scalar } & Partial<
    Record<`${"matrix" | "check" | "blocks"}${1 | 2}`, undefined>
  >;
export type ConstacyclicConclusion = Rust.Conclusion & { steps: Rust.PaperSteps };

/** Parts that several requests share. */
export type BasisInput = Omit<Rust.MatricesInput, "form">;
export type QuantumCodeInput = Omit<Rust.StabiliserInput, "resume">;
export type ProofOptions = Omit<Rust.DistanceInput, keyof Rust.AnyCodeInput | "resume" | "names">;

/** A result to export, or the inputs of any code with what is known of it. */
export type ExportedCode = Rust.AnyCodeInput & {
  k?: number | undefined;
  name?: string | number | undefined;
  size?: number | undefined;
  lower?: number | undefined;
  upper?: number | undefined;
  properties?: Rust.Properties | undefined;
  known?: Rust.Known | null | undefined;
};

export interface CallOptions<Partial = unknown> {
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Rust.Progress & Partial) => void) | undefined;
  /** After this long the call returns what is proved so far. */
  seconds?: number | undefined;
}

export type Call<Input, Result, Partial = unknown> = (input: Input, options?: CallOptions<Partial>) => Promise<Result>;

/** A report of progress that can be saved. */
export type Saving<Partial, File> = Partial & {
  /** A checkpoint as of this report. It works after the call has ended, too. */
  save: () => Promise<File>;
};

export type DistanceProgress = Saving<Rust.Bounds, SavedProof>;
export type QuantumProgress = Saving<Rust.QuantumBounds, SavedQuantumProof>;
export type HuntProgress = Saving<Rust.HuntState, SavedHunt>;

export interface SearchProgress extends Rust.SearchChange {
  search: SearchDefinition;
  /** A checkpoint of the whole search. */
  save(): SavedSearch;
}

/** What all files of docs/formats.md have. */
interface Envelope<Format extends string> {
  format: `constacyclic-${Format}`;
  version: number;
  checksum: string;
}

type SavedRows = Omit<Rust.SparseEntries, "n">;
type SavedCode =
  | { constacyclic: { a: number; g: number[] } }
  | { linear: { matrix: number[][]; cycles: Rust.Cycle[] } }
  | { shortened: { g: number[] } }
  | { checks: SavedRows };
type Interval = Record<"q" | "n" | "k" | "lower" | "upper", number>;
type Asked = { atLeast: number; shard: Rust.Shard | null };

export interface SavedProof extends Envelope<"proof"> {
  proof: Interval & Asked & { code: SavedCode };
}

export interface SavedQuantumProof extends Envelope<"quantum-proof"> {
  proof: Interval & {
    length: number;
    /** Left out if the code was given by its checks or its stabiliser. */
    code?: SavedCode;
    subcode: SavedCode | null;
    checks?: [SavedRows, SavedRows];
    stabiliser?: SavedRows;
    torus?: [number, number];
    construction: Rust.Construction;
    alphabet: number;
    sectors: [Asked, unknown][];
    asChecks?: boolean;
  };
}

export type SavedHunt = Envelope<"hunt">;

/** All that decides a search's result. */
export type SearchDefinition = Rust.SavedDefinition;

export interface SavedSearch extends Envelope<"search"> {
  search: SearchDefinition;
  cells: Rust.Cell[];
}
