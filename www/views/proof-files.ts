/** Saved proofs of either kind: checking and merging them, and the inputs that ask for one. */
import type { Calculator, FieldReport, SavedProof, SavedQuantumProof } from "../engine/public.js";
import { fingerprint } from "../engine/saved-search.js";
import { codeInputs } from "./code-facts.js";
import { matrixInputs, shortenedInputs } from "./code-form.js";
import type { AnyProof } from "./kept-proofs.js";
import { only } from "./only.js";
import type { Inputs } from "./view.js";

const QUANTUM_FORMAT = "constacyclic-quantum-proof";

type SavedCode = SavedProof["proof"]["code"];

export const isQuantumProof = (file: AnyProof): file is SavedQuantumProof => file.format === QUANTUM_FORMAT;

const isQuantumFile = (file: AnyProof | string = ""): boolean =>
  typeof file === "string" ? file.includes(QUANTUM_FORMAT) : isQuantumProof(file);

/** The code that a proof is about, as it was read. */
export function subjectOf(file: AnyProof): string {
  const { q, n, code } = file.proof;
  return fingerprint(isQuantumProof(file) ? [q, n, code, file.proof.subcode, file.proof.construction] : [q, n, code]);
}

/** The proof in the text of a file. */
export async function checkedProof(calc: Calculator, resume: string): Promise<AnyProof> {
  return (await calc[isQuantumFile(resume) ? "quantum" : "distance"]({ resume }, { seconds: 0 })).saved;
}

/** The first file tells the kind. */
export function mergedProofs(
  calc: Calculator,
  files: readonly (AnyProof | string)[],
  names?: readonly string[],
): Promise<{ saved: AnyProof; remarks: string[] }> {
  return isQuantumFile(files[0])
    ? calc.quantum({ resume: files as SavedQuantumProof[], names }, { seconds: 0 })
    : calc.mergeProofs({ proofs: files as SavedProof[], names });
}

function inputsOfCode(field: FieldReport, n: number, code: SavedCode): Inputs {
  if ("constacyclic" in code) return { by: "g", ...codeInputs(field, { n, ...code.constacyclic }) };
  return "shortened" in code ? shortenedInputs(field, n, code.shortened.g) : matrixInputs(field, n, code.linear.matrix);
}

/** A subcode is given as its code is. So unless both are ideals of one ring, both are written as matrices. */
async function inputsOfPair(calc: Calculator, field: FieldReport, n: number, pair: SavedCode[]): Promise<Inputs> {
  const [code = {}, subcode = {}] = pair.map((each) => inputsOfCode(field, n, each));
  if (code.a && code.a === subcode.a) return { ...code, subcode: subcode.g ?? "" };

  const asMatrix = async (inputs: Inputs): Promise<Inputs> =>
    inputs.g
      ? matrixInputs(field, n, (await calc.matrices({ ...only(inputs, "n", "a"), g: inputs.g })).generator)
      : inputs;
  return { ...(await asMatrix(code)), subcode: (await asMatrix(subcode)).matrix ?? "" };
}

/** The inputs of the Code view that ask for a saved proof. */
export async function inputsForProof(calc: Calculator, file: AnyProof): Promise<Inputs> {
  const field = await calc.field({ q: file.proof.q });
  const { atLeast = 0, shard } = (isQuantumProof(file) ? file.proof.sectors[0]?.[0] : file.proof) ?? {};
  const asked = { "at-least": atLeast > 0 ? `${atLeast}` : "", shard: shard ? `${shard.index}/${shard.count}` : "" };
  if (!isQuantumProof(file)) return { ...inputsOfCode(field, file.proof.n, file.proof.code), ...asked };

  const { length, code, subcode, construction } = file.proof;
  const codes = subcode ? await inputsOfPair(calc, field, length, [code, subcode]) : inputsOfCode(field, length, code);
  return { ...codes, construction, ...asked };
}
