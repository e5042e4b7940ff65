/** The quantum code of a linear code: its [[n, k, d]] with the evidence and its stabiliser, or why there is none. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import { type Calculator, CalculatorError } from "../../engine/public.js";
import { fingerprint } from "../../engine/saved-search.js";
import { term } from "../../text/glossary.js";
import { quantumParameters, sentence } from "../../text/math.js";
import { expecting, type Inputs, type View } from "../base/view.js";
import { oneOf } from "../base/words.js";
import { openLink } from "../controls/code-facts.js";
import { QUANTUM_KEYS, subcodeField, type Way } from "../controls/code-form.js";
import { button, field, select } from "../controls/controls.js";
import { CONVENTION_KEYS } from "../controls/conventions.js";
import { quantumInputs } from "../controls/sparse-inputs.js";
import { wordValue } from "../controls/values.js";
import type { LongProofs } from "../distance/long-proofs.js";
import { distancesAndPurity, evidence, standing } from "../quantum/evidence.js";
import { type Generators, readGenerators, stabiliserListing } from "../quantum/operators.js";
import { QuantumProof } from "../quantum/proof.js";
import type { Coded } from "./basis.js";

const CONSTRUCTIONS = {
  "": "whichever applies",
  hermitian: "Hermitian",
  css: "CSS",
  x: "Construction X",
  bicycle: "generalised bicycle",
};

export const CONSTRUCTION_WORDS = oneOf(CONSTRUCTIONS);

const isRefusal = expecting(({ code }) => code !== "internal");

function origin({ construction, extra }: Api.QuantumBounds): TemplateResult {
  const origins = {
    hermitian: html`the ${term("Hermitian")} construction`,
    css: html`the ${term("CSS")} construction`,
    x: html`Construction X, which adds ${extra} ${extra === 1 ? "coordinate" : "coordinates"}`,
    bicycle: html`the ${term("CSS")} construction with the checks [<i>A</i>, <i>B</i>] and [<i>B</i>ᵀ, −<i>A</i>ᵀ]`,
    stabiliser: html`its ${term("stabiliser")}`,
  };
  return origins[construction];
}

function headline(found: Api.QuantumBounds): TemplateResult {
  const { alphabet, n, k } = found;
  return html`<p role="status">
    <b>${quantumParameters(alphabet, n, k, found)}</b> by ${origin(found)}${distancesAndPurity(found)}
  </p>`;
}

/** What belongs to one choice of construction and subcode. */
interface Attempt {
  input: Api.QuantumCodeInput;
  controller: AbortController;
  proof?: QuantumProof | CalculatorError;
  stabiliser?: Generators | CalculatorError;
}

export class QuantumPanel {
  private attempt: Attempt | undefined;
  private wantsChoices = false;
  /** Lets a proof that nobody has asked for begin. Until then the classical distance has the workers. */
  release: () => void = () => undefined;
  private readonly released = new Promise<void>((resolve) => (this.release = resolve));

  /** The signal ends all its work. */
  constructor(
    private readonly view: View,
    private readonly coded: Coded & { way: Way },
    private readonly proofs: LongProofs,
    signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => this.attempt?.controller.abort());
  }

  private get hasChoices(): boolean {
    const { construction, subcode } = this.view.given(...QUANTUM_KEYS);
    return (construction ?? subcode) !== undefined;
  }

  /** Starts on the present choices, unless it has. */
  revise(): void {
    const { construction, subcode } = this.view.given(...QUANTUM_KEYS);
    const input = {
      ...this.coded.given,
      ...(construction && { construction }),
      ...(subcode && { subcode }),
    } as Api.QuantumCodeInput;
    if (fingerprint(input) === fingerprint(this.attempt?.input)) return;
    this.attempt?.controller.abort();
    const attempt = { input, controller: new AbortController() };
    this.attempt = attempt;
    this.view.launch((calc, signal) => this.run(calc, signal, attempt), attempt.controller);
  }

  private async run(calc: Calculator, signal: AbortSignal, attempt: Attempt): Promise<void> {
    const { input } = attempt;
    const look = await calc.quantum(input, { signal, seconds: 0 }).catch(isRefusal);
    attempt.proof = look instanceof CalculatorError ? look : new QuantumProof(this.view, input, look);
    this.view.host.redraw();
    const { proof } = attempt;
    if (proof instanceof CalculatorError) return;

    await proof.prepare(calc, this.proofs);
    if (proof.found.left === 0 && !proof.isResumed) return;
    if (!this.hasChoices && !proof.isResumed) await this.released;
    await proof.start(signal);
  }

  /** The links that show the stabiliser, here or in the tab Quantum. */
  private stabiliser(attempt: Attempt): TemplateResult {
    const { view } = this;
    const { input, stabiliser } = attempt;
    if (stabiliser instanceof CalculatorError) return html`<p class="aside">${sentence(stabiliser.message)}</p>`;
    const link = (label: string, use: (found: Generators) => unknown): TemplateResult => {
      const load = async (calc: Calculator, signal: AbortSignal): Promise<void> => {
        const found = await readGenerators(calc, input, signal).catch(isRefusal);
        if (found instanceof CalculatorError) attempt.stabiliser = found;
        else use(found);
      };
      return button(label, () => view.launch(load), "link");
    };
    const open = ({ field, rows }: Generators): void => view.host.open?.("quantum", quantumInputs(field, rows));
    return html`<p class="actions">
        ${view.host.open ? link("Draw and export it in Quantum", open) : nothing}
        ${stabiliser ? nothing : link("Show the stabiliser", (found) => (attempt.stabiliser = found))}
      </p>
      ${stabiliser ? stabiliserListing(stabiliser) : nothing}`;
  }

  private details(attempt: Attempt, proof: QuantumProof): TemplateResult {
    const error = (symbols: number[], label: string): TemplateResult =>
      wordValue(this.coded.field, "e", symbols, label);
    return html`${evidence(proof.found, error)}${proof.outlook()}${standing(proof.found)}${this.stabiliser(attempt)}`;
  }

  /** For a matrix that may be rows (X | Z). */
  private asStabiliser(): unknown {
    const { host, inputs } = this.view;
    const { q = "", [this.coded.way]: stabiliser = "" } = inputs;
    const stated = Object.entries(inputs).filter(([key]) => CONVENTION_KEYS.includes(key));
    const asked = (): Inputs => ({ by: "stabiliser", q, stabiliser, ...Object.fromEntries(stated) });
    return host.open ? openLink(host, "Read them as a stabiliser", "quantum", asked) : nothing;
  }

  private refusal({ code, message, input }: CalculatorError): TemplateResult {
    const { view } = this;
    const { construction, subcode } = view.given(...QUANTUM_KEYS);
    const isSquare = this.coded.code.hermitian !== null;
    const offersX = isSquare && input === "construction" && construction !== "x" && !view.host.isLocked("construction");
    const apply = button("Apply Construction X", () => view.edit({ construction: "x" }), "link");
    return html`<p class=${subcode ? "error" : ""} role="status">
      ${!subcode && code === "invalid" ? "There is none. " : nothing}${sentence(message)} ${offersX ? apply : nothing}
      ${code === "ambiguous" && ["matrix", "check"].includes(input ?? "") ? this.asStabiliser() : nothing}
    </p>`;
  }

  private unfolder(): TemplateResult | typeof nothing {
    const unfold = (): void => {
      this.wantsChoices = true;
      this.view.host.redraw();
    };
    if (!this.view.shows("inputs") || this.wantsChoices || this.hasChoices) return nothing;
    return html`<p class="aside">${button("Choose a subcode or another method", unfold, "link")}</p>`;
  }

  private form(): TemplateResult | typeof nothing {
    const { view } = this;
    if (!view.shows("inputs") || !(this.wantsChoices || this.hasChoices)) return nothing;
    const { way } = this.coded;
    const placeholder = "none: the code is paired with its dual";
    const ofChecks = "Checks of Z type, with those above as the checks of X type";
    // Emptying the last field must not fold it away under the cursor.
    return html`<div class="form" @focusin=${() => (this.wantsChoices = true)}>
      ${select(view, "construction", "Construction", CONSTRUCTIONS)}
      ${way === "check" ? field(view, "subcode", ofChecks, { wide: true, placeholder }) : subcodeField(view, way, placeholder)}
    </div>`;
  }

  render(): TemplateResult {
    const { attempt } = this;
    const proof = attempt?.proof;
    const isRefused = proof instanceof CalculatorError;
    return html`${this.form()}${isRefused ? this.refusal(proof) : proof && headline(proof.found)}${this.unfolder()}
    ${attempt && proof && !isRefused ? this.details(attempt, proof) : nothing}`;
  }
}
