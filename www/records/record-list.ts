/** A list of records, each of which shows its evidence, opens in the calculator, and is proved again. */
import { html, nothing, type TemplateResult } from "lit";
import type { FieldReport } from "../engine/public.js";
import { sentence } from "../text/math.js";
import type { View } from "../views/base/view.js";
import { button } from "../views/controls/controls.js";
import { LongTable } from "../views/controls/long-table.js";
import { FindPanel } from "../views/search/hunt/find-panel.js";
import { findParameters, kindText, openFind } from "../views/search/hunt/find.js";
import { type CodeRecord, recordName } from "./data.js";
import { type Standings, standingText } from "./standings.js";

function checksText({ verified, plain }: CodeRecord): TemplateResult {
  const third = plain
    ? "The plain checker, which shares no code with the calculator, has proved it a third time."
    : "The plain checker, which shares no code with the calculator, has not finished it.";
  return html`${sentence(`proved a second time ${verified.how}`)} ${third}`;
}

export class RecordList {
  table: LongTable<CodeRecord>;
  standings: Standings | undefined;
  /** A record keeps its panel, so that its proof goes on while others are shown. */
  private readonly panels = new Map<CodeRecord, FindPanel>();

  constructor(
    private readonly view: View,
    private readonly field: FieldReport,
  ) {
    this.table = this.emptyTable();
  }

  private emptyTable(): LongTable<CodeRecord> {
    const margin = (record: CodeRecord): number => record.lower - (this.standings?.of.get(record)?.figure ?? 0);
    const loaded = { heading: "your table", width: "135px", rank: margin };
    return new LongTable<CodeRecord>(this.view.host, "Records", [
      { heading: "code", width: "minmax(150px,1fr)", rank: ({ n }) => n },
      { heading: html`table’s <i>d</i>`, width: "100px", rank: ({ lower, known }) => lower - known.lower },
      ...(this.standings ? [loaded] : []),
      { heading: "action", width: "165px" },
      { heading: "proofs", width: "85px", rank: ({ plain }) => Number(plain ?? false) },
      { heading: "kind", width: "minmax(230px,2fr)" },
    ]);
  }

  /** The list has a column for the user's table only while there is one. */
  holdAgainst(standings: Standings | undefined): void {
    const { order } = this.table;
    this.standings = standings;
    this.table = this.emptyTable();
    this.table.show(order);
  }

  panelOf(record: CodeRecord): FindPanel {
    const panel = this.panels.get(record) ?? new FindPanel(this.view, this.field, record);
    this.panels.set(record, panel);
    return panel;
  }

  private choose(record: CodeRecord): void {
    this.panelOf(record).reveal();
    this.view.edit({ code: recordName(record) });
  }

  private proofCell(record: CodeRecord): unknown {
    const proof = this.panels.get(record)?.secondProof;
    if (proof?.isRunning) return "proving…";
    if (proof?.verdict === "confirmed") return html`<span class="yes">confirmed</span>`;
    if (proof?.verdict === "refuted") return html`<span class="no">refuted</span>`;
    const prove = (): void => {
      this.choose(record);
      this.panelOf(record).secondProof.start(record);
    };
    return button("Prove again", prove, "link");
  }

  private cells(record: CodeRecord): unknown[] {
    const standing = this.standings?.of.get(record);
    const open = button("Open", () => openFind(this.view, this.field, record), "link");
    return [
      button(findParameters(record), () => this.choose(record), "link"),
      record.known.lower,
      ...(standing ? [standingText(standing)] : []),
      html`<span class="pair">${open}${this.proofCell(record)}</span>`,
      record.plain ? 3 : 2,
      kindText(record),
    ];
  }

  render(): TemplateResult {
    return this.table.render((record) => this.cells(record));
  }

  evidence(record: CodeRecord | undefined): TemplateResult | typeof nothing {
    return record ? this.panelOf(record).render(checksText(record), this.view.progressBars()) : nothing;
  }
}
