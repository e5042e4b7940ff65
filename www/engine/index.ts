/** The package's entry for browsers. */
import { type Calculator, openCalculator } from "./calculator.js";
import { CalculatorError } from "./errors.js";
import type { CalculatorOptions } from "./pool-size.js";
import type { FromWorker, Platform } from "./protocol.js";
import { browserFault } from "./support.js";

export * from "./public.js";

/** A phone ends a tab long before its memory is full. */
const PHONE_MEMORY_LIMIT = 360e6;
/** For browsers that do not tell. */
const USUAL_GIGABYTES = 8;

let workerUrl: string | undefined;

const browser: Platform = {
  get cores() {
    return navigator.hardwareConcurrency || 2;
  },
  get memoryLimit() {
    const bytes = 1e9 * ((navigator as { deviceMemory?: number }).deviceMemory ?? USUAL_GIGABYTES);
    // An iPad calls itself a Mac.
    const isTablet = navigator.userAgent.includes("Macintosh") && navigator.maxTouchPoints > 1;
    return isTablet || /Mobi|Android/.test(navigator.userAgent) ? Math.min(bytes / 8, PHONE_MEMORY_LIMIT) : bytes / 4;
  },
  spawn(source, onMessage, onDeath) {
    // A blob has the page's origin, wherever the script came from.
    workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === "ready" && data.lock)
        (navigator as { locks?: LockManager }).locks
          ?.request(data.lock, () => onDeath("it was ended"))
          .catch(() => undefined);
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
  const fault = browserFault();
  return fault === null ? openCalculator(browser, options) : Promise.reject(new CalculatorError("unavailable", fault));
}
