/** The distance of a quantum code as the page proves it: a first look, and then a proof that is kept as it runs. */
import { nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import type { View } from "../base/view.js";
import type { LongProofs } from "../distance/long-proofs.js";
import { ProofRun } from "../distance/proof-run.js";
import type { AnyProof } from "../storage/kept-proofs.js";

const NARROWING = "Narrowing the quantum distance";
const SECONDS = 30;

export class QuantumProof {
  private run: ProofRun<Api.QuantumBounds> | undefined;
  /** Whether it goes on from a file, or from what the browser has kept. */
  isResumed = false;

  /** @param look What `quantum` gives for the input in no time. */
  constructor(
    private readonly view: View,
    readonly input: Api.QuantumCodeInput,
    private look: Api.QuantumResult,
  ) {}

  get found(): Api.QuantumBounds {
    return this.run?.bounds ?? this.look;
  }

  get isRunning(): boolean {
    return this.view.isBusy(NARROWING);
  }

  /** Finds what is asked and what is kept. `onResult` hears of the end of each run. */
  async prepare(
    calc: Api.Calculator,
    proofs: LongProofs,
    onResult?: (result: Api.QuantumBounds) => void,
  ): Promise<void> {
    const { input, look } = this;
    const subject = { input, n: look.n, k: look.k, isQuantum: true, begin: () => Promise.resolve(look.saved) };
    const assignment = await proofs.assignment(calc, subject);
    const { resume } = assignment;
    this.isResumed = resume !== undefined;
    // What was proved before shows from the start. A file that does not open is left to the run, which starts afresh.
    if (resume) this.look = await calc.quantum({ ...input, resume }, { seconds: 0 }).catch(() => look);

    // Beside a saved proof, the inputs say which of its errors are of X type.
    const fileStem = `quantum-proof-q${look.alphabet}`;
    const question = { label: NARROWING, fileStem, method: calc.quantum, input, onResult };
    this.run = new ProofRun<Api.QuantumBounds>(this.view, question, assignment);
  }

  async start(signal: AbortSignal): Promise<void> {
    await this.run?.start(signal, SECONDS);
  }

  /** The file of the proof as it stands. */
  async save(): Promise<AnyProof> {
    return (await this.run?.save?.()) ?? this.look.saved;
  }

  outlook(): TemplateResult | typeof nothing {
    return this.run?.outlook() ?? nothing;
  }
}
