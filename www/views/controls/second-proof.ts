/** A second proof of a bound, on a relabelled code. */
import { html, type TemplateResult } from "lit";
import type { Calculator, Verified, VerifyInput } from "../../engine/public.js";
import { sentence } from "../../text/math.js";
import { Panel } from "../base/view.js";
import { button } from "./controls.js";

const VERIFYING = "Proving it again";

export class SecondProof extends Panel {
  private outcome: { lower: VerifyInput["lower"]; verified: Verified | null } | undefined;

  /** The offer to prove a claim, or what came of it. */
  render(claim: VerifyInput): TemplateResult {
    const { view, outcome } = this;
    const verify = async (calc: Calculator, signal: AbortSignal): Promise<void> => {
      const verified = await view.watch(VERIFYING, calc.verify, claim, { signal, seconds: Infinity });
      this.outcome = { lower: claim.lower, verified };
    };
    const verified = outcome?.lower === claim.lower ? outcome.verified : null;
    if (verified?.verdict === "confirmed") return sentence(`confirmed ${verified.how}: ${verified.reason}`);
    if (verified?.verdict === "refuted")
      return html`<span class="error">${sentence(`refuted: ${verified.reason}`)}</span>`;
    if (view.isBusy(VERIFYING)) return html`Under way.`;
    return html`${button("Prove it again", () => view.launch(verify))} on a randomly relabelled equivalent code.`;
  }
}
