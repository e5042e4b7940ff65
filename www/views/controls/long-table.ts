/** A table of any number of rows, of which only those in sight are drawn. */
import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { repeat } from "lit/directives/repeat.js";
import type { Host } from "../base/view.js";

const ROW_HEIGHT = 30;
const ROWS_IN_SIGHT = 14;
const SPARE_ROWS = 8;

interface Column<Row> {
  heading: string | TemplateResult;
  /** A CSS grid track. */
  width: string;
  /** A small whole number to sort by. */
  rank?: (row: Row) => number;
}

/** Sorts by buckets, to stay within a frame for long lists. */
function sortByRank<Row>(rows: readonly Row[], rank: (row: Row) => number, sign: number): Row[] {
  const buckets = new Map<number, Row[]>();
  for (const row of rows) {
    const key = rank(row);
    if (buckets.get(key)?.push(row) === undefined) buckets.set(key, [row]);
  }
  return ([] as Row[]).concat(...[...buckets].sort(([a], [b]) => sign * (a - b)).map(([, bucket]) => bucket));
}

export class LongTable<Row> {
  /** The rows, in the order that the user has chosen. */
  order: readonly Row[] = [];
  private rows: readonly Row[] = [];
  private sorting: { column: number; isDescending: boolean } | undefined;
  private scrollTop = 0;

  constructor(
    private readonly host: Host,
    private readonly label: string,
    private readonly columns: readonly Column<Row>[],
  ) {}

  show(rows: readonly Row[]): void {
    const rank = this.sorting && this.columns[this.sorting.column]?.rank;
    this.rows = rows;
    this.order = rank ? sortByRank(rows, rank, this.sorting?.isDescending ? -1 : 1) : rows;
  }

  private get first(): number {
    const top = Math.min(Math.floor(this.scrollTop / ROW_HEIGHT), this.order.length - ROWS_IN_SIGHT);
    return Math.max(0, top - SPARE_ROWS);
  }

  get inSight(): Row[] {
    return this.order.slice(this.first, this.first + ROWS_IN_SIGHT + 2 * SPARE_ROWS);
  }

  private heading({ heading, rank }: Column<Row>, column: number): TemplateResult {
    const direction =
      this.sorting?.column === column ? (this.sorting.isDescending ? "descending" : "ascending") : undefined;
    const sort = (): void => {
      this.sorting = { column, isDescending: direction !== "descending" };
      this.show(this.rows);
      this.host.redraw();
    };
    return html`<div role="columnheader" aria-sort=${direction ?? nothing}>
      ${rank ? html`<button type="button" class="sort" @click=${sort}>${heading}</button>` : heading}
    </div>`;
  }

  /** A box that is drawn anew starts at the top. */
  private readonly attached = (box?: Element): void => {
    if (box && this.scrollTop > 0) queueMicrotask(() => box.scrollTo(0, this.scrollTop));
  };

  render(cells: (row: Row) => readonly unknown[]): TemplateResult {
    const scroll = (event: Event): void => {
      this.scrollTop = (event.target as HTMLElement).scrollTop;
      this.host.redraw();
    };
    const { first } = this;
    const row = (shown: Row, i: number): TemplateResult =>
      html`<div role="row" aria-rowindex=${first + i + 2}>
        ${cells(shown).map((cell) => html`<div role="cell">${cell}</div>`)}
      </div>`;
    const sizes = `--columns:${this.columns.map((column) => column.width).join(" ")};--row:${ROW_HEIGHT}px;max-height:${(ROWS_IN_SIGHT + 1) * ROW_HEIGHT}px`;
    // Each row keeps its element as the table scrolls, so that the keyboard keeps its place.
    return html`<div
      class="long-table"
      role="table"
      tabindex="0"
      aria-label=${this.label}
      aria-rowcount=${this.order.length + 1}
      .style=${sizes}
      @scroll=${scroll}
      ${ref(this.attached)}
    >
      <div role="row" aria-rowindex="1">${this.columns.map((column, i) => this.heading(column, i))}</div>
      <div role="rowgroup" .style=${`height:${this.order.length * ROW_HEIGHT}px;padding-top:${first * ROW_HEIGHT}px`}>
        ${repeat(this.inSight, (_, i) => first + i, row)}
      </div>
    </div>`;
  }
}
