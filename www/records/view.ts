/** The records of one table: the claim, a map, a list that can be filtered, and the files for the table's keeper. */
import { html, nothing, type TemplateResult } from "lit";
import type { Calculator } from "../engine/public.js";
import { RECORD_MARKS, type RecordMark, recordsScene } from "../figures/records-map.js";
import { count } from "../text/math.js";
import { readRange } from "../views/base/ranges.js";
import { keyText, type TableKey, tableKey } from "../views/base/tables.js";
import { type Host, View } from "../views/base/view.js";
import { oneOf, type Vocabularies } from "../views/base/words.js";
import { field, select } from "../views/controls/controls.js";
import { exportButtons, figure, saveLink, swatch } from "../views/controls/saving.js";
import { TablePanel } from "../views/controls/table-panel.js";
import { type CodeRecord, recordName, type Records } from "./data.js";
import { RecordList } from "./record-list.js";
import { holdAgainst, standingsSummary } from "./standings.js";

/** The filters by a range, each with the number of a record that must lie in it. */
const RANGES = { n: "n", k: "k", d: "lower" } as const;
const BY_PROOFS = { "": "all", plain: "proved three times" };
const BY_STANDING = { standing: "still standing", overtaken: "reached by your table" };
const MAX_MAP_WIDTH = 960;

interface Shown {
  /** That of its file. */
  name: string;
  key: TableKey;
  all: readonly [CodeRecord, ...CodeRecord[]];
  list: RecordList;
}

export class RecordsView extends View {
  protected override readonly sideKeys = [...Object.keys(RANGES), "show", "code"];
  readonly keys = ["table", ...this.sideKeys];
  readonly examples = [];
  protected readonly vocabularies: Vocabularies;
  private readonly tables: TablePanel = new TablePanel(this);
  override readonly drop = this.tables.drop;
  private shown: Shown | undefined;

  constructor(
    host: Host,
    private readonly records: Records,
  ) {
    super(host);
    this.vocabularies = { table: { words: [...records.keys()] }, show: oneOf({ ...BY_PROOFS, ...BY_STANDING }) };
  }

  get tableName(): string {
    const [first = ""] = this.records.keys();
    return this.inputs.table || first;
  }

  private get chosen(): CodeRecord | undefined {
    return this.shown?.all.find((record) => recordName(record) === this.inputs.code);
  }

  protected async compute(calc: Calculator, signal: AbortSignal): Promise<void> {
    const name = this.tableName;
    const all = this.records.get(name);
    if (!all) return this.fresh();
    const list = new RecordList(this, await calc.field({ q: all[0].q }, { signal }));
    list.table.show(all);
    this.shown = { name, key: tableKey(all[0]), all, list };
    if (this.chosen) list.panelOf(this.chosen).reveal();
    this.fresh();
    this.revise();
  }

  override tableChanged(): void {
    this.revise();
  }

  /** Holds the records against the user's table, and filters them. Proofs under way go on. */
  protected override revise(): void {
    if (!this.shown) return;
    const { key, all, list } = this.shown;
    this.launchAside(async (calc, signal) => {
      const table = await this.host.tableFor(key);
      signal.throwIfAborted();
      if (table !== list.standings?.table) list.holdAgainst(table && (await holdAgainst(calc, all, table, signal)));

      let passing = all.filter((record) => this.isOfChosenKind(record));
      for (const [input, number] of Object.entries(RANGES).filter(([input]) => this.inputs[input]?.trim())) {
        const [from, to] = await readRange(calc, this.inputs, input);
        passing = passing.filter((record) => from <= record[number] && record[number] <= to);
      }
      if (!signal.aborted) list.table.show(passing);
    });
  }

  /** A choice by standing waits for a table. */
  private isOfChosenKind(record: CodeRecord): boolean {
    const { show } = this.inputs;
    if (show === "plain") return record.plain === true;
    const standing = this.shown?.list.standings?.of.get(record);
    return !show || !standing || standing.state === show;
  }

  form(): TemplateResult {
    const tab = ([name, [first]]: [string, Shown["all"]]): TemplateResult => {
      const isCurrent = name === this.tableName;
      const go = (): unknown => isCurrent || this.edit({ table: name, code: "" });
      return html`<button type="button" aria-current=${isCurrent ? "page" : nothing} @click=${go}>
        ${first.alphabet ? "Qubits" : keyText(first.q)}
      </button>`;
    };
    return html`<nav class="wide" aria-label="Tables">${[...this.records].map(tab)}</nav>`;
  }

  /** The progress of a proof stands with its record. */
  override status(): TemplateResult {
    return html`${this.refusal()}`;
  }

  private claim({ key, all }: Shown): TemplateResult {
    const codes = all.length === 1 ? "code" : "codes";
    const { table, date } = all[0].known;
    return html`<h2>
      ${count(all.length)} ${key === "qubits" ? `qubit ${codes}` : `${codes} over ${keyText(key)}`} better than ${table}
      on
      <span class="whole">${date}</span>
    </h2>`;
  }

  private downloads({ name, all }: Shown): TemplateResult {
    const save = (label: string, format: "json" | "magma", ending: string): TemplateResult =>
      saveLink(this, label, `records-${name}${ending}`, (calc) => calc.export({ q: all[0].q, codes: all, format }));
    return html`<p class="saves">
      For the table’s keeper, all of them as
      ${save("matrices in JSON", "json", "-matrices.json")}${save("a Magma script", "magma", ".m")}
    </p>`;
  }

  private map({ name, all, list }: Shown): TemplateResult {
    const { chosen } = this;
    const { standings, table } = list;
    const markOf = (record: CodeRecord): RecordMark =>
      record === chosen ? "chosen" : (standings?.of.get(record)?.state ?? "standing");
    const marked = table.order.map((record) => ({ n: record.n, k: record.k, mark: markOf(record) }));
    const key = Object.entries(RECORD_MARKS)
      .filter(([own]) => marked.some(({ mark }) => mark === own))
      .map(([, { name, paint }]) => swatch(name, paint));
    const width = Math.min(this.host.width - 24, MAX_MAP_WIDTH);
    return figure(
      `records-${name}`,
      [table.order, standings, chosen, width],
      () => recordsScene(all, marked, width),
      key,
    );
  }

  private filters({ all, list }: Shown): TemplateResult {
    const range = (name: string, label: string): TemplateResult => field(this, name, label, { placeholder: "all" });
    const asksForStanding = Object.hasOwn(BY_STANDING, this.inputs.show ?? "");
    const kinds = { ...BY_PROOFS, ...((list.standings || asksForStanding) && BY_STANDING) };
    return html`<div class="form" role="group" aria-label="Filters">
        ${range("n", "Lengths n")}${range("k", "Dimensions k")}${range("d", "Distances d")}
        ${select(this, "show", "Show", kinds)}
      </div>
      <p class="aside" role="status">
        ${count(list.table.order.length)} of ${count(all.length)} listed.
        ${asksForStanding && !list.standings ? "Load a table to tell which still stand." : nothing} A filter takes a
        number or a range, such as 40-60. Choose a code for its evidence.
      </p>`;
  }

  results(): TemplateResult | typeof nothing {
    const { shown } = this;
    if (!shown) return nothing;
    const { name, key, all, list } = shown;
    const listed = (): readonly CodeRecord[] => list.table.order;
    const exports = exportButtons(this, `records-${name}-listed`, all[0].q, listed, true);
    return html`${this.claim(shown)}${this.downloads(shown)}${this.tables.render(key, "newer")}
      ${this.inputs.code && !this.chosen ? html`<p class="box">The code that this link names is not among them.</p>` : nothing}
      <p role="status">${list.standings ? standingsSummary(list.standings) : nothing}</p>
      ${this.map(shown)}${this.filters(shown)}${listed().length > 0 ? [list.render(), exports] : nothing}
      ${list.evidence(this.chosen)}`;
  }
}
