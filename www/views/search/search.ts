/** Search, in its two modes, and the table of best known codes that both are held against. */
import { html, nothing, type TemplateResult } from "lit";
import type { Calculator } from "../../engine/public.js";
import { keyInput, type TableKey } from "../base/tables.js";
import { View } from "../base/view.js";
import { select } from "../controls/controls.js";
import { TablePanel } from "../controls/table-panel.js";
import { isQubitHunt } from "../storage/kept-hunts.js";
import { HUNT_KEYS, HUNT_WORDS, HuntMode } from "./hunt/hunt.js";
import { SWEEP_KEYS, SWEEP_WORDS, SweepMode } from "./sweep.js";

const MODES = { "": "Sweep", hunt: "Hunt" };

export const SEARCH_KEYS = ["q", "n", "k", ...SWEEP_KEYS, "mode", ...HUNT_KEYS];

export class SearchView extends View {
  readonly keys = SEARCH_KEYS;
  protected readonly vocabularies = { mode: { words: ["sweep", "hunt"] }, ...SWEEP_WORDS, ...HUNT_WORDS };
  readonly examples = [
    { name: "Ternary, lengths 10 to 50", inputs: { q: "3", n: "10-50" } },
    { name: "Paper: [93, 15] over GF(7)", inputs: { q: "7", n: "93", k: "15" } },
    { name: "Binary LCD codes", inputs: { q: "2", n: "15-75", properties: "lcd" } },
    { name: "Two weights over GF(4)", inputs: { q: "4", n: "5-90", k: "2-6", properties: "twoWeight" } },
    { name: "Qubit codes", inputs: { q: "4", n: "5-45", rank: "hermitian" } },
    { name: "Hunt over GF(5)", inputs: { mode: "hunt", q: "5", n: "40-90" } },
    { name: "Hunt for qubit codes", inputs: { mode: "hunt", alphabet: "2", q: "4", n: "60-110" } },
  ];
  override readonly worksUnseen = true;
  private readonly tables: TablePanel = new TablePanel(this);
  override readonly drop = this.tables.drop;
  private readonly hunt = new HuntMode(this);
  private readonly sweep = new SweepMode(this);
  /** Known even when the other inputs are refused, since the cure may be to load a table. */
  private key: TableKey | undefined;

  private get isHunt(): boolean {
    return this.inputs.mode === "hunt";
  }

  private get mode(): HuntMode | SweepMode {
    return this.isHunt ? this.hunt : this.sweep;
  }

  protected async compute(calc: Calculator, signal: AbortSignal): Promise<void> {
    const isForQubits = isQubitHunt(this.inputs);
    const field = await (isForQubits
      ? calc.field({ q: keyInput("qubits").q }, { signal })
      : this.readField(calc, signal));
    this.key = isForQubits ? "qubits" : field.q;
    await this.mode.compute(calc, signal, field);
  }

  override tableChanged(key: TableKey): void {
    if (key !== this.key) return;
    this.mode.tableChanged(key);
    this.restart();
  }

  form(): TemplateResult {
    return html`${select(this, "mode", "Mode", MODES, this.inputs.mode === "sweep" ? "" : this.inputs.mode)}${this.mode.form(this.key === "qubits" ? undefined : this.key)}
    ${this.key && (this.isHunt || !this.inputs.rank) ? html`<div class="wide">${this.tableForm(this.key)}</div>` : nothing}`;
  }

  private tableForm(key: TableKey): TemplateResult {
    if (!this.isHunt) return this.tables.render(key);
    return html`${this.tables.render(key, this.hunt.isAgainstBrouwer ? "chosen" : "unused")}${this.hunt.brouwerChoice(key)}`;
  }

  /** A refusal hides the results. It may come of a deletion, whose undo must then stay in sight. */
  override status(): TemplateResult {
    return html`${super.status()}${this.isStale && this.fault ? this.mode.deletions.render() : nothing}`;
  }

  results(): TemplateResult | typeof nothing {
    return this.mode.results();
  }
}
