/** The keys that each method takes. A call with any other is refused, unless that is a field of a result. */
import type { Calculator } from "./calculator.js";
import { CalculatorError } from "./errors.js";
import { ANY_CODE, CONVENTIONS, FAMILY, PAIR, PROOF, QUANTUM_CODE } from "./inputs.js";
import { OPTIONS, type Run } from "./run.js";

export type MethodName = Exclude<keyof Calculator, "memory" | "close"> | "export.codes";

const OWN = {
  code: ANY_CODE,
  matrices: [...ANY_CODE, "systematic", "form"],
  encode: [...ANY_CODE, "systematic", "message"],
  decode: [...ANY_CODE, "systematic", "word"],
  fit: [...FAMILY, "g", "h"],
  image: [...ANY_CODE, "e", "b"],
  compare: [...PAIR, "kind", "effort"],
  automorphisms: [...ANY_CODE, "kind", "effort"],
  partition: [...FAMILY, "k", "properties", "exact", "limit"],
  distance: [...ANY_CODE, ...PROOF, "resume"],
  mergeProofs: ["proofs", "names"],
  quantum: [...QUANTUM_CODE, ...PROOF, "resume", "names"],
  stabiliser: [...QUANTUM_CODE, "resume"],
  grade: [...FAMILY, "generators", "secondsPerCode"],
  weights: ANY_CODE,
  crcProfile: [...FAMILY, "g"],
  search: [...FAMILY, "k", "properties", "rank", "goal", "table", "secondsPerCode", "shard", "resume"],
  hunt: ["q", "n", "k", "table", "kinds", "seed", "secondsPerProof", "shard", "resume", "names", "prove"],
  candidateProof: ["hunt", "id"],
  verify: [...QUANTUM_CODE, "lower", "k", "upper", "word", "seed"],
  readTable: ["q", "data", "name", "date"],
  standing: ["q", "n", "k", "table"],
  constructionX: [...ANY_CODE, "subcode", "auxiliary"],
  searchConstructionX: [...FAMILY, "k", "extra", "secondsPerCode"],
  derive: [...ANY_CODE, "steps"],
  modify: [...ANY_CODE, "table", "shortenLimit", "depth"],
  export: ["q", ...CONVENTIONS, "format", "codes"],
  "export.codes": [...ANY_CODE, "name", "lower", "upper", "properties", "known"],
  exportGroup: [...ANY_CODE, "group", "format"],
};

/** The field and the family are those of any other call. */
const ANY = [...new Set([...FAMILY, ...Object.values(OWN).flat()])];

const INPUTS: Record<MethodName, readonly string[]> = { ...OWN, field: ANY, family: ANY };

const otherKeys = (method: MethodName, input: object): string[] =>
  Object.entries(input).flatMap(([key, value]) => (value == null || INPUTS[method].includes(key) ? [] : [key]));

export const hasOtherKeys = (method: MethodName, input: object): boolean => otherKeys(method, input).length > 0;

export async function checkKeys(run: Run<never>, method: MethodName, input: object): Promise<void> {
  const keys = otherKeys(method, input);
  const option = keys.find((key) => OPTIONS.includes(key));
  if (option) throw new CalculatorError("invalid", `${option} belongs in the second argument`, option);
  const stray = await run.call("stray_key", keys, [...INPUTS[method]], method === "search" || method === "hunt");
  if (stray) throw new CalculatorError("invalid", stray.message, stray.key);
}
