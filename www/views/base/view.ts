/** What all views share: their inputs, the work that follows typing, and errors beside their fields. */
import { html, nothing, type TemplateResult } from "lit";
import { CONVENTIONS } from "../../engine/inputs.js";
import type * as Api from "../../engine/public.js";
import { type Calculator, CalculatorError } from "../../engine/public.js";
import { duration, math, sentence } from "../../text/math.js";
import type { Part } from "./parts.js";
import { type Repair, repairsFor } from "./repairs.js";
import type { TableKey } from "./tables.js";
import { spelt, unknownWords, type Vocabularies } from "./words.js";

export const TAB_NAMES = ["compare", "code", "quantum", "explore", "classes", "search", "construct"] as const;
/** `decode` is a section of Code, which a widget can show alone. */
export const VIEW_NAMES = [...TAB_NAMES, "decode"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** The text of each input, as typed. */
export type Inputs = Readonly<Record<string, string>>;

/** Whether a text is too long for a box, which would stall the page, and for a link. */
export const isBulky = (text: string): boolean => text.length > 100_000;

/** The API names an input in camel case, and a form with hyphens. */
export const formName = (apiName: string): string =>
  apiName.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export interface Example {
  name: string;
  inputs: Inputs;
}

/** What a view needs of the element that shows it. */
export interface Host {
  /** The width available, in pixels. */
  readonly width: number;
  /** The user's tables of best known codes. */
  readonly tables: Map<TableKey, Api.Table>;
  /** The user's table for a field or for qubits, from this visit or an earlier one. */
  tableFor(key: TableKey): Promise<Api.Table | undefined>;
  /** The user has loaded or removed the table for a field or for qubits. */
  tableChanged(key: TableKey): void;
  /** The names of the parts to show, if the widget chooses some. */
  readonly parts: readonly string[] | undefined;
  calculator(): Promise<Calculator>;
  isLocked(input: string): boolean;
  redraw(): void;
  /** The user has changed the current view's inputs. */
  edited(): void;
  /** Fires the `result` event. */
  announce(view: View, result: unknown): void;
  /** Shows another view with these inputs, if the element offers several. */
  readonly open: ((view: ViewName, inputs: Inputs) => void) | undefined;
}

/** A piece of work that the user can watch and stop. */
interface Activity {
  label: string;
  progress: Api.Progress | null;
  stop: () => void;
}

type Work = (calc: Calculator, signal: AbortSignal) => Promise<void>;

/** `signal` ends the work that the call belongs to, and `replaced` stops just the call, as the user could. */
type WatchOptions<Partial> = Api.CallOptions<Partial> & { signal: AbortSignal; replaced?: AbortSignal };

const TYPING_PAUSE_MS = 150;
/** Progress is drawn at most this often. */
const REDRAW_MS = 120;

/** A `catch` handler that gives an expected refusal as a value, and throws any other error on. */
export function expecting(isExpected: (fault: CalculatorError) => boolean): (error: unknown) => CalculatorError {
  return (error) => {
    if (error instanceof CalculatorError && isExpected(error)) return error;
    throw error;
  };
}

/** A piece of a view that has state of its own. */
export abstract class Panel {
  constructor(protected readonly view: View) {}
}

export abstract class View {
  abstract readonly examples: readonly Example[];
  /** The names of the inputs, which are also attributes and URL parameters. */
  abstract readonly keys: readonly string[];
  /** The inputs that take one of a few words. The view computes only with known ones, in their own spelling. */
  protected abstract readonly vocabularies: Vocabularies;
  /** The inputs that only `revise` reads, so that changing one leaves all other work alone. */
  protected readonly sideKeys: readonly string[] = [];
  /** The parts of its results, if it has several. */
  readonly parts: readonly Part[] = [];
  /** The parts that it shows unless the widget chooses, if not all. */
  protected readonly usualParts: readonly Part[] | undefined = undefined;
  /** Whether its work goes on behind other views. */
  readonly worksUnseen: boolean = false;
  /** The inputs that the form last drew, and so can show an error for. */
  readonly shownFields = new Set<string>();
  /** Takes a file that is dropped anywhere on the view. */
  readonly drop: ((event: DragEvent) => void) | undefined = undefined;
  inputs: Inputs = {};
  fault: CalculatorError | undefined;
  /** Changes that would mend the fault. */
  private repairs: readonly Repair[] = [];
  /** Whether what is shown belongs to earlier inputs. */
  isStale = true;
  protected activities = new Set<Activity>();
  private controller = new AbortController();
  private sideController = new AbortController();
  private pause: ReturnType<typeof setTimeout> | undefined;
  private redrawing: ReturnType<typeof setTimeout> | undefined;
  private isPending = true;

  constructor(readonly host: Host) {}

  /** Computes what the view shows. It calls `fresh` once the old results are replaced. */
  protected abstract compute(calc: Calculator, signal: AbortSignal): Promise<void>;
  abstract form(): TemplateResult;
  abstract results(): TemplateResult | typeof nothing;

  /** Computes what depends on the side inputs. */
  protected revise(): void {}

  /** Holds its results against the table that a field now has. Work that does not depend on the table goes on. */
  tableChanged?(key: TableKey): void;

  get chosenParts(): readonly string[] | undefined {
    return this.host.parts ?? this.usualParts;
  }

  shows(part: Part): boolean {
    const chosen = this.chosenParts;
    return !chosen || chosen.includes(part) || (part !== "inputs" && chosen.includes("results"));
  }

  /** A part of the results, unless the widget leaves it out. */
  protected part(part: Part, body: () => unknown): unknown {
    return this.shows(part) ? body() : nothing;
  }

  /** The inputs that are not blank, for the API. The field, the length and the conventions are always among them. */
  given(...names: string[]): Record<string, string> & { q: string; n: string } {
    const filled = [...names, ...CONVENTIONS].flatMap((name): [string, string][] => {
      const text = this.inputs[formName(name)];
      return text?.trim() ? [[name, text]] : [];
    });
    return { q: this.inputs.q ?? "", n: this.inputs.n ?? "", ...Object.fromEntries(filled) };
  }

  /** The field of the inputs, under their conventions. */
  readField(calc: Calculator, signal: AbortSignal): Promise<Api.FieldReport> {
    const { n, ...field } = this.given();
    return calc.field(field, { signal });
  }

  /** Replaces the inputs and drops the work on the old ones. */
  load(inputs: Inputs): void {
    const respelt = Object.entries(this.vocabularies).flatMap(([name, words]): [string, string][] => {
      const text = inputs[name];
      return text === undefined || spelt(text, words) === text ? [] : [[name, spelt(text, words)]];
    });
    // Inputs that are loaded again stay the same object, by which work tells that they are still its own.
    this.inputs = respelt.length > 0 ? { ...inputs, ...Object.fromEntries(respelt) } : inputs;
    this.repairs = [];
    this.controller.abort();
    this.sideController.abort();
    clearTimeout(this.pause);
    this.isStale = this.isPending = true;
  }

  /** A change by the user. Typing waits for a pause; a click does not. */
  edit(changes: Inputs, isTyping = false): void {
    const inputs = { ...this.inputs, ...changes };
    const isAside = !this.isStale && Object.keys(changes).every((name) => this.sideKeys.includes(name));
    if (isAside) this.inputs = inputs;
    else this.load(inputs);
    clearTimeout(this.pause);
    this.pause = setTimeout(() => (isAside ? this.revise() : this.wake()), isTyping ? TYPING_PAUSE_MS : 0);
    this.host.edited();
  }

  /** Starts the work, unless it has been started for these inputs. */
  wake(): void {
    if (!this.isPending) return;
    this.isPending = false;
    this.controller = new AbortController();
    const [unknown] = unknownWords(this.vocabularies, (name) => this.inputs[name]);
    if (!unknown) return this.launch((calc, signal) => this.compute(calc, signal));

    this.fault = new CalculatorError("invalid", unknown.message, unknown.name);
    this.offer(unknown.repairs);
    this.host.redraw();
  }

  /** Starts the work on the same inputs afresh, unless it is yet to start. */
  restart(): void {
    if (this.isPending) return;
    this.load(this.inputs);
    this.wake();
    this.host.redraw();
  }

  /** Makes a change to kept work. If that work is shown, the view stops for the change and then looks afresh. */
  async changeKept<Result>(isShown: boolean, change: () => Promise<Result>): Promise<Result> {
    if (!isShown) return change();
    this.load(this.inputs);
    return change().finally(() => this.wake());
  }

  /** Stops any work under way, to be done again when the view is next shown. */
  sleep(): void {
    if (this.activities.size > 0 || (this.isStale && !this.fault)) this.load(this.inputs);
  }

  /** Runs more work for the current inputs. */
  launch(work: Work, { signal }: { signal: AbortSignal } = this.controller): void {
    void this.host
      .calculator()
      .then((calc) => work(calc, signal))
      .catch((error: unknown) =>
        this.refuse(error instanceof CalculatorError ? error : new CalculatorError("internal", String(error)), signal),
      )
      .finally(() => this.host.redraw());
  }

  /** Runs work for the current side inputs, in place of any before it. */
  launchAside(work: Work): void {
    this.sideController.abort();
    this.sideController = new AbortController();
    if (this.sideKeys.includes(this.fault?.input ?? "")) this.fault = undefined;
    this.launch(work, this.sideController);
  }

  /** Shows a fault of the inputs that the signal belongs to, with the repairs that the locks allow. */
  protected async refuse(fault: CalculatorError, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const input = fault.input && formName(fault.input);
    this.fault = new CalculatorError(fault.code, fault.message, input, fault.position);
    this.host.redraw();

    const given = this.given(...this.keys);
    const calculator = this.host.calculator();
    const repairs = await calculator.then((calc) => repairsFor(calc, fault, given, this.keys)).catch(() => []);
    if (!signal.aborted) this.offer(repairs);
  }

  private offer(repairs: readonly Repair[]): void {
    const { host } = this;
    this.repairs = repairs.filter(
      ({ changes, tab }) => (!tab || host.open) && !Object.keys(changes).some((name) => host.isLocked(name)),
    );
  }

  /** What is shown now belongs to the inputs. */
  fresh(): void {
    this.isStale = false;
    this.fault = undefined;
    this.host.redraw();
  }

  redrawSoon(): void {
    this.redrawing ??= setTimeout(() => {
      this.redrawing = undefined;
      this.host.redraw();
    }, REDRAW_MS);
  }

  /** Calls a method with a progress bar and a stop button. Gives null if it is stopped. */
  async watch<Input, Result, Partial>(
    label: string,
    method: Api.Call<Input, Result, Partial>,
    input: NoInfer<Input>,
    { signal, replaced, seconds, onProgress }: WatchOptions<NoInfer<Partial>>,
  ): Promise<Result | null> {
    const own = new AbortController();
    const stop = (): void => own.abort();
    const activity: Activity = { label, progress: null, stop };
    signal.throwIfAborted();
    if (replaced?.aborted) return null;
    signal.addEventListener("abort", stop);
    replaced?.addEventListener("abort", stop);
    const listener = (progress: Api.Progress & Partial): void => {
      if (signal.aborted) return;
      activity.progress = progress;
      onProgress?.(progress);
      this.redrawSoon();
    };
    this.activities.add(activity);
    this.redrawSoon();
    try {
      return await method(input, { signal: own.signal, seconds, onProgress: listener });
    } catch (error) {
      if (own.signal.aborted && !signal.aborted) return null;
      throw error;
    } finally {
      signal.removeEventListener("abort", stop);
      this.activities.delete(activity);
      this.host.redraw();
    }
  }

  /** Whether any work is under way, or that with a label. */
  isBusy(label?: string): boolean {
    return [...this.activities].some((activity) => activity.label === (label ?? activity.label));
  }

  repairButtons(): TemplateResult | typeof nothing {
    const button = ({ label, changes, tab }: Repair): TemplateResult => {
      const repair = (): void => (tab ? this.host.open?.(tab, changes) : this.edit(changes));
      return html`<button type="button" @click=${repair}>${math(label)}</button>`;
    };
    return this.repairs.length > 0 ? html`<p class="actions repairs">${this.repairs.map(button)}</p>` : nothing;
  }

  progressBars(): TemplateResult {
    const bar = ({ label, progress, stop }: Activity): TemplateResult =>
      html`<p class="activity">
        <progress aria-label=${label} value=${progress?.fraction ?? nothing}></progress>
        <span>${label}${progress?.secondsLeft ? `, about ${duration(progress.secondsLeft)} left` : "…"}</span>
        <button type="button" @click=${stop}>Stop</button>
      </p>`;
    return html`<div class="activities">${[...this.activities].map(bar)}</div>`;
  }

  /** Any error that belongs to no field. */
  protected refusal(): TemplateResult | typeof nothing {
    if (!this.fault || this.shownFields.has(this.fault.input ?? "")) return nothing;
    return html`<p class="error box" role="alert">${sentence(this.fault.message)}</p>
      ${this.repairButtons()}`;
  }

  status(): TemplateResult {
    return html`${this.refusal()}${this.progressBars()}`;
  }
}
