/** One find of a hunt: its recipe, its evidence, what follows from it, and its second proof. */
import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { Consequence, FieldReport } from "../../../engine/public.js";
import { term } from "../../../text/glossary.js";
import { element } from "../../../text/math.js";
import { fileTag } from "../../base/tables.js";
import type { View } from "../../base/view.js";
import { openLink, openLinks } from "../../controls/code-facts.js";
import { button, fact } from "../../controls/controls.js";
import { exportButtons } from "../../controls/saving.js";
import { SecondProof } from "../../controls/second-proof.js";
import { polynomialValue, textValue } from "../../controls/values.js";
import { evidence } from "../../distance/distance-panel.js";
import { bracketed, findParameters, kindText, openFind, type ProvedCode, recipeInputs } from "./find.js";

const LISTED_CONSEQUENCES = 24;

function stepsText({ extend, shorten, puncture, subcode }: Consequence): string {
  const steps = Object.entries({ extend, shorten, puncture, "subcode by": subcode });
  return steps.flatMap(([name, times]) => (times > 0 ? [`${name} ${times}`] : [])).join(", ");
}

export class FindPanel {
  readonly secondProof: SecondProof;
  private onDrawn: (section?: Element) => void = () => undefined;

  constructor(
    private readonly view: View,
    private readonly field: FieldReport,
    private readonly code: ProvedCode,
  ) {
    this.secondProof = new SecondProof(view, `Proving ${bracketed(code, code.n, code.k, code.lower)} again`);
    this.secondProof.estimate(code);
  }

  /** Brings it into sight when it is next drawn. The keyboard moves there too, past the rest of a long list. */
  reveal(): void {
    let isDue = true;
    this.onDrawn = (section) => {
      if (!(isDue && section instanceof HTMLElement)) return;
      isDue = false;
      queueMicrotask(() => {
        section.focus({ preventScroll: true });
        section.scrollIntoView({ block: "nearest" });
      });
    };
  }

  private standing(): TemplateResult | typeof nothing {
    const { lower, known } = this.code;
    if (!known) return nothing;
    const relation = lower > known.lower ? "beats" : lower === known.lower ? "equals" : "is below";
    return html`<p>It ${relation} ${known.lower} in ${known.table} (${known.date}).</p>`;
  }

  private recipe(): TemplateResult {
    const { code, field } = this;
    const { blocks, tail } = recipeInputs(field, code);
    return html`${code.alphabet ? html`The ${term("stabiliser")} over GF(${code.q}): ` : nothing}${kindText(code)}, with
      <i>a</i> = ${element(field, code.a)}:
      ${blocks ? textValue("the blocks", blocks) : polynomialValue(field, "g", code.g ?? [])}
      ${tail ? html`The rows of the tail: ${textValue("the tail", tail.replaceAll("\n", "; "))}` : nothing}`;
  }

  private consequences(): TemplateResult | typeof nothing {
    const { code } = this;
    const { consequences = [] } = code;
    if (consequences.length === 0) return nothing;
    const item = (derived: Consequence, index: number): TemplateResult =>
      html`${index > 0 ? "; " : ""}<span class="whole"
          >${bracketed(code, derived.n, derived.k, `≥ ${derived.lower}`)}<sub>${code.alphabet ?? code.q}</sub></span
        >
        <span class="aside">(${stepsText(derived)})</span>`;
    const more = consequences.length - LISTED_CONSEQUENCES;
    const listed = consequences.slice(0, LISTED_CONSEQUENCES).map(item);
    return fact("gives", html`<div>${listed}${more > 0 ? `; and ${more} more` : ""}</div>`);
  }

  private links(): TemplateResult | typeof nothing {
    const { code, field, view } = this;
    const inputs = recipeInputs(field, code);
    if (!code.alphabet || !view.host.open) return openLinks(view.host, ["code", "construct"], () => inputs);
    const inQuantum = button("Quantum", () => openFind(view, field, code), "link");
    const inCode = openLink(view.host, "Code", "code", () => ({ ...inputs, construction: "hermitian" }));
    return html`<span class="saves">Open in ${inQuantum}${inCode}</span>`;
  }

  /** `checks` tells of proofs that it has had beside the first, and `progress` stands below the offer of another. */
  render(checks?: TemplateResult, progress: unknown = nothing): TemplateResult {
    const { code, field, view } = this;
    const stem = `find-${fileTag(code)}-n${code.n}-k${code.k}`;
    const label = `Evidence for ${bracketed(code, code.n, code.k)}`;
    return html`<section class="find" tabindex="-1" aria-label=${label} ${ref(this.onDrawn)}>
      <h2>${findParameters(code)}</h2>
      ${this.standing()}
      <dl>
        ${fact("recipe", this.recipe())}${evidence(field, code)}${this.consequences()}
        ${checks ? fact("checks", checks) : nothing}
        <dt>${checks ? "your check" : "second proof"}</dt>
        <dd aria-live="polite">${this.secondProof.render(code)}</dd>
      </dl>
      ${progress}${exportButtons(view, stem, code.q, () => [code], true)} ${this.links()}
    </section>`;
  }
}
