/** The mode of Search that sweeps over lengths and dimensions. A sweep can be paused, stored, saved and opened. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import { type Calculator, CalculatorError, mergeSearches, parseSearch } from "../../engine/public.js";
import { fingerprint } from "../../engine/saved-search.js";
import { term } from "../../text/glossary.js";
import { count } from "../../text/math.js";
import { Panel } from "../base/view.js";
import { oneOf, type Vocabularies } from "../base/words.js";
import { button, field, filePicker, PROPERTY_WORDS, propertyBoxes, select } from "../controls/controls.js";
import { Deletions, keptList, type Restore, storageFailure } from "../controls/deletions.js";
import { saveLink } from "../controls/saving.js";
import { Checkpoints, questionOf } from "../storage/checkpoints.js";
import { claimEnded, withClaim } from "../storage/claims.js";
import type { StoredSearch } from "../storage/storage.js";
import { type Chosen, SearchChoice } from "./search-choice.js";
import { GOALS, inputsOf, searchName } from "./search-inputs.js";
import { SearchResults } from "./search-results.js";

const SEARCHING = "Searching";
const RANKS = { "": "distance", hermitian: "quantum distance, Hermitian", css: "quantum distance, CSS" };

export const SWEEP_KEYS = ["a", "properties", "goal", "rank", "seconds"];
export const SWEEP_WORDS: Vocabularies = { properties: PROPERTY_WORDS, goal: oneOf(GOALS), rank: oneOf(RANKS) };

const STATES = { running: "Running", paused: "Paused", complete: "Complete", elsewhere: "Running in another tab" };

interface Shown extends Chosen {
  results: SearchResults;
  state: keyof typeof STATES | undefined;
}

export class SweepMode extends Panel {
  readonly deletions = new Deletions(this.view);
  private readonly checkpoints = new Checkpoints(() => this.view.redrawSoon());
  private readonly choice = new SearchChoice(this.view, this.checkpoints);
  private shown: Shown | undefined;
  private complaint = "";

  tableChanged(): void {
    this.choice.takeUsersTable(!this.view.isStale && this.shown?.state === "running");
  }

  async compute(calc: Calculator, signal: AbortSignal, field: Api.FieldReport): Promise<void> {
    const chosen = await this.choice.choose(calc, signal, field.q);
    const { search } = chosen;
    const results = new SearchResults(this.view, field, search);
    const sofar = await calc.search({ resume: await this.checkpoints.recall(search) }, { signal, seconds: 0 });
    const state = this.checkpoints.state(search);
    results.show(sofar);
    this.shown = { ...chosen, results, state: state && (sofar.complete ? "complete" : "paused") };
    this.view.fresh();
    if (state === "running") await this.run(calc, signal);
    else if (state && sofar.complete) this.view.host.announce(this.view, sofar);
  }

  /** Runs the search, or waits for the tab that does and then shows where that left it. */
  private async run(calc: Calculator, signal: AbortSignal): Promise<void> {
    const { shown } = this;
    if (!shown || shown.state === "running" || shown.state === "elsewhere") return;
    const id = fingerprint(shown.search);
    shown.state = "running";
    const claimed = withClaim(id, () => this.runHere(calc, signal, shown));
    this.choice.lastWrite = claimed.catch(() => undefined);
    if (await claimed) return;
    shown.state = "elsewhere";
    this.view.host.redraw();
    await claimEnded(id, signal);
    await this.compute(calc, signal, shown.results.field);
  }

  private async runHere(calc: Calculator, signal: AbortSignal, shown: Shown): Promise<void> {
    const resume = await this.checkpoints.recall(shown.search);
    const kept = this.checkpoints.track(resume, this.view.inputs);
    await kept.mark("running");
    const onProgress = ({ cell, code, classes }: Api.SearchProgress): void => {
      kept.note(cell);
      shown.results.classes = classes;
      if (code) shown.results.add(code);
    };
    let result: Api.SearchResult | null = null;
    try {
      result = await this.view.watch(SEARCHING, calc.search, { resume }, { signal, onProgress });
    } finally {
      // The claim ends only once the last checkpoint is written.
      const state = result ? "complete" : "paused";
      await kept.mark(state);
      shown.state = state;
    }
    if (!result || signal.aborted) return;
    shown.results.show(result);
    this.view.host.announce(this.view, result);
  }

  private show(search: Api.SearchDefinition): void {
    this.view.edit(inputsOf(search));
    this.choice.opened = { search, inputs: this.view.inputs };
  }

  /** Merges files, such as shards, with what is stored of their search. A faulty file changes nothing. */
  private openFiles(files: File[]): void {
    this.view.launch(async () => {
      const parts: Api.SavedSearch[] = [];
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
      const isShown = this.shown !== undefined && questionOf(this.shown.search) === questionOf(search);
      if (isShown) this.choice.opened = undefined;
      return this.view.changeKept(isShown, () => (isShown ? this.choice.lastWrite.then(work) : work()));
    };
    const saved = await change(() => this.checkpoints.take(search));
    return () => change(() => this.checkpoints.add(saved, inputs, state === "complete" ? state : "paused"));
  }

  form(q: number | undefined): TemplateResult {
    return html`${field(this.view, "q", "Field size q")}${field(this.view, "n", "Lengths n", { placeholder: "10-50" })}${field(this.view, "k", "Dimensions k", { placeholder: "all" })}
      ${field(this.view, "a", "Shift constant a", { placeholder: "all" })}${field(this.view, "seconds", "Seconds per code", { placeholder: "10" })}${select(this.view, "goal", "Keep", GOALS)}${select(this.view, "rank", "Rank by", RANKS)}
      <p class="aside wide below">
        Seconds per code are ${term("standard seconds")} of work, after which a code keeps its interval.
        ${this.view.inputs.rank ? html`The dimensions that you give are those of the classical codes.` : nothing}
      </p>
      <fieldset>
        <legend>Require</legend>
        ${propertyBoxes(this.view, q)}
      </fieldset>`;
  }

  private storedList(shown: Shown): TemplateResult | typeof nothing {
    const item = (record: StoredSearch): TemplateResult =>
      this.deletions.item({
        name: searchName(record.search),
        noun: "search over",
        remark: record.state === "complete" ? "complete" : "unfinished",
        updated: record.updated,
        claim: record.id,
        isRunning: shown.state === "running" && record.id === fingerprint(shown.search),
        show: () => this.show(record.search),
        remove: () => this.remove(record),
      });
    return keptList("Searches", this.checkpoints.stored.map(item));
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
    const label = this.view.host.tables.has(q) ? "Use the table above" : "Do without it";
    const change = button(label, () => this.view.tableChanged?.(q), "link");
    return html`<p class="box">This search ${held}. ${ownTable.canChange ? change : nothing}</p>`;
  }

  results(): TemplateResult | typeof nothing {
    if (!this.shown) return nothing;
    const { search, results, state } = this.shown;
    const { classes, unsettled } = results;
    const start = (): void => this.view.launch((calc, signal) => this.run(calc, signal));
    const file = async (): Promise<string> => JSON.stringify(await this.checkpoints.recall(search));
    return html` <p class="actions">
        ${state === undefined || state === "paused" ? button(state ? "Resume the search" : "Start the search", start, "primary") : nothing}
        ${state ? html`<span role="status" aria-busy=${state === "running"}>${STATES[state]}: ${count(classes)} classes looked at${unsettled ? `; for ${unsettled}, time did not settle the weights` : ""}.</span> ${saveLink(this.view, "Save to a file", "search.json", file)}` : nothing}
        ${filePicker("Open saved searches", ".json", (files) => this.openFiles(files), true)}
      </p>
      ${state === "elsewhere" ? html`<p class="box">Another tab or widget is running this search. Its results show here once it stops, and the search goes on here if it is closed.</p>` : nothing}
      ${this.complaint ? html`<p class="error" role="alert">${this.complaint}</p>` : nothing}
      ${this.checkpoints.hasFailed ? storageFailure("search") : nothing}
      ${this.tableNotice(this.shown)}${results.render(state === "complete")}${this.deletions.render()}${this.storedList(this.shown)}`;
  }
}
