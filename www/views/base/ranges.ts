/** Ranges such as 10-50, which the engine reads. */
import { type Calculator, CalculatorError } from "../../engine/public.js";
import type { Inputs } from "./view.js";

/**
 * The ends of the range in an input, or from 0 to the greatest length if it is blank. It is read as the dimensions of a
 * sweep, since those are reported as they were given.
 */
export async function readRange(calc: Calculator, inputs: Inputs, name: string): Promise<[number, number]> {
  try {
    const k = inputs[name]?.trim() ? inputs[name] : undefined;
    const [from, to] = (await calc.search({ q: 2, n: 1, k }, { seconds: 0 })).saved.search.k;
    return [k === undefined ? 0 : from, to];
  } catch (error) {
    if (!(error instanceof CalculatorError && error.input === "k")) throw error;
    throw new CalculatorError(error.code, error.message, name, error.position);
  }
}
