/** Proved codes of a hunt, each of which opens its evidence, and their export. */
import { html, nothing, type TemplateResult } from "lit";
import type { FieldReport } from "../../../engine/public.js";
import type { View } from "../../base/view.js";
import { button } from "../../controls/controls.js";
import { LongTable } from "../../controls/long-table.js";
import { exportButtons } from "../../controls/saving.js";
import { FindPanel } from "./find-panel.js";
import { bracketed, findParameters, kindText, type ProvedCode } from "./find.js";

export class FindList {
  readonly table: LongTable<ProvedCode>;
  private chosen: FindPanel | undefined;

  constructor(
    private readonly view: View,
    private readonly field: FieldReport,
    label: string,
    private readonly fileStem: string,
  ) {
    this.table = new LongTable(view.host, label, [
      { heading: "code", width: "minmax(150px,1fr)", rank: (code) => code.n },
      { heading: html`table’s <i>d</i>`, width: "104px", rank: (code) => code.lower - (code.known?.lower ?? 0) },
      { heading: "kind", width: "minmax(230px,2fr)" },
      { heading: "gives", width: "minmax(170px,1.5fr)", rank: (code) => code.consequences?.length ?? 0 },
    ]);
  }

  private cells(code: ProvedCode): unknown[] {
    const choose = (): void => {
      this.chosen = new FindPanel(this.view, this.field, code);
      this.chosen.reveal();
      this.view.host.redraw();
    };
    const { length } = code.consequences ?? [];
    const gives = code.follows
      ? `follows from ${bracketed(code, ...code.follows)}`
      : length > 0
        ? `${length} more`
        : "";
    const name = button(findParameters(code), choose, "link");
    return [name, code.known?.lower ?? "none", kindText(code), gives];
  }

  /** The heading counts the codes, and goes on with what is said of one or of many. */
  render(ofOne: string, ofMany: string, remark: string): TemplateResult | typeof nothing {
    const { length } = this.table.order;
    if (length === 0) return nothing;
    return html`<h2>${length === 1 ? `1 code ${ofOne}` : `${length} codes ${ofMany}`}</h2>
      <p class="aside">${remark} Choose one for its evidence.</p>
      ${this.table.render((code) => this.cells(code))}
      ${exportButtons(this.view, this.fileStem, this.field.q, () => this.table.order, true)} ${this.chosen?.render()}`;
  }
}
