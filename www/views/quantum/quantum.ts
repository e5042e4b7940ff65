/** Any stabiliser code: its [[n, k, d]] with the evidence, a drawing of the lightest logical, and its operators. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import { CalculatorError } from "../../engine/public.js";
import { term } from "../../text/glossary.js";
import { math, quantumParameters } from "../../text/math.js";
import { ofWord, operatorText } from "../../text/paulis.js";
import { wordText } from "../../text/values.js";
import { type Example, View } from "../base/view.js";
import { button } from "../controls/controls.js";
import { Fold } from "../controls/fold.js";
import { SecondProof } from "../controls/second-proof.js";
import { withTools } from "../controls/values.js";
import { LongProofs, PROOF_KEYS } from "../distance/long-proofs.js";
import { quantumInputsForProof } from "../distance/proof-files.js";
import { Drawing } from "./drawing.js";
import { distancesAndPurity, evidence, standing, type WordWriter } from "./evidence.js";
import { exportLinks } from "./exports.js";
import { type Generators, logicalsListing, readGenerators, stabiliserListing } from "./operators.js";
import { QuantumProof } from "./proof.js";
import { FORM_KEYS, FORM_WORDS, MAIN_KEYS, QuantumForm } from "./quantum-form.js";

const READING = "Reading the code";
/** From this width on, the drawing stands beside the text. */
const TWO_COLUMNS = 760;
const MAX_DRAWING_WIDTH = 520;

export const QUANTUM_VIEW_KEYS = [...FORM_KEYS, ...PROOF_KEYS];

interface Shown {
  field: Api.FieldReport;
  proof: QuantumProof;
  secondProof: SecondProof;
  generators?: Generators;
}

/** Writes a word as a product of Paulis. One of unknown type is given by its qudits alone. */
function wordWriter(field: Api.FieldReport, n: number): WordWriter {
  return (symbols, label, type) => {
    const operator = ofWord(symbols, n, type);
    const isOfUnknownType = !type && symbols.length === n;
    const text = isOfUnknownType ? `at ${[...operator.keys()].join(", ")}` : operatorText(field, operator);
    const formats = [["text", () => text] as const, ["a row", () => wordText(field, symbols)] as const];
    return withTools({ label, formats }, text);
  };
}

export class QuantumView extends View {
  readonly keys = QUANTUM_VIEW_KEYS;
  protected readonly vocabularies = FORM_WORDS;
  override readonly parts = ["summary", "distance", "drawing", "logicals", "stabiliser", "export"] as const;
  readonly examples: readonly Example[] = [
    {
      name: "Gross code [[144, 12, 12]]",
      inputs: { by: "torus", q: "2", torus: "12, 6", blocks: "x^3 + y + y^2, y^3 + x + x^2" },
    },
    {
      name: "Steane code from H_X and H_Z",
      inputs: { by: "checks", q: "2", hx: "1010101\n0110011\n0001111", hz: "1010101\n0110011\n0001111" },
    },
    {
      name: "Surface code as a product",
      inputs: { by: "product", q: "2", check1: "1100000\n0110000\n0011000\n0001100\n0000110\n0000011" },
    },
    { name: "Five-qubit code", inputs: { by: "stabiliser", q: "2", stabiliser: "XZZXI, IXZZX, XIXZZ, ZXIXZ" } },
  ];
  private readonly codeForm = new QuantumForm(this);
  private readonly proofs = new LongProofs(this, {
    tab: "quantum",
    mainKeys: MAIN_KEYS,
    inputsFor: quantumInputsForProof,
  });
  private readonly drawing = new Drawing(this);
  private readonly logicalsFold = new Fold(this, "logicals");
  private readonly stabiliserFold = new Fold(this, "stabiliser");
  private shown: Shown | undefined;

  protected async compute(calc: Api.Calculator, signal: AbortSignal): Promise<void> {
    const { input } = this.codeForm;
    const look = input && (await this.watch(READING, calc.quantum, input, { signal, seconds: 0 }));
    if (!look) {
      this.shown = undefined;
      return this.fresh();
    }

    const field = await calc.field({ q: look.alphabet }, { signal });
    const proof = new QuantumProof(this, input, look);
    await proof.prepare(calc, this.proofs, (result) => this.host.announce(this, result));
    signal.throwIfAborted();
    const shown: Shown = { field, proof, secondProof: new SecondProof(this) };
    this.shown = shown;
    this.fresh();

    if ((["drawing", "logicals", "stabiliser"] as const).some((part) => this.shows(part)))
      this.launch(async () => {
        shown.generators = await readGenerators(calc, input, signal);
      });
    await proof.start(signal);
  }

  protected override refuse({ code, message, input, position }: CalculatorError, signal: AbortSignal): Promise<void> {
    return super.refuse(new CalculatorError(code, message, this.codeForm.keyOf(input), position), signal);
  }

  form(): TemplateResult {
    return html`${this.codeForm.render(this.shows("distance") ? this.proofs.toggle() : nothing)}${this.proofs.render()}`;
  }

  private summary(found: Api.QuantumBounds): TemplateResult {
    const { alphabet, n, k, x } = found;
    return html`<div class="verdict" role="status">
      <h2>${quantumParameters(alphabet, n, k, found)}</h2>
      <p>A ${term(x ? "CSS" : "stabiliser")} code${distancesAndPurity(found)}</p>
    </div>`;
  }

  private distance({ field, proof }: Shown): TemplateResult {
    return html`${proof.outlook()}${evidence(proof.found, wordWriter(field, proof.found.n))}`;
  }

  private afterProof({ proof, secondProof }: Shown): TemplateResult {
    const { found, input } = proof;
    const claim = { ...input, k: found.k, lower: found.lower };
    return html`${proof.isRunning ? nothing : html`<p>${secondProof.render(claim)}</p>`}${standing(found)}`;
  }

  /** What stands in place of results while a box is empty, or after the reading was stopped. */
  private placeholder(): TemplateResult | typeof nothing {
    if (this.isStale) return nothing;
    if (!this.codeForm.input) return html`<p class="aside">${math(this.codeForm.hint)}</p>`;
    return html`<p>${button("Read the code", () => this.restart())}</p>`;
  }

  results(): TemplateResult | typeof nothing {
    const { shown } = this;
    if (!shown) return this.placeholder();
    const { proof, generators } = shown;
    const room = this.host.width - 40;
    const isBeside = room >= TWO_COLUMNS && this.shows("drawing") && this.shows("distance");
    const width = Math.min(MAX_DRAWING_WIDTH, isBeside ? Math.floor(room / 2) - 14 : room + 16);
    const listing = (list: (found: Generators) => unknown) => (): unknown => (generators ? list(generators) : "…");
    return html`<div class=${isBeside ? "beside" : ""}>
        ${this.part("summary", () => this.summary(proof.found))}
        ${this.part("drawing", () => this.drawing.render(proof.found, generators, width))}
        ${this.part("distance", () => html`<div>${this.distance(shown)}</div>`)}
      </div>
      ${this.part("distance", () => this.afterProof(shown))}
      ${this.logicalsFold.render("Logical operators", listing(logicalsListing))}
      ${this.stabiliserFold.render("Stabiliser", listing(stabiliserListing))}
      ${this.part("export", () => exportLinks(this, proof))}`;
  }
}
