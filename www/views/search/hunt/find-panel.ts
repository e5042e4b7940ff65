/** One find of a hunt: its recipe, its evidence, what follows from it, and its second proof. */
import { html, nothing, type TemplateResult } from "lit";
import type { Consequence, FieldReport, Hunted, Standing } from "../../../engine/public.js";
import { element, parameters } from "../../../text/math.js";
import { elementText, packedText } from "../../../text/plain.js";
import type { Inputs, View } from "../../base/view.js";
import { codeInputs, openLinks } from "../../controls/code-facts.js";
import { fact } from "../../controls/controls.js";
import { exportButtons } from "../../controls/saving.js";
import { SecondProof } from "../../controls/second-proof.js";
import { polynomialValue, textValue } from "../../controls/values.js";
import { evidence } from "../../distance/distance-panel.js";

const LISTED_CONSEQUENCES = 24;

/** A code that a hunt has proved, with the entry of the table that it is held against, if there is one. */
export type ProvedCode = Hunted & Pick<Standing, "known">;

export function kindText({ a, m, blocks, tail }: Hunted): string {
  if (!blocks) return a === 1 ? "cyclic" : "constacyclic";
  const count = blocks[0]?.length ?? 0;
  const core = count === 1 ? `${a === 1 ? "cyclic" : "constacyclic"} of ${m}` : `${count} blocks of ${m}`;
  return `${core}${tail ? `, tail of ${tail[0]?.length}` : ""}`;
}

/** The inputs that give the code in another view. */
function inputsOf(field: FieldReport, { n, a, g = [], m, blocks, tail = [] }: Hunted): Inputs {
  if (!blocks) return codeInputs(field, { n, a, g });
  const word = (symbols: readonly number[]): string => packedText(field, symbols) || "0";
  return {
    q: `${field.q}`,
    m: `${m}`,
    a: elementText(field, a),
    blocks: blocks.map((generator) => generator.map(word).join(", ")).join(";\n"),
    tail: tail.map((row) => row.map((c) => elementText(field, c)).join(" ")).join("\n"),
  };
}

function stepsText({ extend, shorten, puncture, subcode }: Consequence): string {
  const steps = Object.entries({ extend, shorten, puncture, "subcode by": subcode });
  return steps.flatMap(([name, times]) => (times > 0 ? [`${name} ${times}`] : [])).join(", ");
}

export class FindPanel {
  private readonly secondProof: SecondProof;

  constructor(
    private readonly view: View,
    private readonly field: FieldReport,
    private readonly code: ProvedCode,
  ) {
    this.secondProof = new SecondProof(view);
  }

  private consequences(): TemplateResult | typeof nothing {
    const { q, consequences } = this.code;
    if (consequences.length === 0) return nothing;
    const item = (derived: Consequence, index: number): TemplateResult =>
      html`${index > 0 ? "; " : ""}<span class="whole"
          >[${derived.n}, ${derived.k}, ≥ ${derived.lower}]<sub>${q}</sub></span
        >
        <span class="aside">(${stepsText(derived)})</span>`;
    const more = consequences.length - LISTED_CONSEQUENCES;
    const listed = consequences.slice(0, LISTED_CONSEQUENCES).map(item);
    return fact("gives", html`<div>${listed}${more > 0 ? `; and ${more} more` : ""}</div>`);
  }

  render(): TemplateResult {
    const { code, field, view } = this;
    const inputs = inputsOf(field, code);
    const { known } = code;
    const standing =
      known &&
      `It ${code.lower > known.lower ? "beats" : "does not beat"} ${known.lower} in ${known.table} (${known.date}).`;
    return html`<section class="find" aria-label="Evidence for [${code.n}, ${code.k}]">
      <h2>${parameters(code.q, code.n, code.k, code)}</h2>
      ${standing ? html`<p>${standing}</p>` : nothing}
      <dl>
        <dt>recipe</dt>
        <dd>
          ${kindText(code)}, with <i>a</i> = ${element(field, code.a)}:
          ${inputs.blocks ? textValue("the blocks", inputs.blocks) : polynomialValue(field, "g", code.g ?? [])}
          ${inputs.tail ? html`The rows of the tail: ${textValue("the tail", inputs.tail.replaceAll("\n", "; "))}` : nothing}
        </dd>
        ${evidence(field, code)}${this.consequences()}
        <dt>second proof</dt>
        <dd aria-live="polite">${this.secondProof.render(this.code)}</dd>
      </dl>
      ${exportButtons(view, `find-q${code.q}-n${code.n}-k${code.k}`, code.q, () => [code], true)}
      ${openLinks(view.host, ["code", "construct"], () => inputs)}
    </section>`;
  }
}
