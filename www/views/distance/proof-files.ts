/** Saved proofs of either kind: checking and merging them, and the inputs that ask for one. */
import type * as Api from "../../engine/public.js";
import { type Calculator, CalculatorError } from "../../engine/public.js";
import { fingerprint } from "../../engine/saved-search.js";
import { expecting, type Inputs } from "../base/view.js";
import { codeInputs } from "../controls/code-facts.js";
import { matrixInputs, shortenedInputs } from "../controls/code-form.js";
import { quantumInputs, sparseText } from "../controls/sparse-inputs.js";
import type { AnyProof } from "../storage/kept-proofs.js";

const QUANTUM_FORMAT = "constacyclic-quantum-proof";

type SavedCode = Api.SavedProof["proof"]["code"];

export const isQuantumProof = (file: AnyProof): file is Api.SavedQuantumProof => file.format === QUANTUM_FORMAT;

/** Whether the pair was given as checks, which tells which type of error its code has. */
const isOfChecks = (file: Api.SavedQuantumProof): boolean => file.proof.asChecks ?? file.version === 2;

/** The code that a proof is about, as it was read. */
export function subjectOf(file: AnyProof): string {
  const { q, n, code } = file.proof;
  if (!isQuantumProof(file)) return fingerprint([q, n, code]);
  const { subcode, construction, checks, stabiliser, torus } = file.proof;
  return fingerprint([q, n, code, isOfChecks(file), subcode, construction, checks, stabiliser, torus]);
}

/** The proof in one file, or the merge of a list of them, whose first tells the kind. */
export function resumedProof(
  calc: Calculator,
  resume: Api.Saved<AnyProof>,
  names?: string[],
): Promise<{ saved: AnyProof; remarks: string[] }> {
  const [first = ""] = [resume].flat();
  const isQuantum = typeof first === "string" ? first.includes(QUANTUM_FORMAT) : isQuantumProof(first);
  return calc[isQuantum ? "quantum" : "distance"]({ resume, names }, { seconds: 0 });
}

function inputsOfCode(field: Api.FieldReport, n: number, code: SavedCode): Inputs {
  if ("constacyclic" in code) return { by: "g", ...codeInputs(field, { n, ...code.constacyclic }) };
  if ("checks" in code) return { by: "check", q: `${field.q}`, check: sparseText(field, { n, ...code.checks }) };
  return "shortened" in code ? shortenedInputs(field, n, code.shortened.g) : matrixInputs(field, n, code.linear.matrix);
}

/** A subcode is given as its code is. So unless both are ideals of one ring, both are written as matrices. */
async function inputsOfPair(calc: Calculator, field: Api.FieldReport, n: number, pair: SavedCode[]): Promise<Inputs> {
  const [code = {}, subcode = {}] = pair.map((each) => inputsOfCode(field, n, each));
  if (code.a && code.a === subcode.a) return { ...code, subcode: subcode.g ?? "" };

  const asMatrix = async ({ by, ...inputs }: Inputs): Promise<Inputs> =>
    inputs.matrix ? { by: "matrix", ...inputs } : matrixInputs(field, n, (await calc.matrices(inputs)).generator);
  return { ...(await asMatrix(code)), subcode: (await asMatrix(subcode)).matrix ?? "" };
}

const belongsIn = (tab: string, subject: string): CalculatorError =>
  new CalculatorError("file", `This proof is of ${subject}: open it in the tab ${tab}`, "resume");

/** The checks H_X and H_Z of a saved CSS code. */
async function inputsOfChecks(calc: Calculator, field: Api.FieldReport, file: Api.SavedQuantumProof): Promise<Inputs> {
  const { q = "", hx, hz = "" } = quantumInputs(field, await calc.stabiliser({ resume: file }));
  if (hx === undefined) throw belongsIn("Quantum", "a code that is given by its stabiliser");
  return { by: "check", q, check: hx, subcode: hz };
}

/** A file of version 1 may hold a code of its pair by the dual, which the inputs of a pair cannot say. */
async function inputsOfCss(
  calc: Calculator,
  field: Api.FieldReport,
  file: Api.SavedQuantumProof,
  pair: SavedCode[],
): Promise<Inputs> {
  if (isOfChecks(file)) return inputsOfChecks(calc, field, file);
  const inputs = await inputsOfPair(calc, field, file.proof.length, pair);
  const { by, ...given } = inputs;
  const fault = await calc.stabiliser(given).catch(expecting(() => true));
  return fault instanceof CalculatorError && fault.input === "subcode" ? inputsOfChecks(calc, field, file) : inputs;
}

/** The bound and the shard that a proof was asked for. */
function askedOf(file: AnyProof): Inputs {
  const { atLeast = 0, shard } = (isQuantumProof(file) ? file.proof.sectors[0]?.[0] : file.proof) ?? {};
  return { ...(atLeast > 0 && { "at-least": `${atLeast}` }), ...(shard && { shard: `${shard.index}/${shard.count}` }) };
}

/** The inputs of the Code view that ask for a saved proof. */
export async function inputsForProof(calc: Calculator, file: AnyProof): Promise<Inputs> {
  const [field, asked] = [await calc.field({ q: file.proof.q }), askedOf(file)];
  if (!isQuantumProof(file)) return { ...inputsOfCode(field, file.proof.n, file.proof.code), ...asked };

  const { length, code, subcode, construction } = file.proof;
  if (!code) return { ...(await inputsOfChecks(calc, field, file)), ...asked };
  const codes = subcode ? await inputsOfCss(calc, field, file, [code, subcode]) : inputsOfCode(field, length, code);
  return { ...codes, construction, ...asked };
}

/** Those of the Quantum view. It takes no proof whose words are over another field than the qudits’. */
export async function quantumInputsForProof(calc: Calculator, file: AnyProof): Promise<Inputs> {
  if (!isQuantumProof(file)) throw belongsIn("Code", "a classical code");
  if (file.proof.q !== file.proof.alphabet) throw belongsIn("Code", "a Hermitian construction");
  const [field, rows] = await Promise.all([calc.field({ q: file.proof.q }), calc.stabiliser({ resume: file })]);
  return { ...quantumInputs(field, rows), ...askedOf(file) };
}
