/** The mode of Search that hunts for codes above the table. The hunt is kept as it runs, and goes on after a reload. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../../engine/public.js";
import { type Calculator, CalculatorError } from "../../../engine/public.js";
import { count, sentence } from "../../../text/math.js";
import { fileTag, keyInput, type TableKey, tableKey } from "../../base/tables.js";
import { expecting, type Inputs, Panel } from "../../base/view.js";
import { oneOf, type Vocabularies } from "../../base/words.js";
import { button, checkbox, field, filePicker, propertyBoxes, select } from "../../controls/controls.js";
import { Deletions, keptList, type Restore, storageFailure } from "../../controls/deletions.js";
import { jsonLine, mergeRemark, savedFiles, saveLink } from "../../controls/saving.js";
import { BROUWER, isBuiltIn } from "../../controls/table-panel.js";
import { claimEnded, withClaim } from "../../storage/claims.js";
import { huntName, isQubitHunt, type KeptHunt, KeptHunts } from "../../storage/kept-hunts.js";
import { GOALS, huntInputs } from "../search-inputs.js";
import { HuntResults } from "./hunt-results.js";

const HUNTING = "Hunting";
const PROVING = "Proving the candidate";
const CHECKPOINT_SECONDS = 5;
const KINDS = { "": "both kinds", constacyclic: "constacyclic", quasiTwisted: "quasi-twisted" };
const ALPHABETS = { "": "linear codes", 2: "qubit codes" };
/** The inputs that tell one kept hunt from another, and that may be left out. */
const BLANK = { alphabet: "", n: "", k: "", kinds: "", properties: "", goal: "", seed: "", table: "" };
export const HUNT_KEYS = ["alphabet", "kinds", "seed", "time", "seconds-per-proof", "table"];
export const HUNT_WORDS: Vocabularies = {
  alphabet: { words: ["2"], synonyms: { qubits: "2" } },
  kinds: { ...oneOf(KINDS), isList: true },
  table: { words: ["brouwer"] },
};

/** What a run is for. */
interface Errand {
  /** The id of the one candidate to prove. */
  prove?: string;
  /** When its time is up, by `performance.now()`. */
  deadline: number;
}

interface Shown {
  id: string;
  inputs: Inputs;
  /** Without one, the hunt goes on against the table that it holds. */
  table: Api.Table | "brouwer" | undefined;
  /** Why the table above is of no use to it. */
  tableFault: CalculatorError | undefined;
  results: HuntResults;
  /** The run under way in this tab, and the way to stop it. */
  running?: { errand: Errand; ended: Promise<unknown>; stop(): void } | undefined;
  isElsewhere?: boolean;
}

export class HuntMode extends Panel {
  private readonly kept = new KeptHunts(() => this.view.host.redraw());
  readonly deletions = new Deletions(this.view);
  private shown: Shown | undefined;
  private complaint = "";
  /** What the last merge of files lacked, and the inputs that it led to. */
  private remarks: { inputs: Inputs; sentences: string[] } | undefined;
  /** A run that a change of table has interrupted, and the inputs that it belongs to. */
  private interrupted: { inputs: Inputs; errand: Errand } | undefined;

  /** Hunting for the time that the inputs allow. */
  private get errand(): Errand {
    const text = this.view.inputs.time?.trim();
    const seconds = text ? Number(text.replace(",", ".")) : Infinity;
    if (!(seconds > 0)) throw new CalculatorError("invalid", "expected a number of seconds", "time");
    return { deadline: performance.now() + 1000 * seconds };
  }

  /** Whether the user has chosen the built-in table. */
  get isAgainstBrouwer(): boolean {
    return this.view.inputs.table === "brouwer" && !isQubitHunt(this.view.inputs);
  }

  /** A table that is loaded takes the place of the built-in one, and a run under way goes on against it. */
  tableChanged(key: TableKey): void {
    const { shown, view } = this;
    const errand = view.isStale ? undefined : shown?.running?.errand;
    if (this.isAgainstBrouwer && view.host.tables.has(key) && !view.host.isLocked("table")) view.edit({ table: "" });
    if (errand) this.interrupted = { inputs: view.inputs, errand };
  }

  async compute(calc: Calculator, signal: AbortSignal, field: Api.FieldReport): Promise<void> {
    const { view, errand } = this;
    const key = isQubitHunt(view.inputs) ? "qubits" : field.q;
    const { n, ...given } = view.given(
      "k",
      "kinds",
      "goal",
      "seed",
      "secondsPerProof",
      ...(key === "qubits" ? [] : ["properties"]),
    );

    // The last run of these inputs may still be writing its checkpoint.
    await this.shown?.running?.ended;
    const id = await this.kept.idFor(calc, view.inputs);
    const [loaded, stored] = await Promise.all([view.host.tableFor(key), this.kept.recall(id)]);
    signal.throwIfAborted();
    const table = this.isAgainstBrouwer ? "brouwer" : loaded;
    if (!table && !stored) {
      this.shown = undefined;
      return view.fresh();
    }

    // A table that has nothing for a kept hunt must not hide it.
    const look = (table: Shown["table"]): Promise<Api.HuntResult> =>
      calc.hunt(
        { ...given, ...keyInput(key), n: n.trim() || undefined, table, resume: stored?.file },
        { signal, seconds: 0 },
      );
    const first = await look(table).catch(expecting(({ input }) => input === "table" && stored !== undefined));
    const tableFault = first instanceof CalculatorError ? first : undefined;
    const sofar = first instanceof CalculatorError ? await look(undefined) : first;
    // The copy that a hunt holds of the built-in table does not tell that anybody chose it.
    const hasTable = (table !== undefined && !tableFault) || !sofar.tableName.startsWith(BROUWER.table);
    const results = new HuntResults(view, field, sofar, hasTable, (prove) =>
      view.launch((calc, signal) => this.run(calc, signal, { prove, deadline: Infinity })),
    );
    this.shown = { id, inputs: view.inputs, table: tableFault ? undefined : table, tableFault, results };
    view.fresh();
    if (!hasTable) return;

    const interrupted = this.interrupted?.inputs === view.inputs ? this.interrupted.errand : undefined;
    this.interrupted = undefined;
    if (interrupted ?? stored?.kept.state === "running") await this.run(calc, signal, interrupted ?? errand);
    else if (stored) view.host.announce(view, sofar);
  }

  /** Hunts, or proves one candidate; or waits for the tab that has the hunt, and shows where that left it. */
  private async run(calc: Calculator, signal: AbortSignal, errand: Errand): Promise<void> {
    const { shown } = this;
    if (!shown) return;
    while (shown.running) {
      shown.running.stop();
      await shown.running.ended;
    }
    const own = new AbortController();
    const claimed = withClaim(`hunt-${shown.id}`, () => this.runHere(calc, [signal, own.signal], shown, errand));
    const ended = claimed.catch(() => undefined).finally(() => (shown.running = undefined));
    shown.running = { errand, ended, stop: () => own.abort() };
    if (await claimed) return;

    shown.isElsewhere = true;
    this.view.host.redraw();
    await claimEnded(`hunt-${shown.id}`, signal);
    await this.compute(calc, signal, shown.results.field);
  }

  private async runHere(
    calc: Calculator,
    [signal, replaced]: [AbortSignal, AbortSignal],
    shown: Shown,
    { prove, deadline }: Errand,
  ): Promise<void> {
    const { view } = this;
    const { results } = shown;
    const { secondsPerProof } = view.given("secondsPerProof");
    // Another tab may have gone on since this one last looked.
    const stored = await this.kept.recall(shown.id);
    const resume = stored && stored.kept.spent > results.state.spent ? stored.file : await results.save();
    const input: Api.HuntInput = { resume, table: shown.table, prove, secondsPerProof };

    // A reload finds the hunt from the moment that it shows as running.
    const state = prove ? "paused" : "running";
    await this.keep(shown, state);

    let keepAt = 0;
    const onProgress = (progress: Api.HuntProgress & { elapsed: number }): void => {
      const hasNewFind = progress.codes.some(({ id, lower }) => !results.has(id, lower));
      results.show(progress);
      if (progress.elapsed < keepAt && !hasNewFind) return;
      keepAt = progress.elapsed + CHECKPOINT_SECONDS;
      // The last checkpoint of the run reports any fault.
      this.keep(shown, state).catch(() => undefined);
    };
    try {
      const options = { signal, replaced, onProgress, seconds: Math.max(0, deadline - performance.now()) / 1000 };
      const result = await view.watch(prove ? PROVING : HUNTING, calc.hunt, input, options);
      if (!result) return;
      results.show(result);
      view.host.announce(view, result);
    } finally {
      // The claim ends only once the last checkpoint is written.
      results.state = { ...results.state, working: [] };
      await this.keep(shown, "paused");
    }
  }

  private keep({ id, inputs, results }: Shown, state: KeptHunt["state"]): Promise<void> {
    return this.kept.note(id, inputs, results.state, state, results.save);
  }

  /** Joins hunts into one of all cells. If their tables differ, it is held against the one that the user has chosen. */
  private async merge(calc: Calculator, resume: (Api.SavedHunt | string)[], names: string[]): Promise<Api.HuntResult> {
    const open = (input: Api.HuntInput): Promise<Api.HuntResult> => calc.hunt(input, { seconds: 0 });
    const merged = await open({ resume, names }).catch(expecting(({ code }) => code === "ambiguous"));
    if (!(merged instanceof CalculatorError)) return merged;

    const key = tableKey(await open({ resume: resume[0] }));
    const table = this.isAgainstBrouwer && isBuiltIn(key) ? "brouwer" : await this.view.host.tableFor(key);
    if (!table) throw merged;
    return open({ resume, names, table });
  }

  /** Keeps a hunt, together with whatever is kept of it already. */
  private async add(calc: Calculator, inputs: Inputs, file: Api.SavedHunt): Promise<void> {
    const id = await this.kept.idFor(calc, inputs);
    const { shown } = this;
    const mayBeShown = !shown || shown.id === id || this.view.isStale;
    await this.view.changeKept(mayBeShown, async () => {
      if (mayBeShown) await shown?.running?.ended;
      const stored = await this.kept.recall(id);
      const names = ["this hunt", "the one that is kept"];
      const merged = await this.merge(calc, [file, ...(stored ? [stored.file] : [])], names);
      await this.kept.note(id, inputs, merged, "paused", () => Promise.resolve(merged.saved));
    });
  }

  /** Merges files, such as shards, with what is kept of their hunt. A faulty file changes nothing. */
  private async openFiles(calc: Calculator, files: File[]): Promise<void> {
    const { texts, names } = await savedFiles(files);
    const merged = await this.merge(calc, texts, names);
    const inputs = await huntInputs(calc, merged);
    await this.add(calc, inputs, merged.saved);
    this.view.edit(inputs);
    this.remarks = { inputs: this.view.inputs, sentences: merged.remarks };
  }

  private open(files: File[]): void {
    this.view.launch(async (calc) => {
      const fault = await this.openFiles(calc, files).catch(expecting(({ input }) => input === "resume"));
      this.complaint = fault ? `${fault.message}. Nothing was changed.` : "";
    });
  }

  private async remove(id: string): Promise<Restore> {
    const { kept, file } = await this.view.changeKept(id === this.shown?.id, () => this.kept.take(id));
    return (calc) => this.add(calc, kept.inputs, file);
  }

  form(q: number | undefined): TemplateResult {
    const { view } = this;
    const isLinear = !isQubitHunt(view.inputs);
    // The lock of a widget that knows only fields also holds the kind of code.
    const alphabet = view.host.isLocked("q") && isLinear ? nothing : select(view, "alphabet", "Hunt for", ALPHABETS);
    const required = (): TemplateResult =>
      html`<fieldset>
        <legend>Require</legend>
        ${propertyBoxes(view, q)}
      </fieldset>`;
    return html`${alphabet}${isLinear ? field(view, "q", "Field size q") : nothing}${field(view, "n", "Lengths n", { placeholder: "all" })}
    ${field(view, "k", "Dimensions k", { placeholder: "all" })}${select(view, "kinds", "Codes", KINDS)}${select(view, "goal", "Keep", GOALS, view.inputs.goal || "beat")}
    ${field(view, "time", "Seconds", { placeholder: "no limit" })}${field(view, "seconds-per-proof", "Seconds per proof", { placeholder: "any" })}
    ${field(view, "seed", "Seed", { placeholder: "0" })}${isLinear ? required() : nothing}`;
  }

  /** The choice of the built-in table: where it has the field, and wherever it must be cleared. */
  brouwerChoice(key: TableKey): TemplateResult | typeof nothing {
    const { view, isAgainstBrouwer } = this;
    if (!isBuiltIn(key) && !isAgainstBrouwer) return nothing;
    const label = "Hunt against Brouwer’s table of 2006 instead, which many known codes already beat";
    const set = (isOn: boolean): void => view.edit({ table: isOn ? "brouwer" : "" });
    return checkbox(label, isAgainstBrouwer, set, view.host.isLocked("table"));
  }

  private storedList(): TemplateResult | typeof nothing {
    const item = ({ id, inputs, finds, updated }: KeptHunt): TemplateResult =>
      this.deletions.item({
        name: huntName(inputs),
        noun: "hunt over",
        remark: `${finds} proved`,
        updated,
        claim: `hunt-${id}`,
        isRunning: id === this.shown?.id && this.shown.running !== undefined,
        show: () => this.view.edit({ ...BLANK, ...inputs }),
        remove: () => this.remove(id),
      });
    return keptList("Hunts", this.kept.list.map(item));
  }

  private actions(shown: Shown): TemplateResult {
    const { view } = this;
    const { state } = shown.results;
    const isRunning = shown.running !== undefined || shown.isElsewhere === true;
    const start = (): void => view.launch((calc, signal) => this.run(calc, signal, this.errand));
    const saving = saveLink(view, "Save to a file", `hunt-${fileTag(state)}.json`, () =>
      shown.results.save().then(jsonLine),
    );
    const stage = isRunning ? "Running" : state.done ? "Nothing is left to try" : "Paused";
    const status = html`<span role="status" aria-busy=${isRunning}
      >${stage}: ${count(state.screened)} codes screened.</span
    >`;
    const hasBegun = state.spent > 0 || state.done;
    return html`${isRunning || state.done || !shown.results.hasTable ? nothing : button(hasBegun ? "Resume the hunt" : "Start the hunt", start, "primary")}
    ${hasBegun ? html`${status} ${saving}` : nothing}`;
  }

  private tableNotice({ table, tableFault, results }: Shown): TemplateResult | typeof nothing {
    if (table) return nothing;
    const standing = results.hasTable
      ? `This hunt is held against its own copy of ${results.tableTitle}.`
      : `This hunt ran against ${results.tableTitle}. To go on, load today’s table above, or tick the box for that of 2006.`;
    return html`<p class="box">${tableFault ? sentence(tableFault.message) : nothing} ${standing}</p>`;
  }

  results(): TemplateResult {
    const { shown } = this;
    const remarks = this.remarks?.inputs === this.view.inputs ? this.remarks.sentences : [];
    return html`<p class="actions">
        ${shown ? this.actions(shown) : html`<span>A hunt needs a table to beat. Load one above.</span>`}
        ${filePicker("Open or merge saved hunts", ".json", (files) => this.open(files), true)}
      </p>
      ${shown ? this.tableNotice(shown) : nothing}
      ${shown?.isElsewhere ? html`<p class="box">Another tab or widget is running this hunt. Its results show here once it stops.</p>` : nothing}
      ${remarks.map(mergeRemark)}
      ${this.complaint ? html`<p class="error" role="alert">${this.complaint}</p>` : nothing}
      ${this.kept.hasFailed ? storageFailure("hunt") : nothing}
      ${shown?.results.render()}${this.deletions.render()}${this.storedList()}`;
  }
}
