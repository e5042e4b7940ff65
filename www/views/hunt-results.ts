/** What a hunt has found: its map, its candidates, and its finds with their evidence. */
import { html, nothing, type TemplateResult } from "lit";
import type { Candidate, FieldReport, Find, HuntedCode, HuntState, SavedHunt } from "../engine/public.js";
import { HUNT_MARKS, huntScene } from "../figures/hunt-map.js";
import { duration, parameters } from "../text/math.js";
import { button, table } from "./controls.js";
import { FindPanel, kindText } from "./find-panel.js";
import { LongTable } from "./long-table.js";
import { download, exportButtons, figure, swatch } from "./saving.js";
import type { View } from "./view.js";

const LISTED_CANDIDATES = 12;

interface Actions {
  prove(id: string): void;
  save(): Promise<SavedHunt>;
}

export class HuntResults {
  private readonly finds: LongTable;
  private chosen: FindPanel | undefined;

  constructor(
    private readonly view: View,
    private readonly field: FieldReport,
    public state: HuntState,
    private readonly actions: Actions,
  ) {
    const rank = (of: (code: Find) => number) => (row: number) => of(this.state.codes[row] as Find);
    this.finds = new LongTable(view.host, "Codes that beat the table", [
      { heading: "code", width: "minmax(150px,1fr)", rank: rank((code) => code.n) },
      { heading: html`table’s <i>d</i>`, width: "104px", rank: rank((code) => code.lower - code.known.lower) },
      { heading: "kind", width: "minmax(230px,2fr)" },
      { heading: "gives", width: "minmax(170px,1.5fr)", rank: rank((code) => code.consequences.length) },
    ]);
    this.show(state);
  }

  show(state: HuntState): void {
    this.state = state;
    this.finds.arrange(state.codes.length);
  }

  get tableTitle(): string {
    return `${this.state.tableName} (${this.state.tableDate})`;
  }

  has(id: string, lower: number): boolean {
    return this.state.codes.some((code) => code.id === id && code.lower === lower);
  }

  private name(code: HuntedCode): TemplateResult {
    return parameters(code.q, code.n, code.k, code);
  }

  private findCells(code: Find): unknown[] {
    const choose = (): void => {
      this.chosen = new FindPanel(this.view, this.field, code);
      this.view.host.redraw();
    };
    const { length } = code.consequences;
    const gives = code.follows ? `follows from [${code.follows.join(", ")}]` : length > 0 ? `${length} more` : "";
    return [button(this.name(code), choose, "link"), code.known.lower, kindText(code), gives];
  }

  private candidateCells(code: Candidate): unknown[] {
    const { id, q, n, k, goal, secondsLeft } = code;
    const save = (): void =>
      this.view.launch(async (calc) => {
        const proof = await calc.candidateProof({ hunt: await this.actions.save(), id }).catch(() =>
          // It was settled since the row was drawn.
          calc.distance({ ...code, atLeast: goal ?? 0 }, { seconds: 0 }).then(({ saved }) => saved),
        );
        download(`proof-q${q}-n${n}-k${k}.json`, `${JSON.stringify(proof)}\n`);
      });
    return [
      this.name(code),
      html`<span class="whole"><i>d</i> ≥ ${goal}</span>`,
      secondsLeft === null ? "out of reach" : `about ${duration(secondsLeft)}`,
      html`<span class="saves whole"
        >${button("Prove it", () => this.actions.prove(id), "link")} ${button("Save its job", save, "link")}</span
      >`,
      html`<span class="whole">${kindText(code)}</span>`,
    ];
  }

  private candidates(): TemplateResult | typeof nothing {
    const { candidates } = this.state;
    if (candidates.length === 0) return nothing;
    const rows = candidates.slice(0, LISTED_CANDIDATES).map((code) => this.candidateCells(code));
    const more = candidates.length - rows.length;
    return html`<h2>Candidates</h2>
      <p class="aside">
        No light word has turned up in these, but they are not proved${more > 0 ? `; ${more} more are dearer` : ""}. A
        saved job goes on with <code>constacyclic distance --resume</code>.
      </p>
      ${table("Candidates", ["code", "to prove", "time", "action", "kind"], rows)}`;
  }

  private proved(): TemplateResult {
    const { codes, q, overtaken } = this.state;
    const named = this.tableTitle;
    const earlier =
      overtaken.length > 0 ? ` ${overtaken.length} found against an earlier table do not beat this one.` : "";
    if (codes.length === 0) return html`<p>No code is proved to beat ${named} so far.${earlier}</p>`;
    const sorted = (): Find[] => this.finds.order.map((row) => codes[row] as Find);
    return html`<h2>${codes.length === 1 ? "1 code beats" : `${codes.length} codes beat`} ${named}</h2>
      <p class="aside">Each is proved. Choose one for its evidence.${earlier}</p>
      ${this.finds.render((row) => this.findCells(codes[row] as Find))}
      ${exportButtons(this.view, "finds", q, sorted, true)} ${this.chosen?.render()}`;
  }

  render(): TemplateResult | typeof nothing {
    const { state, view } = this;
    if (state.spent === 0 && state.working.length === 0 && !state.done) return nothing;
    const width = Math.min(view.host.width, 900);
    const key = Object.values(HUNT_MARKS).map(({ name, paint }) => swatch(name, paint));
    return html`${figure("hunt", [state, width], () => huntScene(state, width), key)}${this.proved()}${this.candidates()}`;
  }
}
