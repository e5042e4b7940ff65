/** The package's entry for Node. */
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type Calculator, type CalculatorOptions, openCalculator } from "./calculator.js";
import type { Platform } from "./protocol.js";

export * from "./public.js";

/** What the worker needs of a web worker's scope. */
const PRELUDE = `const { parentPort } = require("node:worker_threads");
const self = { postMessage: (message) => parentPort.postMessage(message) };
parentPort.on("message", (data) => self.onmessage({ data }));
`;

const node: Platform = {
  cores: availableParallelism(),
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
