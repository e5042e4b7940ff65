/** The inputs that give a quantum code with no classical one. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import { Panel } from "../base/view.js";
import { oneOf, type Vocabularies } from "../base/words.js";
import { matrixField } from "../controls/code-form.js";
import { field, select } from "../controls/controls.js";
import { CONVENTION_WORDS, fieldConventions } from "../controls/conventions.js";
import { Disclosure } from "../controls/disclosure.js";

const WAYS = {
  checks: "the checks of a CSS code",
  stabiliser: "a stabiliser",
  torus: "a bicycle code on a torus",
  product: "a hypergraph product",
  additive: "an additive code",
};
type Way = keyof typeof WAYS;

/** The inputs of each way, with their names in the API. */
const INPUTS: Record<Way, Record<string, string>> = {
  checks: { hx: "hx", hz: "hz" },
  stabiliser: { stabiliser: "stabiliser" },
  torus: { torus: "torus", blocks: "blocks" },
  product: { check1: "product", check2: "by" },
  additive: { additive: "additive" },
};

const FORMATS = "rows of symbols, MatrixMarket, alist, or lists of supports in JSON";

/** What is shown while a box is empty. */
const HINTS: Record<Way, string> = {
  checks: `Give both matrices, as ${FORMATS}. Write [] for no checks.`,
  stabiliser: "Give Pauli strings, rows (X | Z), a MatrixMarket file of QDistRnd, or an entry of the qldpc-challenge.",
  torus: "Give the orders of x and y, and two polynomials A and B. The checks are H_X = [A, B] and H_Z = [Bᵀ, −Aᵀ].",
  product: `Give the checks of a classical code, as ${FORMATS}; or its name, such as Hamming r = 3.`,
  additive: "Give generators over GF(4) for qubits, or over GF(r²) for qudits of r levels.",
};

export const MAIN_KEYS = Object.values(INPUTS).flatMap(Object.keys);
const RARE_KEYS = ["n", "integers", "field-polynomial"];
export const FORM_KEYS = ["by", "q", ...MAIN_KEYS, ...RARE_KEYS];
export const FORM_WORDS: Vocabularies = { by: oneOf(WAYS), integers: CONVENTION_WORDS.integers };

export class QuantumForm extends Panel {
  private readonly rare = new Disclosure(this.view, () =>
    RARE_KEYS.some((key) => this.isFilled(key) || this.view.fault?.input === key),
  );

  private isFilled(key: string): boolean {
    return /\S/.test(this.view.inputs[key] ?? "");
  }

  /** The way that is chosen, or else the one whose inputs a link or the attributes have given. */
  get way(): Way {
    const { inputs } = this.view;
    if (inputs.by && Object.hasOwn(WAYS, inputs.by)) return inputs.by as Way;
    const having = (has: (key: string) => boolean): Way | undefined =>
      (Object.keys(WAYS) as Way[]).find((way) => Object.keys(INPUTS[way]).some(has));
    return having((key) => this.isFilled(key)) ?? having((key) => key in inputs) ?? "checks";
  }

  get hint(): string {
    return HINTS[this.way];
  }

  /** The code as the API takes it, once its boxes are filled. The inputs of the other ways are kept, but left out. */
  get input(): Api.QuantumCodeInput | undefined {
    const { inputs } = this.view;
    const names = Object.entries(INPUTS[this.way]).map(
      ([key, name]) => [key === "check2" && !this.isFilled(key) ? "check1" : key, name] as const,
    );
    if (!names.every(([key]) => this.isFilled(key))) return undefined;
    const stated = Object.entries(this.view.given()).filter(([, text]) => text.trim());
    return Object.fromEntries([...stated, ...names.map(([key, name]) => [name, inputs[key]])]) as Api.QuantumCodeInput;
  }

  /** The box that holds an input of the API. */
  keyOf(name: string | null): string | null {
    return Object.entries(INPUTS[this.way]).find(([, own]) => own === name)?.[0] ?? name;
  }

  private boxes(): TemplateResult {
    const { view } = this;
    const box = (name: string, label: string, placeholder: string): TemplateResult =>
      html`<div class="form half">${matrixField(view, name, label, { placeholder, lines: 3 })}</div>`;
    const row = (...boxes: TemplateResult[]): TemplateResult => html`<div class="form wide halves">${boxes}</div>`;
    switch (this.way) {
      case "checks":
        return row(box("hx", "H_X", "1111"), box("hz", "H_Z", "1111"));
      case "stabiliser":
        return row(box("stabiliser", "Pauli strings, rows (X | Z), or JSON of the qldpc-challenge", "XZZXI"));
      case "torus":
        return html`${field(view, "torus", "Orders of x and y", { placeholder: "12, 6" })}
        ${row(box("blocks", "Two polynomials in x and y", "x^3 + y + y^2, y^3 + x + x^2"))}`;
      case "product":
        return row(
          box("check1", "Checks of the first code", "1101100"),
          box("check2", "Checks of the second code", "the same as the first"),
        );
      case "additive":
        return row(box("additive", "Generators of the additive code", "1 A A 1 0"));
    }
  }

  /** `beside` stands in the line of the button that unfolds the rare inputs. */
  render(beside: unknown): TemplateResult {
    const { view, way, rare } = this;
    const isLocked = (key: string): boolean => view.host.isLocked(key);
    const choice = Object.keys(INPUTS[way]).some(isLocked)
      ? nothing
      : select(view, "by", "Given by", WAYS, view.inputs.by || way);
    const length = (): TemplateResult => field(view, "n", "Length n", { placeholder: "as read" });
    return html`${field(view, "q", "Field size q")}${choice}${this.boxes()}
      <p class="aside wide conventions">
        ${RARE_KEYS.every(isLocked) ? nothing : rare.button("Length and conventions")} ${beside}
      </p>
      ${rare.form(() => html`${length()}${fieldConventions(view)}`)}`;
  }
}
