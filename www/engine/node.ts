/** The package's entry for Node. */
import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { type Calculator, openCalculator } from "./calculator.js";
import type { CalculatorOptions } from "./pool-size.js";
import type { Platform } from "./protocol.js";

export * from "./public.js";

/** What the worker needs of a web worker's scope. */
const PRELUDE = `const { parentPort } = require("node:worker_threads");
const self = { postMessage: (message) => parentPort.postMessage(message) };
parentPort.on("message", (data) => self.onmessage({ data }));
`;

const node: Platform = {
  cores: availableParallelism(),
  // In a container, the limit is not the machine's memory.
  memoryLimit: Math.min(totalmem(), process.constrainedMemory() || Infinity) / 4,
  spawn(source, onMessage, onDeath) {
    const worker = new Worker(PRELUDE + source, { eval: true, execArgv: [] });
    worker.on("message", onMessage);
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", () => onDeath("it exited"));
    return {
      post: (message) => worker.postMessage(message),
      hold: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};

/** Starts a calculator on worker threads. */
export function createCalculator(options: CalculatorOptions = {}): Promise<Calculator> {
  return openCalculator(node, options);
}
