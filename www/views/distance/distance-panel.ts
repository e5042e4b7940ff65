/** A distance that is being narrowed: the interval, its evidence, and the plot of both bounds. */
import { html, nothing, type TemplateResult } from "lit";
import type { AnyCodeInput, Bounds, Calculator, FieldReport, Standing } from "../../engine/public.js";
import { boundsScene } from "../../figures/plots.js";
import { sentence } from "../../text/math.js";
import type { View } from "../base/view.js";
import { standingText } from "../controls/code-facts.js";
import { fact } from "../controls/controls.js";
import { figure } from "../controls/saving.js";
import { wordValue } from "../controls/values.js";
import type { Assignment } from "./long-proofs.js";
import { ProofRun } from "./proof-run.js";

type Evidence = Pick<Bounds, "k" | "lower" | "upper" | "reason" | "word"> & { alphabet?: number | null };

/** The argument for a lower bound and the codeword for an upper one. A quantum code has an error in its place. */
export function evidence(field: FieldReport, { k, lower, upper, reason, word, alphabet }: Evidence): TemplateResult {
  const noun = !alphabet ? "codeword" : k > 0 ? "undetected error" : "word of the stabiliser";
  const light = html`This ${noun} has weight ${upper}:
  ${wordValue(field, alphabet ? "e" : "c", word, `the light ${noun}`)}`;
  return html`${fact(html`<i>d</i> ≥ ${lower}`, sentence(reason))}${fact(html`<i>d</i> ≤ ${upper}`, light)}`;
}

export class DistancePanel {
  private proof: ProofRun<Bounds> | undefined;
  private standing: Standing | undefined;

  constructor(
    private readonly view: View,
    private readonly field: FieldReport,
    private readonly code: { input: AnyCodeInput; n: number; k: number },
    private readonly assignment?: Assignment,
  ) {}

  get bounds(): Bounds | undefined {
    return this.proof?.bounds;
  }

  /** Looks the code up in the table that is in use. */
  async consultTable(calc: Calculator, signal: AbortSignal): Promise<void> {
    const { host } = this.view;
    const { n, k } = this.code;
    const { q } = this.field;
    if (k === 0) return;
    const table = await host.tableFor(q);
    const standing = await calc.standing({ q, n, k, table }, { signal });
    if (table === host.tables.get(q)) this.standing = standing;
  }

  async start(calc: Calculator, signal: AbortSignal, seconds: number): Promise<void> {
    if (this.code.k === 0) return;
    await this.consultTable(calc, signal);
    const [label, fileStem] = ["Narrowing the distance", `proof-q${this.field.q}`];
    const question = { label, fileStem, method: calc.distance, input: this.code.input };
    this.proof = new ProofRun<Bounds>(this.view, question, this.assignment);
    await this.proof.start(signal, seconds);
  }

  render(hasPlot: boolean): TemplateResult | typeof nothing {
    const { proof, standing, view } = this;
    if (this.code.k === 0) return html`<p>The zero code has no non-zero word, and so no minimum distance.</p>`;
    if (!proof?.bounds) return nothing;
    const { bounds, history } = proof;
    const width = Math.min(view.host.width, 560);
    return html`<dl>${evidence(this.field, bounds)}</dl>
      ${proof.outlook()} ${standing ? html`<p class="aside">${standingText(standing, bounds.lower)}</p>` : nothing}
      ${hasPlot && history.length > 1 ? figure("bounds", [history, width], () => boundsScene(history, width), "The two bounds closing in.") : nothing}`;
  }
}
