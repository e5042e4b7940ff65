/** What any element that shows a view gives it: a width, the calculator, and the user's tables. */
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { type Calculator, createCalculator } from "../engine/index.js";
import type { Table } from "../engine/public.js";
import { type TableKey, tableKey } from "../views/base/tables.js";
import type { View } from "../views/base/view.js";
import { storage } from "../views/storage/storage.js";
import { styles } from "./styles.js";

/** All elements of a page share one pool, which starts when the first needs it. */
let shared: Promise<Calculator> | undefined;

export abstract class HostElement extends LitElement {
  static override styles = styles;

  width = 800;
  readonly tables = new Map<TableKey, Table>();
  private restoringTables: Promise<void> | undefined;
  private readonly sizing = new ResizeObserver(([entry]) => {
    this.width = Math.round(entry?.contentRect.width ?? 0) || this.width;
    requestAnimationFrame(() => this.redraw());
  });

  protected get isNarrow(): boolean {
    return this.width < 640;
  }

  async tableFor(key: TableKey): Promise<Table | undefined> {
    const { tables } = this;
    this.restoringTables ??= storage.tables().then(
      (stored) => stored.forEach((table) => tables.set(tableKey(table), tables.get(tableKey(table)) ?? table)),
      () => undefined,
    );
    await this.restoringTables;
    return tables.get(key);
  }

  calculator(): Promise<Calculator> {
    return (shared ??= createCalculator());
  }

  redraw(): void {
    this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.sizing.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizing.disconnect();
  }

  /** The form of a view, its status and its results. */
  protected body(view: View): TemplateResult {
    view.shownFields.clear();
    const form = view.shows("inputs")
      ? html`<div class="form" role="group" aria-label="Inputs">${view.form()}</div>`
      : nothing;

    // The status shows the errors that no field in sight does, so it is drawn after just those fields.
    const isHidden = view.isStale && view.fault !== undefined;
    const earlyStatus = isHidden ? view.status() : undefined;
    const results = view.parts.length > 0 || view.shows("results") ? view.results() : nothing;
    return html`${form}${earlyStatus ?? view.status()}
      <div
        class="results ${view.isStale ? "stale" : ""} ${view.fault ? "faulty" : ""}"
        ?inert=${isHidden}
        aria-busy=${view.isStale && !view.fault}
      >
        ${results}
      </div>`;
  }
}
