/** The inputs and results of the API that TypeScript shapes. The others are generated from Rust. */
import type {
  Bounds,
  Cell,
  Equivalence,
  Found,
  Method,
  Nested,
  Properties,
  Property,
  SavedProof,
  UpperBounds,
} from "./generated/constacyclic.js";
import type { FoundQuantum } from "./quantum-types.js";
import type { SavedSearch, SearchDefinition } from "./saved-search.js";

/** A number, or text in any notation. */
export type Scalar = number | string;
/** Coefficients from the lowest degree, exponents, or text in any notation. */
export type Sequence = string | number | ArrayLike<Scalar>;
export type MatrixInput = string | readonly (string | ArrayLike<Scalar>)[];
/** One number, both ends, or text such as `10-20`. */
export type Range = Scalar | readonly Scalar[];

export interface Progress {
  /** Seconds since the call. */
  elapsed: number;
  /** The share that is done, where that can be told. */
  fraction: number | null;
  /** An estimate from the speed so far, where there is one. */
  secondsLeft: number | null;
}

export interface CallOptions<Partial = unknown> {
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress & Partial) => void) | undefined;
  /** After this long the call returns what is proved so far. */
  seconds?: number | undefined;
}

/** What cannot be guessed from the other inputs. Results start at the lowest degree and use the Conway root, regardless. */
export interface Conventions {
  /** Whether lists and packed strings start at the lowest degree, as by default, or at the highest. */
  coefficientOrder?: "ascending" | "descending" | undefined;
  /** Whether an integer of p or more is the element with its base-p digits as coordinates, or is reduced mod p. */
  integers?: "elements" | "residues" | undefined;
  /** Bit masks are CRC polynomials: of this width without their top bit, or in the reversed or Koopman's form. */
  crc?: Scalar | undefined;
  /** The polynomial whose root the inputs call A, in place of Conway's: `0x12D`, `301` or `x^8 + x^5 + x^3 + x^2 + 1`. */
  fieldPolynomial?: Sequence | undefined;
}

export interface FamilyInput extends Conventions {
  q: Scalar;
  n: Scalar;
  /** 1 if left out. */
  a?: Scalar | undefined;
}

/** A code, by one of g, h, zeros and ideal. */
export interface CodeInput extends FamilyInput {
  g?: Sequence | undefined;
  h?: Sequence | undefined;
  zeros?: Sequence | undefined;
  /** Any polynomial, standing for its gcd with x^n − a. */
  ideal?: Sequence | undefined;
}

export interface CompareInput
  extends FamilyInput, Partial<Record<`${"g" | "h" | "zeros" | "ideal"}${1 | 2}`, Sequence | undefined>> {
  /** The second code's shift constant, where it differs. */
  a2?: Scalar | undefined;
  /** Which maps count. Default `monomial`. */
  kind?: Equivalence | undefined;
  /** The `effort` of an undecided result, to go on from there. */
  effort?: number | undefined;
}

/** A classical code, by a name such as `BCH(15, 7)`, `Golay` or `CRC-32 k = 268`. */
export type NamedCodeInput = Omit<FamilyInput, "n"> & { g: string; n?: Scalar | undefined };

/** A linear code, by a generator matrix or a parity-check matrix. `matrix` also takes an entry of codetables.de. */
export type MatrixCodeInput = { q: Scalar } & Conventions & ({ matrix: MatrixInput } | { check: MatrixInput });

/** One generator, as a polynomial for each block, or a list of generators; or text for either. */
export type Blocks = string | readonly Sequence[] | readonly (readonly Sequence[])[];

/** The span of some generators and their shifts. Coordinates run block after block. */
export interface QuasiTwistedInput extends Conventions {
  q: Scalar;
  /** The length of every block, or of each. */
  m: Scalar | readonly Scalar[];
  /** The shift constant of every block, or of each; 1 if left out. */
  a?: Scalar | readonly Scalar[] | undefined;
  blocks: Blocks;
  /** Extra columns, with a row for each row of the generator matrix or for each generator. */
  tail?: MatrixInput | undefined;
}

export type AnyCodeInput = CodeInput | NamedCodeInput | MatrixCodeInput | QuasiTwistedInput;

export interface Matrices {
  generator: number[][];
  check: number[][];
}

/** What a proof of a distance is asked for. */
export interface ProofOptions {
  /** Stop at the first word lighter than this. */
  target?: Scalar | undefined;
  /** Stop once d is proved to be at least this, or a lighter word is found. 0 asks for d itself. */
  atLeast?: Scalar | undefined;
  /** Use this method alone. */
  method?: Method | undefined;
  /** Do only this share of the proof; the index counts from 0. */
  shard?: { index: number; count: number } | undefined;
}

/** A code, or a saved proof to go on with: the object, or the text of its file. */
export type DistanceInput = (AnyCodeInput | { resume: SavedProof | string }) & ProofOptions;

export interface DistanceResult extends Bounds, Pick<Progress, "elapsed" | "secondsLeft"> {
  /** As JSON, this is the file of the proof. */
  saved: SavedProof;
}

export interface DistanceProgress extends Bounds {
  /** A checkpoint of the proof as of this report. It works after the call has ended, too. */
  save: () => Promise<SavedProof>;
}

/** A binary polynomial, or the name of a CRC. */
export type CrcInput = Conventions & { g: Sequence; q?: Scalar | undefined };

export interface MergeInput {
  proofs: readonly (SavedProof | string)[];
  /** What the remarks call them. */
  names?: readonly string[] | undefined;
}

export interface MergedProofs extends Bounds {
  /** The joined proof, which can go on with whatever is left. */
  saved: SavedProof;
  /** A sentence for each shard that is missing, unfinished, repeated or foreign. */
  remarks: string[];
}

/** A property under the Hermitian form, for a square q. */
export type HermitianProperty =
  "hermitianSelfOrthogonal" | "hermitianDualContaining" | "hermitianSelfDual" | "hermitianLcd";

export interface PartitionInput extends FamilyInput {
  k?: Range | undefined;
  /** Cut each class down to its codes that have these properties, and leave out the classes that have none. */
  properties?: readonly (Exclude<Property, "twoWeight"> | HermitianProperty)[] | undefined;
  /** Merge affine classes into true ones. */
  exact?: boolean | undefined;
  /** Stop at this many affine classes; without it, too many are refused. */
  limit?: number | undefined;
}

export interface CodeClass {
  g: number[];
  k: number;
  size: number;
  /** Those of this representative; for q > 3 another member's may differ. */
  properties: Readonly<Properties>;
}

export interface Partition {
  classes: CodeClass[];
  /** With `exact`, the number of pairs of classes that may yet be equivalent; otherwise 0. */
  undecided: number;
  /** False if `limit` or `seconds` cut the list short. */
  complete: boolean;
  /** With `exact`, proved bounds on the number of true classes, with no upper one unless the list is complete; otherwise the number listed. */
  lower: number;
  upper: number;
}

export interface PartitionProgress {
  /** The affine classes found since the last report, in no fixed order. */
  classes: CodeClass[];
  lower: number;
  upper: number;
}

/** A table of best known codes. */
export interface Table {
  q: number;
  name: string;
  date: string;
  /** n, k, lower, upper (0 if not given) for each entry in turn, sorted by n and k. */
  rows: ArrayLike<number>;
  /** `codetables.de`, if it was read from that site's page or grid. */
  site?: string;
  /** A sentence for each kind of entry that was left out or mended, or is weak. */
  remarks?: string[];
}

export interface TableInput {
  q: Scalar;
  /** The text or the bytes of a CSV or TSV file, or of a table of codetables.de: its saved page, or its copied text. */
  data: string | ArrayBuffer | Uint8Array;
  name?: string | undefined;
  date?: string | undefined;
}

/** What an [n, k] code is held against. */
export interface Standing {
  bounds: UpperBounds;
  /** The entry of the given table, or else of Brouwer's. */
  known: { lower: number; upper: number | null; table: string; date: string } | null;
  /** The page for these parameters at codetables.de, where it has one. */
  link: string | null;
}

/** `best` keeps the best code of each (n, k); the others drop codes below, or not above, the table. */
export type Goal = "best" | "match" | "beat";

export interface NewSearch extends Conventions {
  q: Scalar;
  n: Range;
  a?: Scalar | undefined;
  k?: Range | undefined;
  properties?: readonly (Property | HermitianProperty)[] | undefined;
  /** Take the codes that contain their dual, and keep the one whose quantum code has the greatest distance. */
  rank?: "hermitian" | "css" | undefined;
  goal?: Goal | undefined;
  /**
   * The work for each code, in *standard seconds*: what one worker of the reference machine does in a second. This
   * machine may take more or less time for it, but gets the same results. Default 10.
   */
  secondsPerCode?: number | undefined;
  table?: Table | undefined;
}

export type SearchInput = (NewSearch | { resume: SavedSearch }) & {
  /** Do only this share of the pairs (n, k); the index counts from 0. */
  shard?: { index: number; count: number } | undefined;
};

export interface SearchCode extends Found, Standing {
  q: number;
  n: number;
  k: number;
  /** Codes that ran out of time and may yet be better. */
  rivals: Found[];
  /** Whether all classes of this (n, k) were tried. */
  done: boolean;
  /** With `rank`, its quantum code. The other fields are still those of the classical code. */
  quantum?: FoundQuantum;
}

export interface SearchResult {
  q: number;
  codes: SearchCode[];
  complete: boolean;
  /** The number of classes looked at. */
  classes: number;
  /** The number of codes left out because time did not settle whether they have two weights. */
  unsettled: number;
  /** As JSON, this is the file of the search. */
  saved: SavedSearch;
}

export interface SearchProgress {
  search: SearchDefinition;
  /** The state that has just changed, and its best code. */
  cell: Cell;
  code: SearchCode | null;
  classes: number;
  /** A checkpoint of the whole search. */
  save(): SavedSearch;
}

export interface NestedInput extends FamilyInput {
  k?: Range | undefined;
  /** The greatest length of the auxiliary code. Default 4. */
  extra?: Scalar | undefined;
  /** In standard seconds, as for a search. Default 2. */
  secondsPerCode?: number | undefined;
}

export interface NestedResult {
  codes: Nested[];
  complete: boolean;
  /** The number of distances that the time limit left as intervals. */
  open: number;
}

export interface ModifyInput extends CodeInput {
  /** How many coordinates may be shortened at once. Default 1. */
  shortenLimit?: Scalar | undefined;
  /** How many steps to take where no table has a distance to beat. Default 3. */
  depth?: Scalar | undefined;
  table?: Table | undefined;
}

export type AnyModifyInput = AnyCodeInput & Omit<ModifyInput, keyof CodeInput>;

export type ExportFormat = "csv" | "json" | "latex" | "magma" | "gap" | "sage" | "codetables";

/** A result to export: a constacyclic code by a and g, or any code by its matrix. */
export interface ExportedCode {
  n: number;
  k: number;
  a?: number;
  g?: readonly number[];
  matrix?: readonly (readonly number[])[] | null;
  /** A find keeps its recipe beside its matrix. */
  m?: number;
  blocks?: readonly (readonly (readonly number[])[])[];
  tail?: readonly (readonly number[])[] | number;
  name?: string | number;
  size?: number;
  lower?: number;
  upper?: number;
  properties?: Properties;
  known?: Standing["known"];
}

type WithoutField<Code> = Code extends unknown ? Omit<Code, "q"> : never;

export interface ExportInput extends Conventions {
  q: Scalar;
  /** Results; or codes as other methods take them, which are exported by their generator matrices. */
  codes: readonly (
    | ExportedCode
    | (WithoutField<AnyCodeInput> & Pick<ExportedCode, "name" | "lower" | "upper" | "properties" | "known">)
  )[];
  format: ExportFormat;
}
