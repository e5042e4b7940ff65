/** Which table of best known codes is in use, and loading another: from a file, by dropping it, or by pasting. */
import { html, nothing, type TemplateResult } from "lit";
import { CalculatorError, type Table } from "../../engine/public.js";
import { count, sentence } from "../../text/math.js";
import { keyInput, keyText, type TableKey, tableKey } from "../base/tables.js";
import { Panel } from "../base/view.js";
import { storage } from "../storage/storage.js";
import { button, filePicker } from "./controls.js";
import { Deletions } from "./deletions.js";
import { Disclosure } from "./disclosure.js";

const ACCEPTED = ".csv,.tsv,.txt,.html,.htm,.php,.mhtml,.mht,.webarchive,text/*";
const QUBIT_TABLE = "https://www.codetables.de/QECC/Tables_color.php?q=4&n0=1&n1=256&k0=0&k1=256";

/** A day by the user's clock, as 2026-10-12. */
function dayOf(time: number): string {
  const offset = new Date(time).getTimezoneOffset() * 60_000;
  return new Date(time - offset).toISOString().slice(0, 10);
}

const titleOf = (table: Table): string => `The table for ${keyText(tableKey(table))}, ${table.name} (${table.date}),`;

/** What the page calls the built-in table. */
export const BROUWER = { table: "Brouwer’s table", date: "May 2006" };
export const isBuiltIn = (key: TableKey): boolean => key !== "qubits" && key <= 4;
/** This much of a file is read. It is more than any table may be, so that a longer file is refused. */
const MOST_BYTES = 64 << 20;

/** Lets an element take dropped files. Dragged text is left to the fields. */
export function allowFiles(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
}

/**
 * Whether the built-in table fills the gaps of the user's, stands in its place, or plays no part. It plays none either
 * where the user may load a `newer` table than some codes were found against.
 */
type Role = "fallback" | "chosen" | "unused" | "newer";

export class TablePanel extends Panel {
  private complaint = "";
  private remarks: readonly string[] = [];
  private readonly pasting = new Disclosure(this.view);
  private key: TableKey | undefined;
  /** That of the table at codetables.de. */
  private address: string | null = null;
  private readonly deletions = new Deletions(this.view);

  private turnTo(key: TableKey): void {
    [this.key, this.remarks, this.address] = [key, [], null];
    this.view.launch(async (calc) => {
      const address = key === "qubits" ? QUBIT_TABLE : (await calc.field({ q: key })).link;
      if (key === this.key) this.address = address;
    });
  }

  private async keep(table: Table): Promise<void> {
    const { host } = this.view;
    const key = tableKey(table);
    const old = await host.tableFor(key);
    this.complaint = await storage.keepTable(table).then(
      () => "",
      () => "Storage is blocked or full, so the table lasts until this page is closed.",
    );
    if (old && (titleOf(old) !== titleOf(table) || Array.from(old.rows).join() !== Array.from(table.rows).join()))
      this.deletions.offerUndo(html`${titleOf(old)} was replaced.`, () => this.keep(old), false);
    host.tables.set(key, table);
    host.tableChanged(key);
  }

  /** `date` serves if neither the table nor its name states one. */
  private load(name: string, date: string, source: Blob): void {
    const { key } = this;
    if (key === undefined) return;
    this.view.launch(async (calc) => {
      try {
        const data = await source.slice(0, MOST_BYTES).arrayBuffer();
        const { remarks = [], site, ...table } = await calc.readTable({ ...keyInput(key), data, name });
        this.remarks = remarks;
        this.pasting.set(false);
        await this.keep({ ...table, name: site ?? table.name, date: table.date === "undated" ? date : table.date });
      } catch (error) {
        if (!(error instanceof CalculatorError)) throw error;
        this.complaint = `${name} was not loaded: ${error.message}.`;
      }
    });
  }

  private loadFile(file: File | undefined): void {
    if (file) this.load(file.name, `file of ${dayOf(file.lastModified)}`, file);
  }

  private loadText(text: string): void {
    if (text.trim()) this.load("The pasted table", `pasted on ${dayOf(Date.now())}`, new Blob([text]));
  }

  readonly drop = (event: DragEvent): void => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    this.loadFile(file);
  };

  /** The links of a copied page name their cells, so they are safer than its text. */
  private readonly paste = (event: ClipboardEvent): void => {
    const markup = event.clipboardData?.getData("text/html") ?? "";
    const text = /(BKLC|QECC)\.php\?/i.test(markup) ? markup : event.clipboardData?.getData("text/plain");
    if (!text) return;
    event.preventDefault();
    this.loadText(text);
  };

  private async remove(table: Table): Promise<void> {
    const { host } = this.view;
    this.complaint = await storage.forgetTable(table).then(
      () => "",
      () => "Storage is blocked, so a table that it holds will be back after a reload.",
    );
    if (!host.tables.delete(tableKey(table))) return;
    this.remarks = [];
    this.deletions.offerUndo(html`${titleOf(table)} was removed.`, () => this.keep(table));
    host.tableChanged(tableKey(table));
  }

  private pasteBox(): TemplateResult {
    const change = (event: Event): void => this.loadText((event.target as HTMLTextAreaElement).value);
    return html`<div class="field wide">
      <label
        ><span>Copy the whole page, or its source, and paste it here</span
        ><textarea rows="2" spellcheck="false" @paste=${this.paste} @change=${change}></textarea>
      </label>
    </div>`;
  }

  private inUse(key: TableKey, role: Role): TemplateResult | string {
    const table = this.view.host.tables.get(key);
    const builtIn = isBuiltIn(key) && ["fallback", "chosen"].includes(role) ? `${BROUWER.table} (${BROUWER.date})` : "";
    if (builtIn && (!table || role === "chosen")) return `${builtIn}.`;
    if (!table && role === "newer") return "load a newer one to see which of these still stand.";
    if (!table) return `none is ${isBuiltIn(key) ? "loaded" : "built in"} for ${keyText(key)}.`;
    return html`${table.name} (${table.date}), ${count(table.rows.length / 4)} entries${builtIn && `, then ${builtIn}`}.
    ${button("Remove it", () => this.view.launch(() => this.remove(table)), "link")}`;
  }

  /** Where the built-in table is unused, the panel is set off until the user loads one. */
  render(key: TableKey, role: Role = "fallback"): TemplateResult {
    if (key !== this.key) this.turnTo(key);
    const isNeeded = role === "unused" && !this.view.host.tables.has(key);

    const { address } = this;
    const today = address
      ? html`<a href=${address} target="_blank" rel="noreferrer">Open today’s table for ${keyText(key)}</a>, save that
          page and drop it here.`
      : "A file needs the columns n, k, lower and upper.";
    return html`<div class="tables ${isNeeded ? "box" : "aside"}" @dragover=${allowFiles} @drop=${this.drop}>
        <p>Table of best known codes: ${this.inUse(key, role)}</p>
        <p>
          ${today} ${filePicker("Load a CSV or a saved page", ACCEPTED, ([file]) => this.loadFile(file))}
          ${this.pasting.button("Paste a table")}
        </p>
        ${this.pasting.isOpen ? this.pasteBox() : nothing}
        ${this.remarks.map((remark) => html`<p role="status">${sentence(remark)}</p>`)}
      </div>
      ${this.deletions.render()}${this.complaint ? html`<p class="error" role="alert">${this.complaint}</p>` : nothing}`;
  }
}
