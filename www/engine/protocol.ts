/** The messages between the pool and a worker, and the functions of src/wasm.rs that they call. */
import type { ErrorCode } from "./generated/api.js";

export type Value = string | number | Uint8Array | Value[];
export type Given =
  | { value: Value }
  | { json: string }
  | { table: [q: number, name: string, date: string, rows: Uint8Array, alphabet: number | undefined] };
export type Inputs = [name: string, given: Given][];

export interface Parameter {
  name: string;
  form: "value" | "flag" | "data" | "file" | "saved" | "table";
}

export interface Signature {
  name: string;
  parameters: Parameter[];
  /** The time of a call, unless the caller gives another; null for no limit. */
  seconds: number | null;
  /** Whether its reports can be saved. */
  saves: boolean;
}

export type Figures = [workers: number, seconds: number, elapsed: number, isWatched: number];

/** A call between two rounds. A report of progress and the result are JSON. A result alone comes as a string. */
export interface Round {
  state: Uint8Array;
  units: Uint8Array[];
  progress: string | null;
  result: string | null;
}

/** A part of a listing that is still to be walked. */
export type Branch = object;

export interface Functions {
  /** All signatures, as JSON. */
  methods: () => string;
  stray_key: (method: string, keys: string[]) => [key: string, message: string] | null;
  begin: (method: string, inputs: Inputs, figures: Figures) => Round | string;
  run: (method: string, unit: Uint8Array) => [outcome: Uint8Array, isUrgent: boolean];
  advance: (method: string, state: Uint8Array, outcomes: Uint8Array[], figures: Figures) => Round | string;
  save: (method: string, state: Uint8Array) => string;
  list: (
    inputs: Inputs,
    branch: Branch | null,
    count: number,
  ) => { n: number; packed: Uint8Array; rest: Branch[]; most: number };
  /** The size of the worker's wasm memory in bytes, which never shrinks. */
  memory: () => number;
}

export interface Fault {
  code: ErrorCode;
  message: string;
  input: string | null;
  position: number | null;
}

/** A `WebAssembly.Module`. That name would make users' programs depend on the DOM's types. */
export type CompiledWasm = object;

/** The wasm comes as gzip in Base64, until a worker has compiled it. */
export type ToWorker = { wasm: string | CompiledWasm } | { name: keyof Functions; args: unknown[] };

export type FromWorker =
  | { kind: "compiled"; module: CompiledWasm }
  /** With the name of a Web Lock that the worker holds for as long as it lives. */
  | { kind: "ready"; lock: string | null }
  | { kind: "taken" }
  /** An answer comes with the size of the worker's memory. */
  | { kind: "value"; value: unknown; bytes: number }
  | { kind: "fault"; fault: Fault; bytes: number }
  /** The worker cannot start, or its memory can no longer be trusted. */
  | { kind: "broken"; message: string };

/** A worker, as a browser or Node provides it. */
export interface Thread {
  post(message: ToWorker): void;
  /** Whether the thread should keep a Node process alive. */
  hold(isBusy: boolean): void;
  terminate(): void;
}

export interface Platform {
  cores: number;
  /** The memory that all workers together may take on this device, in bytes. */
  memoryLimit: number;
  spawn(source: string, onMessage: (message: FromWorker) => void, onDeath: (cause: string) => void): Thread;
}
