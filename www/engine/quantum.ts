/** Schedules the distance of a quantum code. */
import type { QuantumBounds, Stabiliser } from "./generated/constacyclic.js";
import { isArray, QUANTUM_CODE, toInputs } from "./inputs.js";
import { namedProofs, parsedFile, proofInputs, prove } from "./proofs.js";
import type { Quantum, QuantumInput, QuantumProgress, QuantumResult, StabiliserInput } from "./quantum-types.js";
import type { Run } from "./run.js";

const flattened = ({ size, bounds, ...others }: QuantumBounds): Quantum => ({ ...size, ...bounds, ...others });

export async function quantum(run: Run<QuantumProgress>, input: QuantumInput): Promise<QuantumResult> {
  const { resume, names } = "resume" in input ? input : { resume: undefined, names: undefined };
  const merged = isArray(resume) ? await run.call("merge_quantum", ...namedProofs(resume as unknown[], names)) : null;
  const file = merged?.saved ?? parsedFile(resume, "proof", "resume");

  const inputs = proofInputs(input, QUANTUM_CODE);
  const first =
    file == null
      ? await run.call("begin", "quantum", inputs, run.lanes)
      : await run.call("resume_quantum", file, inputs, run.lanes);
  const result = await prove(run, "quantum", first, {
    isResumed: file != null,
    read: (report) => flattened(report as QuantumBounds),
    save: (call, state) => call("save_quantum", state),
  });
  return { ...result, remarks: merged?.remarks ?? [] };
}

export function stabiliser(run: Run, input: StabiliserInput): Promise<Stabiliser> {
  const inputs = toInputs(input, QUANTUM_CODE);
  const file = "resume" in input ? parsedFile(input.resume, "proof", "resume") : null;
  return file == null ? run.call("stabiliser", inputs) : run.call("saved_stabiliser", file, inputs);
}
