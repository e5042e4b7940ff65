/** The package's entry for browsers. */
import { type Calculator, type CalculatorOptions, openCalculator } from "./calculator.js";
import type { FromWorker, Platform } from "./protocol.js";

export * from "./public.js";

let workerUrl: string | undefined;

const browser: Platform = {
  get cores() {
    return navigator.hardwareConcurrency || 2;
  },
  spawn(source, onMessage, onDeath) {
    // A blob has the page's origin, wherever the script came from.
    workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === "ready" && data.lock)
        navigator.locks.request(data.lock, () => onDeath("it was ended")).catch(() => undefined);
      onMessage(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || "it did not load");
    };
    return {
      post: (message) => worker.postMessage(message),
      hold: () => undefined,
      terminate: () => worker.terminate(),
    };
  },
};

/** Starts a calculator on web workers. */
export function createCalculator(options: CalculatorOptions = {}): Promise<Calculator> {
  return openCalculator(browser, options);
}
