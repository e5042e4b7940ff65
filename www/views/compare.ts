/** Two codes: the verdict, the paper's test with its wheels, and the map of coordinates. */
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import {
  type Calculator,
  CalculatorError,
  type CodeReport,
  type Conclusion,
  type FamilyReport,
  type Witness,
} from "../engine/public.js";

import { coordinateScene } from "../figures/coordinates.js";
import { cosetGroups, mapGroups, type Wheel } from "../figures/wheel.js";
import { term } from "../text/glossary.js";
import { math, parameters, polynomial, sentence } from "../text/math.js";
import { mapText, packedText } from "../text/plain.js";
import { codeInputs, familyText, openLinks } from "./code-facts.js";
import { button, familyFields, field, POLYNOMIAL } from "./controls.js";
import { CONVENTION_KEYS, ConventionsPanel } from "./conventions.js";
import { figure, longText } from "./saving.js";
import { type Example, View } from "./view.js";
import { WheelPanel } from "./wheel-panel.js";

const pair = (name: string, q: number, n: number, a: string, g1: string, g2: string): Example => ({
  name,
  inputs: { q: `${q}`, n: `${n}`, a, g1, g2 },
});

const SEARCHING = "Searching for a map";
const FIRST_SECONDS = 20;

interface Side {
  family: FamilyReport;
  code: CodeReport;
}

export class CompareView extends View {
  readonly keys = ["q", "n", "a", "g1", "g2", "a2", ...CONVENTION_KEYS];
  readonly examples = [
    pair("Two BCH codes", 2, 15, "1", "x^8 + x^7 + x^6 + x^4 + 1", "x^8 + x^4 + x^2 + x + 1"),
    pair("Paper: q = 2, n = 210", 2, 210, "1", "11100110011001001", "11000110011010101"),
    pair("q = 3, n = 90", 3, 90, "2", "12011", "11021"),
    pair("q = 4, n = 60", 4, 60, "A", "A001001", "A00A001"),
    pair("q = 5, n = 68", 5, 68, "3", "11434131132402021", "14424434122103031"),
    pair("q = 7, n = 53", 7, 53, "4", "430340635506060303635046031", "460150604034306230205052061"),
    pair("q = 3, n = 32, not affine", 3, 32, "1", "222120111202021", "222112021022021"),
  ];
  private readonly panel = new WheelPanel(this.host);
  private readonly conventions = new ConventionsPanel(this);
  private shown: { sides: [Side, Side]; found: Conclusion } | undefined;
  private isMapOpen = false;
  private seconds = FIRST_SECONDS;

  private async side(calc: Calculator, signal: AbortSignal, [constant, generator]: [string, string]): Promise<Side> {
    const input = {
      ...this.given(),
      a: this.given(constant)[constant] ?? this.given("a").a,
      g: this.inputs[generator] ?? "",
    };
    try {
      const [family, code] = await Promise.all([calc.family(input, { signal }), calc.code(input, { signal })]);
      return { family, code };
    } catch (error) {
      if (!(error instanceof CalculatorError)) throw error;
      throw new CalculatorError(
        error.code,
        error.message,
        { a: constant, g: generator }[error.input ?? ""] ?? error.input,
        error.position,
      );
    }
  }

  protected async compute(calc: Calculator, signal: AbortSignal): Promise<void> {
    const sides: [Side, Side] = [
      await this.side(calc, signal, ["a", "g1"]),
      await this.side(calc, signal, ["a2", "g2"]),
    ];
    // The paper's test is shown at once, while the search goes on.
    const found = await calc.compare(this.given(...this.keys), { signal, seconds: 0 });
    [this.shown, this.seconds] = [{ sides, found }, FIRST_SECONDS];
    this.panel.show(this.wheels(sides, found), found.affine);
    this.fresh();
    await this.decide(calc, signal);
  }

  private async decide(calc: Calculator, signal: AbortSignal): Promise<void> {
    const shown = this.shown;
    if (shown?.found.verdict === "undecided") {
      const input = { ...this.given(...this.keys), effort: shown.found.effort };
      const found = await this.watch<Conclusion, Conclusion>(
        SEARCHING,
        signal,
        (options) => calc.compare(input, { ...options, seconds: this.seconds }),
        (so) => (shown.found = { ...shown.found, effort: so.effort }),
      );
      shown.found = found ?? shown.found;
      this.seconds *= 4;
    }
    this.host.announce(this, shown?.found);
  }

  private wheels([first, second]: [Side, Side], { affine, carried }: Conclusion): Wheel[] {
    const subtitle = ({ code }: Side): string => `${code.n - code.k} zeros`;
    const family = carried ? second.family : first.family;
    const own = cosetGroups(family, carried ?? first.code.multiplicities);
    // Without a map, a coset keeps its mark on both wheels, so that the eye can compare them.
    const sharesFamily = family.a === second.family.a;
    const union = cosetGroups(
      family,
      own.map((group, i) => group.multiplicity + (sharesFamily ? (second.code.multiplicities[i] ?? 0) : 0)),
    );
    const restyled = (multiplicities: readonly number[]): Wheel["groups"] =>
      union.map((group, i) => ({ ...group, multiplicity: multiplicities[i] ?? 0 }));
    const unrelated = (): Wheel["groups"] =>
      cosetGroups(second.family, second.code.multiplicities).map((group) => ({ ...group, key: -1 - group.key }));
    return [
      {
        family,
        groups: affine ? own : restyled(carried ?? first.code.multiplicities),
        title: carried ? "first code, moved" : "first code",
        subtitle: subtitle(first),
      },
      {
        family: second.family,
        groups: affine
          ? mapGroups(own, affine, family.modulus)
          : sharesFamily
            ? restyled(second.code.multiplicities)
            : unrelated(),
        title: "second code",
        subtitle: subtitle(second),
      },
    ];
  }

  form(): TemplateResult {
    return html`${familyFields(this)}${field(this, "a2", "Second code’s a", { placeholder: "the same" })}
    ${field(this, "g1", "First generator g₁", POLYNOMIAL)}${field(this, "g2", "Second generator g₂", POLYNOMIAL)}
    ${this.conventions.render(this.shown?.sides[0].family.field)}`;
  }

  private verdict({ verdict, reason, affine }: Conclusion): TemplateResult {
    const isSearching = verdict === "undecided" && this.isBusy(SEARCHING);
    const goOn = button(`Go on for ${this.seconds} s more`, () =>
      this.launch((calc, signal) => this.decide(calc, signal)),
    );
    return html`<div class="verdict ${verdict}" role="status">
      <h2>
        ${isSearching ? "Deciding…" : { equivalent: "Equivalent", inequivalent: "Inequivalent", undecided: "Undecided" }[verdict]}
      </h2>
      <p>
        ${verdict === "undecided" ? "Tried so far: " : ""}${verdict === "undecided" ? math(`${reason}.`) : sentence(reason)}
      </p>
      ${verdict === "equivalent" ? html`<p class="aside">The map of coordinates below was checked against both codes, so they are ${term("equivalent")}${affine ? "" : ", though the paper’s test cannot see it"}.</p>` : nothing}
      ${verdict === "undecided" && !isSearching ? html`<p>${goOn}</p>` : nothing}
    </div>`;
  }

  private steps(
    { steps: { sums, distributions }, affine, carried }: Conclusion,
    [first, second]: [Side, Side],
  ): TemplateResult {
    const spread = distributions.map(
      (pairs) => pairs.map(([times, count]) => `${count} of multiplicity ${times}`).join(", ") || "none",
    );
    const passed = [sums[0] === sums[1], spread[0] === spread[1], affine !== null];
    const outcome = (i: number, [yes, no]: string[]): TemplateResult =>
      passed.slice(0, i).includes(false)
        ? html`<b class="skipped">not reached</b>`
        : html`<b class=${passed[i] ? "yes" : "no"}>${passed[i] ? `✓ ${yes}` : `✗ ${no}`}</b>`;
    const isApart = first.family.a !== second.family.a && !carried;
    return html`<ol class="steps">
        <li><span>Count the ${term("zeros")}: ${sums[0]} and ${sums[1]}</span>${outcome(0, ["equal", "different"])}</li>
        <li>
          <span>Sort them by ${term("multiplicity")}: ${spread[0]}${passed[1] ? " in both" : `; and ${spread[1]}`}</span
          >${outcome(1, ["equal", "different"])}
        </li>
        <li>
          <span
            >Look for an
            ${term("affine map")}${affine ? html`: <span class="whole">${math(mapText(affine))} mod ${second.family.modulus}</span>` : ""}</span
          >
          ${outcome(2, ["found", isApart ? "the constants allow none" : "there is none"])}
        </li>
      </ol>
      <p class="paper-answer">
        The paper’s answer:
        <b>${affine ? "equivalent" : "not shown to be equivalent"}</b
        >${affine ? "" : ". Its test is only sufficient, so this alone proves nothing"}.
      </p>`;
  }

  private witness(witness: Witness, { field }: FamilyReport, isAffine: boolean): TemplateResult {
    const width = Math.min(this.host.width, 900);
    const caption = html`Position <i>i</i> is multiplied by its scalar (shown by colour), then moved.`;
    const body = (): TemplateResult =>
      html`${figure("coordinates", [witness, width], () => coordinateScene(field, witness, width), caption)}
        <dl>
          <dt>Images of 0, 1, 2, …</dt>
          <dd>${longText("permutation", witness.permutation.join(" "))}</dd>
          <dt>Scalars</dt>
          <dd>${longText("scalars", witness.scalars.map((c) => packedText(field, [c])).join(" "))}</dd>
        </dl>`;
    if (!isAffine)
      return html`<h2>The map of coordinates</h2>
        ${body()}`;
    const toggle = (event: Event): void => {
      this.isMapOpen = (event.target as HTMLDetailsElement).open;
      this.host.redraw();
    };
    return html`<details .open=${this.isMapOpen} @toggle=${toggle}>
      <summary>The map of coordinates that it induces</summary>
      ${this.isMapOpen ? body() : nothing}
    </details>`;
  }

  results(): TemplateResult | typeof nothing {
    if (!this.shown) return nothing;
    const { sides, found } = this.shown;
    const echo = ({ family, code }: Side, i: number): TemplateResult =>
      html`<dt><i>g</i><sub>${i + 1}</sub></dt>
        <dd>
          ${polynomial(family.field, code.g)}
          <span class="aside"
            >${parameters(code.q, code.n, code.k)}, ${familyText(family)}.
            ${openLinks(this.host, ["code", "explore"], () => codeInputs(family.field, code))}</span
          >
        </dd>`;
    const caption = found.affine
      ? "Point at a coset to follow its arrows."
      : "The zeros of both codes; equal marks are equal cosets.";
    const lists = found.affine
      ? this.panel.list()
      : html`<div class="columns">
          <div>${this.panel.list(0)}</div>
          <div>${this.panel.list(1)}</div>
        </div>`;
    const witness = found.witness ? this.witness(found.witness, sides[0].family, found.affine !== null) : nothing;
    return html`${this.verdict(found)}${found.affine ? nothing : witness}
      <h2>The paper’s test on the ${term("cosets")}</h2>
      ${this.steps(found, sides)}${this.panel.figure(caption)}${lists}${this.panel.delta(1)}${found.affine ? witness : nothing}
      <h2>What was read</h2>
      <dl>${guard([sides], () => sides.map(echo))}</dl>`;
  }
}
