/** `<constacyclic-records>`: the element of the page of records. It is no part of the widget. */
import { html, type TemplateResult } from "lit";
import { HistoryWriter } from "../page/history.js";
import { toFragment } from "../page/link.js";
import type { Host, Inputs, ViewName } from "../views/base/view.js";
import { allowFiles } from "../views/controls/table-panel.js";
import { HostElement } from "../widget/host.js";
import type { Records } from "./data.js";
import { RecordsView } from "./view.js";

export class RecordsElement extends HostElement implements Host {
  static override properties = { theme: {} };

  declare theme: string | undefined;
  readonly parts = undefined;
  private readonly view: RecordsView;
  private readonly writer = new HistoryWriter();

  constructor(records: Records) {
    super();
    this.view = new RecordsView(this, records);
  }

  /** Shows what the page's address asks for. */
  follow(): void {
    const { view } = this;
    const parameters = [...new URLSearchParams(location.hash.slice(1))];
    this.writer.cancel();
    view.load(Object.fromEntries(parameters.filter(([name]) => view.keys.includes(name))));
    view.wake();
    this.redraw();
  }

  edited(): void {
    // A link names its table, since another may come first in a later release.
    const filled = Object.entries({ table: this.view.tableName, ...this.view.inputs }).filter(
      ([, text]) => text !== "",
    );
    this.writer.write({ url: `#${new URLSearchParams(filled).toString()}`, data: {}, isNew: false });
    this.redraw();
  }

  /** The calculator is another page. */
  readonly open = (view: ViewName, inputs: Inputs): void =>
    location.assign(`index.html${toFragment({ view, inputs })}`);

  tableChanged(): void {
    this.view.tableChanged();
  }

  isLocked(): boolean {
    return false;
  }

  /** This page has no host to tell. */
  announce(): void {}

  protected override render(): TemplateResult {
    return html`<div
      class="root ${this.isNarrow ? "narrow" : ""}"
      data-theme=${this.theme ?? "auto"}
      @dragover=${allowFiles}
      @drop=${this.view.drop}
    >
      ${this.body(this.view)}
    </div>`;
  }
}

customElements.define("constacyclic-records", RecordsElement);
