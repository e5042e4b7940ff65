/** Which table of best known codes is in use, and loading another. */
import { html, nothing, type TemplateResult } from "lit";
import { CalculatorError, type Table } from "../engine/public.js";
import { BROUWER, checkTableSize } from "../engine/tables.js";
import { count } from "../text/math.js";
import { button, filePicker } from "./controls.js";
import { storage } from "./storage.js";
import type { View } from "./view.js";

export class TablePanel {
  private message = "";
  private restoring: Promise<void> | undefined;

  constructor(private readonly view: View) {}

  /** The user's table for a field, from this visit or an earlier one. */
  async tableFor(q: number): Promise<Table | undefined> {
    const { tables } = this.view.host;
    this.restoring ??= storage.tables().then(
      (stored) => stored.forEach((table) => tables.set(table.q, tables.get(table.q) ?? table)),
      () => undefined,
    );
    await this.restoring;
    return tables.get(q);
  }

  private async keep(table: Table): Promise<void> {
    this.view.host.tables.set(table.q, table);
    this.message = await storage.keepTable(table).then(
      () => "",
      () => "Storage is blocked or full, so the table lasts until this page is closed.",
    );
    this.view.edit({});
  }

  private load(q: number, file: File): void {
    this.view.launch(async (calc) => {
      try {
        checkTableSize(file.size);
        const table = await calc.readTable({ q, data: await file.arrayBuffer(), name: file.name });
        await this.keep(
          table.date === "undated"
            ? { ...table, date: `file of ${new Date(file.lastModified).toISOString().slice(0, 10)}` }
            : table,
        );
      } catch (error) {
        if (!(error instanceof CalculatorError)) throw error;
        this.message = `${file.name} was not loaded: ${error.message}.`;
      }
    });
  }

  private remove(q: number): void {
    this.view.host.tables.delete(q);
    storage.forgetTable(q).catch(() => undefined);
    this.view.edit({});
  }

  render(q: number): TemplateResult {
    const table = this.view.host.tables.get(q);
    const builtIn = q <= 4 ? `${BROUWER.table} (${BROUWER.date})` : "";
    const inUse = table
      ? html`${table.name} (${table.date}), ${count(table.rows.length / 4)} entries${builtIn && `, then ${builtIn}`}.
        ${button("Remove it", () => this.remove(q), "link")}`
      : `${builtIn || `none is built in for GF(${q})`}.`;
    return html`<p class="aside">
        Table of best known codes: ${inUse}
        ${filePicker("Load a CSV of n, k, lower, upper", ".csv,.tsv,.txt,text/*", ([file]) => file && this.load(q, file))}
      </p>
      ${this.message ? html`<p class="error" role="alert">${this.message}</p>` : nothing}`;
  }
}
