/** How many workers a calculator has, and how much memory they share. */
import { CalculatorError } from "./errors.js";
import { checkOptions, numberOption } from "./inputs.js";
import type { Platform } from "./protocol.js";

const MAX_WORKERS = 256;
/** What a worker takes while it builds the largest table that the planner allows. */
const WORKER_BYTES = 120e6;
const IDLE_SECONDS = 15;

export interface CalculatorOptions {
  /** Default: one for each core, as far as `memoryLimit` allows. */
  workers?: number | undefined;
  /** The bytes that all workers together may take. Default: a share of the device's memory, or what `workers` need. */
  memoryLimit?: number | undefined;
  /** A worker that has had nothing to do for this long is ended. Default 15. */
  idleSeconds?: number | undefined;
}

export interface PoolSize {
  /** How many calls one job may have under way. */
  lanes: number;
  /** The most workers. One beyond the lanes keeps short calls from waiting on a long job. */
  capacity: number;
  memoryLimit: number;
  idleSeconds: number;
}

export function poolSize(platform: Platform, options: CalculatorOptions): PoolSize {
  checkOptions(options, ["workers", "memoryLimit", "idleSeconds"]);
  const isChosen = options.workers != null;
  const wanted = Math.floor(numberOption("workers", options.workers, Math.min(platform.cores, MAX_WORKERS), 1));
  if (wanted > MAX_WORKERS)
    throw new CalculatorError("limit", `workers is past the limit of ${MAX_WORKERS}`, "workers");

  const defaultLimit = Math.max(platform.memoryLimit, (isChosen ? wanted : 1) * WORKER_BYTES);
  const memoryLimit = numberOption("memoryLimit", options.memoryLimit, defaultLimit, WORKER_BYTES);
  const affordable = Math.floor(memoryLimit / WORKER_BYTES);
  return {
    lanes: Math.min(wanted, affordable),
    capacity: Math.min(isChosen ? wanted : wanted + 1, affordable),
    memoryLimit,
    idleSeconds: numberOption("idleSeconds", options.idleSeconds, IDLE_SECONDS),
  };
}
