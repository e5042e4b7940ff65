/** A distance that is being narrowed: the interval, its evidence, and the plot of both bounds. */
import { html, nothing, type TemplateResult } from "lit";
import type { Bounds, Calculator, CodeReport, FieldReport, Standing } from "../engine/public.js";
import { boundsScene, type Moment } from "../figures/plots.js";
import { duration, sentence } from "../text/math.js";
import { packedText } from "../text/plain.js";
import { standingText } from "./code-facts.js";
import { button } from "./controls.js";
import { figure, longText } from "./saving.js";
import type { View } from "./view.js";

const NARROWING = "Narrowing the distance";

/** The argument for a lower bound and the codeword for an upper one. */
export function evidence(
  field: FieldReport,
  { lower, upper, reason, word }: Pick<Bounds, "lower" | "upper" | "reason" | "word">,
): TemplateResult {
  return html`<dt><i>d</i> ≥ ${lower}</dt>
    <dd>${sentence(reason)}</dd>
    <dt><i>d</i> ≤ ${upper}</dt>
    <dd>This codeword has weight ${upper}: ${longText("codeword", packedText(field, word))}</dd>`;
}

export class DistancePanel {
  bounds: Bounds | undefined;
  private history: Moment[] = [];
  private standing: Standing | undefined;
  private secondsLeft: number | null = null;

  constructor(
    private readonly view: View,
    private readonly field: FieldReport,
    private readonly code: CodeReport,
  ) {}

  async run(calc: Calculator, signal: AbortSignal, seconds: number): Promise<void> {
    const { q, n, a, k, g } = this.code;
    if (k === 0) return;
    this.standing = await calc.standing({ q, n, k, table: this.view.host.tables.get(q) }, { signal });
    this.history = [];
    await this.view.watch<Bounds, Bounds>(
      NARROWING,
      signal,
      (options) => calc.distance({ q, n, a, g }, { ...options, seconds }),
      ({ elapsed, secondsLeft, fraction: _, ...bounds }) => {
        const { lower, upper } = bounds;
        const isFlat = (moment?: Moment): boolean => moment?.lower === lower && moment.upper === upper;
        const kept =
          isFlat(this.history.at(-1)) && isFlat(this.history.at(-2)) ? this.history.slice(0, -1) : this.history;
        this.history = [...kept, { elapsed, lower, upper }];
        this.secondsLeft = secondsLeft;
        // A longer run starts afresh, so the earlier interval stands until it is matched.
        if (!this.bounds || upper - lower <= this.bounds.upper - this.bounds.lower) this.bounds = bounds;
      },
    );
  }

  render(hasPlot: boolean): TemplateResult | typeof nothing {
    const { bounds, history, standing, view } = this;
    if (this.code.k === 0) return html`<p>The zero code has no non-zero word, and so no minimum distance.</p>`;
    if (!bounds) return nothing;
    const width = Math.min(view.host.width, 560);
    const need = this.secondsLeft
      ? `Closing it should take about ${duration(this.secondsLeft)}, or less if a lighter word turns up.`
      : "Closing it is out of reach unless a much lighter word turns up.";
    const goOn = button("Run without a time limit", () =>
      view.launch((calc, signal) => this.run(calc, signal, Infinity)),
    );
    return html`<dl>${evidence(this.field, bounds)}</dl>
      ${bounds.lower < bounds.upper && !view.isBusy(NARROWING) ? html`<p>The interval is proved, but still open. ${need} ${goOn}</p>` : nothing}
      ${standing ? html`<p class="aside">${standingText(standing, bounds.lower)}</p>` : nothing}
      ${hasPlot && history.length > 1 ? figure("bounds", [history, width], () => boundsScene(history, width), "The two bounds closing in.") : nothing}`;
  }
}
