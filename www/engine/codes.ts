/** Exports of codes, with a generator matrix for those that are given without one. */
import { exportCodes, FORMATS } from "../export/formats.js";
import { CalculatorError } from "./errors.js";
import { ANY_CODE, choice, CONVENTIONS, isArray, toInputs } from "./inputs.js";
import { checkKeys, hasOtherKeys } from "./keys.js";
import type { Run } from "./run.js";
import type { Conventions, ExportedCode, ExportInput } from "./types.js";

type Listed = ExportInput["codes"][number];

/** Results that do not name their field come in lists from one family, so the first few tell it. */
const SAMPLE = 4;

const isObject = (code: Listed | null): code is Listed => typeof code === "object" && code !== null;

/** A find or a candidate of a hunt. */
const isHunted = (code: Listed): boolean => "beats" in code && "word" in code;

const hasConventions = (input: object): boolean => CONVENTIONS.some((name) => (input as Conventions)[name] != null);

/** A result has its n and k, and is under no convention. Any other object is taken as the input of a code. */
const isInput = (code: Listed): boolean =>
  !("k" in code) || "blocks" in code || "check" in code || isHunted(code) || hasConventions(code);

const refusal = (index: number, cause: string): CalculatorError =>
  new CalculatorError("invalid", `code ${index} ${cause}`, "codes", index);

/** Refuses a code that is over another field than q. */
async function checkFields(run: Run, q: number, codes: readonly Listed[]): Promise<void> {
  const checked = new Set<unknown>([q]);
  let sampled = 0;
  for (const [index, code] of codes.entries()) {
    if (!isObject(code)) continue;
    const own = "q" in code ? code.q : undefined;
    if (own != null && !checked.has(own)) {
      const field = await run.call("field", toInputs(code, ["q"]));
      if (field.q !== q) throw refusal(index, `is over GF(${field.q}), but q is ${q}`);
      checked.add(own);
    } else if (own == null && sampled < SAMPLE && "g" in code && !isInput(code)) {
      sampled++;
      await run.call("code", toInputs({ ...code, q }, ["q", "n", "a", "g"])).catch((fault: unknown) => {
        if (fault instanceof CalculatorError && fault.code === "not-divisor")
          throw refusal(index, `is no code over GF(${q}): ${fault.message}`);
      });
    }
  }
}

/** A code with its generator matrix: beside the recipe of a find, and else in place of the inputs that gave it. */
async function withMatrix(run: Run, q: number, code: Listed, index: number): Promise<ExportedCode> {
  if ("word" in code && hasConventions(code))
    throw refusal(index, "is a result, and those are exported without conventions");
  if (!isHunted(code) && hasOtherKeys("export.codes", code)) await checkKeys(run, "export.codes", code);

  const inputs = toInputs({ ...code, q }, ANY_CODE);
  const matrix = await run.call("generator_matrix", inputs);
  const n = matrix[0]?.length ?? (await run.call("any_code", inputs)).n;
  const names: readonly string[] = isHunted(code) ? [] : ANY_CODE;
  const others = Object.fromEntries(Object.entries(code).filter(([name]) => !names.includes(name)));
  return { ...others, n, k: matrix.length, matrix };
}

export async function exportAny(run: Run, input: ExportInput): Promise<string> {
  const field = await run.call("field", toInputs(input, ["q", ...CONVENTIONS]));
  const format = choice("format", input.format, FORMATS);
  let codes = input.codes;
  if (!isArray(codes)) throw new CalculatorError("invalid", "codes must be an array", "codes");

  // A code's own conventions come before those of the call.
  const conventions = Object.fromEntries(toInputs(input, CONVENTIONS));
  if (hasConventions(input)) codes = codes.map((code) => (isObject(code) ? { ...conventions, ...code } : code));
  await checkFields(run, field.q, codes);

  const needsMatrix = (code: Listed): boolean => isObject(code) && isInput(code);
  if (codes.some(needsMatrix))
    codes = await Promise.all(
      codes.map(async (code, i) => (needsMatrix(code) ? withMatrix(run, field.q, code, i) : code)),
    );
  return exportCodes(field, codes as readonly ExportedCode[], format);
}
