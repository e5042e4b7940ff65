/** A sweep over lengths and dimensions that can be paused, stored, saved and opened. */
import { html, nothing, type TemplateResult } from "lit";
import {
  type Calculator,
  CalculatorError,
  type Goal,
  mergeSearches,
  parseSearch,
  type NewSearch,
  type SavedSearch,
  type SearchDefinition,
  type SearchProgress,
  type SearchResult,
  type Table,
} from "../engine/public.js";
import { fingerprint } from "../engine/saved-search.js";
import { term } from "../text/glossary.js";
import { count } from "../text/math.js";
import { Checkpoints, questionOf } from "./checkpoints.js";
import { claimEnded, withClaim } from "./claims.js";
import { button, chosenProperties, field, filePicker, PROPERTY_WORDS, propertyBoxes, select } from "./controls.js";
import { Deletions, type Restore } from "./deletions.js";
import { HUNT_WORDS, HuntMode } from "./hunt.js";
import { download } from "./saving.js";
import { inputsOf, searchName } from "./search-inputs.js";
import { SearchResults } from "./search-results.js";
import { underTable } from "./search-table.js";
import type { StoredSearch } from "./storage.js";
import { TablePanel } from "./table-panel.js";
import { expecting, type Inputs, View } from "./view.js";
import { oneOf } from "./words.js";

const SEARCHING = "Searching";
const MODES = { "": "Sweep", hunt: "Hunt" };
const GOALS = {
  best: "the best of each [n, k]",
  match: "only codes as good as the table",
  beat: "only codes that beat the table",
};

const RANKS = { "": "distance", hermitian: "quantum distance, Hermitian", css: "quantum distance, CSS" };

const STATES = { running: "Running", paused: "Paused", complete: "Complete", elsewhere: "Running in another tab" };

/** The search that the inputs stand for. */
interface Chosen {
  search: SearchDefinition;
  /** Whether it has another table than the user's, and whether it could do with that. */
  ownTable?: { canChange: boolean };
  /** The number of pairs (n, k) whose work a change of table has just undone. */
  undone?: number;
}

interface Shown extends Chosen {
  results: SearchResults;
  classes: number;
  unsettled: number;
  state: keyof typeof STATES | undefined;
}

export class SearchView extends View {
  readonly keys = [
    "q",
    "n",
    "k",
    "a",
    "properties",
    "goal",
    "rank",
    "seconds",
    "mode",
    "kinds",
    "seed",
    "time",
    "seconds-per-proof",
    "table",
  ];
  protected readonly vocabularies = {
    mode: { words: ["sweep", "hunt"] },
    properties: PROPERTY_WORDS,
    goal: oneOf(GOALS),
    rank: oneOf(RANKS),
    ...HUNT_WORDS,
  };
  readonly examples = [
    { name: "Ternary, lengths 10 to 50", inputs: { q: "3", n: "10-50" } },
    { name: "Paper: [93, 15] over GF(7)", inputs: { q: "7", n: "93", k: "15" } },
    { name: "Binary LCD codes", inputs: { q: "2", n: "15-75", properties: "lcd" } },
    { name: "Two weights over GF(4)", inputs: { q: "4", n: "5-90", k: "2-6", properties: "twoWeight" } },
    { name: "Qubit codes", inputs: { q: "4", n: "5-45", rank: "hermitian" } },
    { name: "Hunt over GF(5)", inputs: { mode: "hunt", q: "5", n: "40-90" } },
  ];
  override readonly worksUnseen = true;
  private readonly tables: TablePanel = new TablePanel(this);
  override readonly drop = this.tables.drop;
  private readonly hunt = new HuntMode(
    this,
    () => this.fresh(),
    (q) => (this.q = q),
  );
  private readonly checkpoints = new Checkpoints(() => this.redrawSoon());
  private readonly deletions = new Deletions(this);
  private shown: Shown | undefined;
  /** A search that was opened, with the inputs that stand for it. It brings its own table. */
  private opened: { search: SearchDefinition; inputs: Inputs } | undefined;
  /** The inputs whose search is to take the user's table, and whether it was running then. */
  private retabling: { inputs: Inputs; wasRunning: boolean } | undefined;
  /** Settles once the last run, or change of table, has written its checkpoint. */
  private lastWrite: Promise<unknown> = Promise.resolve();
  private complaint = "";
  /** Known even when the other inputs are refused, since the cure may be to load a table. */
  private q: number | undefined;

  private get isHunt(): boolean {
    return this.inputs.mode === "hunt";
  }

  override tableChanged(q: number): void {
    if (q !== this.q) return;
    if (this.isHunt) this.hunt.tableChanged(q);
    else if (this.retabling?.inputs !== this.inputs)
      this.retabling = { inputs: this.inputs, wasRunning: !this.isStale && this.shown?.state === "running" };
    this.restart();
  }

  /** The search of the inputs and the user's table. One that lacks the table for its goal comes with that fault. */
  private async read(calc: Calculator, signal: AbortSignal): Promise<[SearchDefinition, CalculatorError?]> {
    const { seconds, ...given } = this.given("k", "a", "rank", "seconds");
    const secondsPerCode = Number(seconds?.replace(",", ".") ?? 10);
    if (!(secondsPerCode >= 0)) throw new CalculatorError("invalid", "expected a number of seconds", "seconds");
    this.q = (await this.readField(calc, signal)).q;
    const table = await this.host.tableFor(this.q);
    const properties = chosenProperties(this) as NewSearch["properties"];
    const define = async (goal: Goal): Promise<SearchDefinition> =>
      (await calc.search({ ...given, goal, properties, secondsPerCode, table }, { signal, seconds: 0 })).saved.search;

    const goal = (this.given("goal").goal ?? "best") as Goal;
    const search = await define(goal).catch(expecting(({ input }) => input === "goal"));
    return search instanceof CalculatorError ? [{ ...(await define("best")), goal }, search] : [search];
  }

  /** A search that is kept brings its own table, until the user loads or chooses another for it. */
  private async choose(calc: Calculator, signal: AbortSignal): Promise<Chosen> {
    const [asked, fault] = await this.read(calc, signal);
    await this.lastWrite;
    await this.checkpoints.refresh();
    signal.throwIfAborted();
    const kept = this.opened?.inputs === this.inputs ? this.opened.search : this.checkpoints.latestLike(asked);
    const retabling = this.retabling?.inputs === this.inputs ? this.retabling : undefined;
    this.retabling = undefined;
    if (!kept && fault) throw fault;
    if (!kept) return { search: asked };

    const isSame = fingerprint(kept.table) === fingerprint(asked.table);
    if (retabling) {
      const moving = this.retable(calc, kept, fault ? kept.table : asked.table, retabling.wasRunning);
      this.lastWrite = moving.catch(() => undefined);
      const chosen = await moving;
      if (!fault) return chosen;
    }
    return isSame || kept.rank ? { search: kept } : { search: kept, ownTable: { canChange: !fault } };
  }

  /** Keeps a search under another table. It stays under its old one too, unless all its work holds under the new. */
  private async retable(
    calc: Calculator,
    old: SearchDefinition,
    table: Table | null,
    wasRunning: boolean,
  ): Promise<Chosen> {
    const { checkpoints, inputs } = this;
    const before = await checkpoints.recall(old);
    const carried = await underTable(calc, before, table);
    const { search } = carried;
    const undone = before.cells.length - carried.cells.length;

    // A search that was complete is completed again.
    const last = wasRunning ? "running" : (checkpoints.state(old) ?? "paused");
    const state = last === "complete" && undone > 0 ? "running" : last;
    await checkpoints.add(carried, inputs, state);
    this.opened = { search, inputs };

    const id = fingerprint(old);
    if (undone === 0 && id !== fingerprint(search) && !checkpoints.hasFailed)
      await withClaim(id, () => checkpoints.take(old).catch(() => undefined));
    return { search, undone };
  }

  protected async compute(calc: Calculator, signal: AbortSignal): Promise<void> {
    if (this.isHunt) return this.hunt.compute(calc, signal);
    const chosen = await this.choose(calc, signal);
    const { search } = chosen;
    const results = new SearchResults(this, await calc.field({ q: search.q }, { signal }), search);
    const sofar = await calc.search({ resume: await this.checkpoints.recall(search) }, { signal, seconds: 0 });
    const state = this.checkpoints.state(search);
    this.shown = {
      ...chosen,
      results,
      classes: 0,
      unsettled: 0,
      state: state && (sofar.complete ? "complete" : "paused"),
    };
    this.take(sofar);
    this.fresh();
    if (state === "running") await this.run(calc, signal);
    else if (state && sofar.complete) this.host.announce(this, sofar);
  }

  private take({ codes, classes, unsettled }: SearchResult): void {
    if (!this.shown) return;
    for (const code of codes) this.shown.results.add(code);
    this.shown.results.arrange();
    Object.assign(this.shown, { classes, unsettled });
  }

  /** Runs the search, or waits for the tab that does and then shows where that left it. */
  private async run(calc: Calculator, signal: AbortSignal): Promise<void> {
    const { shown } = this;
    if (!shown || shown.state === "running" || shown.state === "elsewhere") return;
    const id = fingerprint(shown.search);
    shown.state = "running";
    const claimed = withClaim(id, () => this.runHere(calc, signal, shown));
    this.lastWrite = claimed.catch(() => undefined);
    if (await claimed) return;
    shown.state = "elsewhere";
    this.host.redraw();
    await claimEnded(id, signal);
    await this.compute(calc, signal);
  }

  private async runHere(calc: Calculator, signal: AbortSignal, shown: Shown): Promise<void> {
    const resume = await this.checkpoints.recall(shown.search);
    const kept = this.checkpoints.track(resume, this.inputs);
    await kept.mark("running");
    let result: SearchResult | null = null;
    try {
      result = await this.watch<SearchResult, SearchProgress>(
        SEARCHING,
        signal,
        (options) => calc.search({ resume }, options),
        ({ cell, code, classes }) => {
          kept.note(cell);
          shown.classes = classes;
          if (code) shown.results.add(code);
        },
      );
    } finally {
      // The claim ends only once the last checkpoint is written.
      const state = result ? "complete" : "paused";
      await kept.mark(state);
      shown.state = state;
    }
    if (!result || signal.aborted) return;
    this.take(result);
    this.host.announce(this, result);
  }

  private show(search: SearchDefinition): void {
    this.edit(inputsOf(search));
    this.opened = { search, inputs: this.inputs };
  }

  /** Merges files, such as shards, with what is stored of their search. A faulty file changes nothing. */
  private openFiles(files: File[]): void {
    this.launch(async () => {
      const parts: SavedSearch[] = [];
      try {
        for (const file of files) parts.push(parseSearch(await file.arrayBuffer()));
        const merged = mergeSearches(parts);
        const { search } = merged;
        await this.checkpoints.add(merged, inputsOf(search), "paused");
        this.complaint = "";
        this.show(search);
      } catch (error) {
        if (!(error instanceof CalculatorError)) throw error;
        this.complaint = `${files[parts.length]?.name ?? "The files"} could not be opened: ${error.message}. Nothing was changed.`;
      }
    });
  }

  private async remove({ search, inputs, state }: StoredSearch): Promise<Restore> {
    const change = <Result>(work: () => Promise<Result>): Promise<Result> => {
      const isShown = !this.isHunt && this.shown !== undefined && questionOf(this.shown.search) === questionOf(search);
      if (isShown) this.opened = undefined;
      return this.changeKept(isShown, () => (isShown ? this.lastWrite.then(work) : work()));
    };
    const saved = await change(() => this.checkpoints.take(search));
    return () => change(() => this.checkpoints.add(saved, inputs, state === "complete" ? state : "paused"));
  }

  form(): TemplateResult {
    return html`${select(this, "mode", "Mode", MODES, this.inputs.mode === "sweep" ? "" : this.inputs.mode)}${this.isHunt ? this.hunt.form() : this.sweepForm()}
    ${this.q && (this.isHunt || !this.inputs.rank) ? html`<div class="wide">${this.tableForm(this.q)}</div>` : nothing}`;
  }

  private tableForm(q: number): TemplateResult {
    if (!this.isHunt) return this.tables.render(q);
    return html`${this.tables.render(q, this.hunt.isAgainstBrouwer ? "chosen" : "unused")}${this.hunt.brouwerChoice(q)}`;
  }

  private sweepForm(): TemplateResult {
    return html`${field(this, "q", "Field size q")}${field(this, "n", "Lengths n", { placeholder: "10-50" })}${field(this, "k", "Dimensions k", { placeholder: "all" })}
      ${field(this, "a", "Shift constant a", { placeholder: "all" })}${field(this, "seconds", "Seconds per code", { placeholder: "10" })}${select(this, "goal", "Keep", GOALS)}${select(this, "rank", "Rank by", RANKS)}
      <p class="aside wide below">
        Seconds per code are ${term("standard seconds")} of work, after which a code keeps its interval.
        ${this.inputs.rank ? html`The dimensions that you give are those of the classical codes.` : nothing}
      </p>
      <fieldset>
        <legend>Require</legend>
        ${propertyBoxes(this, this.q)}
      </fieldset>`;
  }

  private storedList(shown: Shown): TemplateResult | typeof nothing {
    const { stored } = this.checkpoints;
    const item = (record: StoredSearch): TemplateResult => {
      const { id, search, state, updated } = record;
      const deletable = {
        name: `The search over ${searchName(search)}`,
        claim: id,
        isRunning: shown.state === "running" && id === fingerprint(shown.search),
        remove: () => this.remove(record),
      };
      return html`<li>
        ${button(searchName(search), () => this.show(search), "link")}
        <span class="aside"
          >${state === "complete" ? "complete" : "unfinished"}, ${new Date(updated).toLocaleString()}</span
        >
        ${this.deletions.button(deletable)}
      </li>`;
    };
    return stored.length > 0
      ? html`<details>
          <summary>Searches kept in this browser (${stored.length})</summary>
          <ul>
            ${stored.map(item)}
          </ul>
        </details>`
      : nothing;
  }

  /** A refusal hides the results. It may come of a deletion, whose undo must then stay in sight. */
  override status(): TemplateResult {
    const deletions = this.isHunt ? this.hunt.deletions : this.deletions;
    return html`${super.status()}${this.isStale && this.fault ? deletions.render() : nothing}`;
  }

  private tableNotice({ search: { q, table }, ownTable, undone }: Shown): TemplateResult | typeof nothing {
    if (undone)
      return html`<p class="box" role="status">
        The table has changed for ${count(undone)} of the pairs (<i>n</i>, <i>k</i>), so the search takes those again.
        What it found against the earlier table is among the searches kept below.
      </p>`;
    if (!ownTable) return nothing;
    const held = table
      ? `is held against its own copy of ${table.name} (${table.date})`
      : "was begun without your table";
    const usersTable = this.host.tables.get(q);
    const change = button(usersTable ? "Use the table above" : "Do without it", () => this.tableChanged(q), "link");
    return html`<p class="box">This search ${held}. ${ownTable.canChange ? change : nothing}</p>`;
  }

  results(): TemplateResult | typeof nothing {
    if (this.isHunt) return this.hunt.results();
    if (!this.shown) return nothing;
    const { search, results, classes, unsettled, state } = this.shown;
    const start = button(
      state ? "Resume the search" : "Start the search",
      () => this.launch((calc, signal) => this.run(calc, signal)),
      "primary",
    );
    const save = (): void =>
      this.launch(async () => download("search.json", JSON.stringify(await this.checkpoints.recall(search))));
    return html` <p class="actions">
        ${state === undefined || state === "paused" ? start : nothing}
        ${state ? html`<span role="status" aria-busy=${state === "running"}>${STATES[state]}: ${count(classes)} classes looked at${unsettled ? `; for ${unsettled}, time did not settle the weights` : ""}.</span> ${button("Save to a file", save, "link")}` : nothing}
        ${filePicker("Open saved searches", ".json", (files) => this.openFiles(files), true)}
      </p>
      ${state === "elsewhere" ? html`<p class="box">Another tab or widget is running this search. Its results show here once it stops, and the search goes on here if it is closed.</p>` : nothing}
      ${this.complaint ? html`<p class="error" role="alert">${this.complaint}</p>` : nothing}
      ${this.checkpoints.hasFailed ? html`<p class="box" role="status">This browser’s storage is blocked or full. The search still runs, but will not survive a reload: save it to a file.</p>` : nothing}
      ${this.tableNotice(this.shown)}${results.render(state === "complete")}${this.deletions.render()}${this.storedList(this.shown)}`;
  }
}
