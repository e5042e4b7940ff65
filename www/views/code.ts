/** One code: its polynomials, properties, zeros, distance and weights. */
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import {
  type Calculator,
  CalculatorError,
  type CodeReport,
  type Distribution,
  type FamilyReport,
} from "../engine/public.js";
import { weightScene } from "../figures/plots.js";
import { cosetGroups } from "../figures/wheel.js";
import { term } from "../text/glossary.js";
import { count, element, parameters, polynomial, sentence } from "../text/math.js";
import { packedText } from "../text/plain.js";
import { codeInputs, familyText, openLink, openLinks, propertyList } from "./code-facts.js";
import { button, familyFields, field, POLYNOMIAL, table } from "./controls.js";
import { CONVENTION_KEYS, ConventionsPanel } from "./conventions.js";
import { DistancePanel } from "./distance-panel.js";
import { exportButtons, figure, longText } from "./saving.js";
import { expecting, View } from "./view.js";
import { WheelPanel } from "./wheel-panel.js";

const GOLAY = { q: "2", n: "23", a: "1", g: "x^11 + x^9 + x^7 + x^6 + x^5 + x + 1" };
export const PAPER_GF7 = {
  q: "7",
  n: "93",
  a: "2",
  g: "4340263542221420141536623563456464141141502150610214634203012246201352136540611",
};

const WEIGHING = "Counting the weights";
const DISTANCE_SECONDS = 30;
const WEIGHT_SECONDS = 1.5;
const MAX_WEIGHT_ROWS = 400;

interface Shown {
  family: FamilyReport;
  code: CodeReport;
  distance: DistancePanel;
  weights?: Distribution | CalculatorError | null;
}

export class CodeView extends View {
  readonly keys = ["q", "n", "a", "g", ...CONVENTION_KEYS];
  readonly examples = [
    { name: "Golay", inputs: GOLAY },
    { name: "BCH [127, 64]", inputs: { q: "2", n: "127", a: "1", g: "zeros = 1, 3, 5, 7, 9, 11, 13, 15, 19" } },
    { name: "Paper: [93, 15] over GF(7)", inputs: PAPER_GF7 },
    {
      name: "[151, 106] over GF(2)",
      inputs: { q: "2", n: "151", a: "1", g: "1010100111001100110111000110110101001010111001" },
    },
    { name: "[26, 4] with two weights", inputs: { q: "5", n: "26", a: "2", g: "h = 41331" } },
  ];
  private readonly panel = new WheelPanel(this.host);
  private readonly conventions = new ConventionsPanel(this);
  private shown: Shown | undefined;

  protected async compute(calc: Calculator, signal: AbortSignal): Promise<void> {
    const input = { ...this.given("a"), g: this.inputs.g ?? "" };
    const [family, code] = await Promise.all([calc.family(input, { signal }), calc.code(input, { signal })]);
    const shown = (this.shown = { family, code, distance: new DistancePanel(this, family.field, code) });
    this.panel.show([
      {
        family,
        groups: cosetGroups(family, code.multiplicities),
        title: `[${code.n}, ${code.k}]`,
        subtitle: `${code.n - code.k} zeros`,
      },
    ]);
    this.fresh();
    this.host.announce(this, code);
    await shown.distance.run(calc, signal, DISTANCE_SECONDS);
    await this.weigh(calc, signal, shown, WEIGHT_SECONDS);
  }

  private async weigh(calc: Calculator, signal: AbortSignal, shown: Shown, seconds: number): Promise<void> {
    const { q, n, a, g } = shown.code;
    shown.weights = await this.watch<Distribution, unknown>(WEIGHING, signal, (options) =>
      calc.weights({ q, n, a, g }, { ...options, seconds }),
    ).catch(expecting(({ code }) => code === "limit"));
  }

  form(): TemplateResult {
    return html`${familyFields(this)}${field(this, "g", "Generator g, or h = …, or zeros = …", POLYNOMIAL)}
    ${this.conventions.render(this.shown?.family.field)}`;
  }

  private weights(shown: Shown): TemplateResult | typeof nothing {
    const { weights } = shown;
    if (weights === undefined || this.isBusy(WEIGHING)) return nothing;
    if (weights instanceof CalculatorError) return html`<p class="aside">${sentence(weights.message)}</p>`;
    if (!weights?.distribution.length) {
      return html`<p>
        This takes more than a moment.
        ${button("Count all weights", () => this.launch((calc, signal) => this.weigh(calc, signal, shown, Infinity)))}
      </p>`;
    }
    const width = Math.min(this.host.width, 560);
    const rows = (): unknown[][] =>
      [...weights.distribution.entries()]
        .filter(([, words]) => words !== "0")
        .slice(0, MAX_WEIGHT_ROWS)
        .map(([weight, words]) => [weight, count(words)]);
    return html`<div class="columns">
      ${figure("weights", [weights, width], () => weightScene(weights.distribution, width))}
      ${guard([weights], () => table("Words of each weight", ["weight", "words"], rows()))}
    </div>`;
  }

  private polynomials({ family: { field }, code }: Shown): TemplateResult {
    const both = (p: number[]): TemplateResult =>
      html`${polynomial(field, p, 16)} ${longText("polynomial", packedText(field, p))}`;
    const dual = (): Record<string, string> => codeInputs(field, { n: code.n, a: code.dualA, g: code.dualG });
    return html`<dt>${term("generator polynomial", "generator")} <i>g</i></dt>
      <dd>${both(code.g)}</dd>
      <dt>${term("check polynomial", "check")} <i>h</i></dt>
      <dd>${both(code.h)}</dd>
      <dt>${term("dual")}</dt>
      <dd>
        ${openLink(this.host, parameters(code.q, code.n, code.n - code.k), "code", dual)} with <i>a</i> =
        ${element(field, code.dualA)}, generated by ${polynomial(field, code.dualG, 10)}
      </dd>`;
  }

  results(): TemplateResult | typeof nothing {
    const { shown } = this;
    if (!shown) return nothing;
    const { family, code, distance, weights } = shown;
    const { q, n, k, a, g, properties } = code;
    const twoWeight = weights instanceof CalculatorError ? null : (weights?.twoWeight ?? null);
    const interval = distance.bounds && { lower: distance.bounds.lower, upper: distance.bounds.upper };
    return html`<div class="verdict" role="status">
        <h2>${parameters(q, n, k, interval)}</h2>
        <p>This code is ${familyText(family)}; ${propertyList({ ...properties, twoWeight })}.</p>
      </div>
      <dl>${guard([shown], () => this.polynomials(shown))}</dl>
      <h2>${term("minimum distance", "Minimum distance")}</h2>
      ${distance.render(true)}
      <h2>${term("zeros", "Zeros")}</h2>
      <div class="columns">
        ${this.panel.figure("")}
        <div>${this.panel.list()}${this.panel.delta()}</div>
      </div>
      <h2>${term("weight distribution", "Weight distribution")}</h2>
      ${this.weights(shown)} ${exportButtons(this, "code", q, () => [{ n, k, a, g, properties, ...interval }])}
      ${openLinks(this.host, ["explore", "classes", "construct"], () => codeInputs(family.field, code))}`;
  }
}
