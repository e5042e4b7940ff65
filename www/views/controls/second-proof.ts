/** A second proof of a bound, on a relabelled code. */
import { html, nothing, type TemplateResult } from "lit";
import type { Calculator, Verified, VerifyInput, VerifyResult } from "../../engine/public.js";
import { duration, sentence } from "../../text/math.js";
import { Panel, type View } from "../base/view.js";
import { button } from "./controls.js";

export class SecondProof extends Panel {
  private outcome: { lower: VerifyInput["lower"]; verified: Verified | null } | undefined;
  /** The proof as it stands before any work. Its cost depends on its seed. */
  private plan: VerifyResult | undefined;

  /** @param label What its progress bar says. */
  constructor(
    view: View,
    private readonly label = "Proving it again",
  ) {
    super(view);
  }

  get isRunning(): boolean {
    return this.view.isBusy(this.label);
  }

  get verdict(): Verified["verdict"] | undefined {
    return this.outcome?.verified?.verdict;
  }

  /** Finds how long the proof of a claim should take, for the offer to tell. */
  estimate(claim: VerifyInput): void {
    this.view.launch(async (calc, signal) => {
      this.plan ??= await calc.verify(claim, { signal, seconds: 0 });
    });
  }

  start(claim: VerifyInput): void {
    this.view.launch(async (calc: Calculator, signal: AbortSignal) => {
      if (this.isRunning) return;
      const input = { ...claim, seed: this.plan?.seed };
      const verified = await this.view.watch(this.label, calc.verify, input, { signal, seconds: Infinity });
      this.outcome = { lower: claim.lower, verified };
    });
  }

  private outlook(): string | typeof nothing {
    if (!this.plan) return nothing;
    const { left } = this.plan;
    if (left === null) return "That is out of reach here.";
    if (left < 1) return "That should take a second or less.";
    return `That should take about ${duration(left)} on one core, and less on several.`;
  }

  /** The offer to prove a claim, or what came of it. */
  render(claim: VerifyInput): TemplateResult {
    const { outcome } = this;
    if (this.isRunning) return html`Under way.`;
    const verified = outcome?.lower === claim.lower ? outcome.verified : null;
    if (verified?.verdict === "confirmed") return sentence(`confirmed ${verified.how}: ${verified.reason}`);
    if (verified?.verdict === "refuted")
      return html`<span class="error">${sentence(`refuted: ${verified.reason}`)}</span>`;
    return html`${button("Prove it again", () => this.start(claim))} on a randomly relabelled equivalent code.
    ${this.outlook()}`;
  }
}
