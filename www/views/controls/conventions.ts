/** The inputs by which a user states what no text reveals. They stay folded away until they are wanted. */
import { html, nothing, type TemplateResult } from "lit";
import { CONVENTIONS } from "../../engine/inputs.js";
import type { FieldReport } from "../../engine/public.js";
import { math } from "../../text/math.js";
import { elementText } from "../../text/plain.js";
import { formName, type Inputs, type View } from "../base/view.js";
import { oneOf, type Vocabularies } from "../base/words.js";
import { field, select } from "./controls.js";
import { Disclosure } from "./disclosure.js";

const ORDERS = { "": "the lowest degree", descending: "the highest degree" };
const INTEGERS = { "": "not stated", elements: "elements (galois, MATLAB)", residues: "residues (Magma, Sage)" };

export const CONVENTION_KEYS = CONVENTIONS.map(formName);

export const CONVENTION_WORDS = {
  "coefficient-order": { words: ["ascending", "descending"] },
  integers: oneOf(INTEGERS),
} satisfies Vocabularies;

export const hasConventions = ({ inputs }: View): boolean => CONVENTION_KEYS.some((key) => inputs[key]?.trim());

/** The changes to make along with polynomials that the page writes itself, which follow no convention. */
export function withoutConventions(view: View, fieldReport: FieldReport, a: number): Inputs {
  const cleared = Object.fromEntries(CONVENTION_KEYS.map((key) => [key, ""]));
  return hasConventions(view) ? { ...cleared, a: elementText(fieldReport, a) } : {};
}

/** Whether a convention is stated, or is asked for by a refusal. */
const isWanted = (view: View): boolean =>
  hasConventions(view) || /\bstate (the|that|what) /.test(view.fault?.message ?? "");

/** The conventions for the elements of a field. */
export const fieldConventions = (view: View): TemplateResult =>
  html`${select(view, "integers", "Large integers are", INTEGERS)}
  ${field(view, "field-polynomial", "Field polynomial", { placeholder: "Conway’s" })}`;

export class ConventionsPanel extends Disclosure {
  constructor(view: View) {
    super(view, () => isWanted(view));
  }

  private fields(fieldReport: FieldReport | undefined): TemplateResult {
    const { view } = this;
    const isOwnField = fieldReport && !view.isStale && view.inputs["field-polynomial"]?.trim();
    const root = isOwnField ? math(` The root of yours is ${elementText(fieldReport, fieldReport.root)}.`) : nothing;
    return html`${select(view, "coefficient-order", "Lists start at", ORDERS)}${fieldConventions(view)}
      ${field(view, "crc", "CRC width", { placeholder: "none" })}
      <p class="aside wide">
        With a CRC width, a mask such as 0x1021 lacks its top bit; or write <code>reversed</code> or
        <code>koopman</code> there. Results start at the lowest degree, and their <i>A</i> is the root of Conway’s
        polynomial.${root}
      </p>`;
  }

  /** `beside` stands in the line of the button that unfolds it. */
  render(fieldReport: FieldReport | undefined, beside: unknown = nothing): TemplateResult | typeof nothing {
    const { view } = this;
    if (!isWanted(view) && CONVENTION_KEYS.every((key) => view.host.isLocked(key))) return nothing;
    return html`<p class="aside wide conventions">
        ${this.button("Input conventions")} ${!this.isOpen && hasConventions(view) ? "(stated)" : nothing} ${beside}
      </p>
      ${this.form(() => this.fields(fieldReport))}`;
  }
}
