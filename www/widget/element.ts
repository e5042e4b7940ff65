/** `<constacyclic-calculator>`: the page and the widget are this one element. */
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { type Calculator, createCalculator } from "../engine/index.js";
import type { Table } from "../engine/public.js";
import { math } from "../text/math.js";
import { ClassesView } from "../views/classes.js";
import { CodeView } from "../views/code.js";
import { CompareView } from "../views/compare.js";
import { ConstructView } from "../views/construct.js";
import { button } from "../views/controls.js";
import { CONVENTION_KEYS } from "../views/conventions.js";
import { DECODING_KEYS } from "../views/decode-panel.js";
import { DecodeView } from "../views/decode.js";
import { ExploreView } from "../views/explore.js";
import { PAIR_INPUTS } from "../views/pair-form.js";
import { partNames } from "../views/parts.js";
import { SearchView } from "../views/search.js";
import { storage } from "../views/storage.js";
import { allowFiles } from "../views/table-panel.js";
import { type Host, type Inputs, TAB_NAMES, type View, VIEW_NAMES, type ViewName } from "../views/view.js";
import { keepKeys } from "./keys.js";
import { styles } from "./styles.js";

const VIEWS: Record<ViewName, [title: string, purpose: string, make: new (host: Host) => View]> = {
  compare: ["Compare", "Are two codes equivalent, and by which map?", CompareView],
  code: ["Code", "One code: its distance, weights and properties.", CodeView],
  explore: ["Explore", "Build a code from cosets, and move its zeros.", ExploreView],
  classes: ["Classes", "The inequivalent codes of one length.", ClassesView],
  search: ["Search", "The best codes over a range of lengths, or a hunt for new ones.", SearchView],
  construct: ["Construct", "New linear codes from given ones.", ConstructView],
  decode: ["Decode", "Encode a message, spoil its codeword, and watch the repair.", DecodeView],
};

const INPUT_NAMES = [
  "q",
  "n",
  "a",
  "g",
  "e",
  "b",
  "k",
  "exact",
  "properties",
  "goal",
  "rank",
  "seconds",
  "mode",
  "steps",
  "depth",
  "shorten-limit",
  "construction",
  "subcode",
  "auxiliary",
  "extra",
  "by",
  "matrix",
  "check",
  "m",
  "blocks",
  "tail",
  "at-least",
  "shard",
  "kinds",
  "seed",
  "time",
  "seconds-per-proof",
  "table",
  "systematic",
  ...DECODING_KEYS,
  ...PAIR_INPUTS,
  ...CONVENTION_KEYS,
];
/** Attributes that are other ways to write a generator. */
const ALIASES = ["h", "h1", "h2", "zeros", "zeros1", "zeros2", "ideal", "ideal1", "ideal2"];

/** All elements of a page share one pool, which starts when the first is seen. */
let shared: Promise<Calculator> | undefined;

export const toViewName = (text: string | null | undefined): ViewName =>
  VIEW_NAMES.find((name) => name === text?.trim().toLowerCase()) ?? "compare";

/** The inputs among some named values, such as attributes or URL parameters. */
export function readInputs(get: (name: string) => string | null): Inputs {
  const named = (name: string): [string, string][] => (get(name) === null ? [] : [[name, get(name) ?? ""]]);
  const aliased = ALIASES.flatMap(named).map(([name, text]) => [
    name.replace(/^\D+/, "g"),
    `${name.replace(/\d$/, "")} = ${text}`,
  ]);
  return Object.fromEntries([...aliased, ...INPUT_NAMES.flatMap(named)]) as Inputs;
}

export class CalculatorElement extends LitElement implements Host {
  static override styles = styles;
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, "view", "locked", "theme", "tabs", "parts", ...INPUT_NAMES, ...ALIASES];
  }

  width = 800;
  readonly tables = new Map<number, Table>();
  /** Hears of each change that the user makes, and whether it went to another view. */
  onNavigate: ((isNewView: boolean) => void) | undefined;
  private readonly views = new Map<ViewName, View>();
  private name: ViewName = "compare";
  private isSeen = false;
  private restoringTables: Promise<void> | undefined;
  private changedAttributes = new Set(["view"]);
  private readonly sighting = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.see(),
    { rootMargin: "100px" },
  );
  private readonly sizing = new ResizeObserver(([entry]) => {
    this.width = Math.round(entry?.contentRect.width ?? 0) || this.width;
    requestAnimationFrame(() => this.redraw());
  });

  constructor() {
    super();
    // Within a host's closed shadow root, the window cannot see where a key comes from.
    keepKeys(this, CalculatorElement);
  }

  /** The view shown, and its inputs as they now stand. */
  get state(): { view: ViewName; inputs: Inputs } {
    return { view: this.name, inputs: this.view.inputs };
  }

  private get view(): View {
    const view = this.views.get(this.name) ?? new VIEWS[this.name][2](this);
    this.views.set(this.name, view);
    return view;
  }

  get parts(): string[] | undefined {
    return partNames(this.getAttribute("parts"));
  }

  /** The parts that the view has, each with whether it is shown. */
  get partsOfView(): [name: string, isShown: boolean][] {
    const { view } = this;
    const own = view.parts.length > 0 ? view.parts : (["results"] as const);
    return (["inputs", ...own] as const).map((part) => [part, view.shows(part)]);
  }

  private get hasTabs(): boolean {
    return this.hasAttribute("tabs") || !this.hasAttribute("view");
  }

  /** Shows a view. Without inputs it keeps those it has, or takes its first example. */
  show(name: ViewName, inputs?: Inputs): void {
    if (name !== this.name && this.views.get(this.name)?.worksUnseen === false) this.view.sleep();
    this.name = name;
    const { view } = this;
    const own = Object.entries(inputs ?? {}).filter(([key]) => view.keys.includes(key));
    const next =
      own.length > 0
        ? Object.fromEntries(own)
        : Object.keys(view.inputs).length > 0
          ? view.inputs
          : (view.examples[0]?.inputs ?? {});
    if (view.keys.some((key) => next[key] !== view.inputs[key])) view.load(next);
    if (this.isSeen) view.wake();
    this.redraw();
  }

  get open(): Host["open"] {
    return this.hasTabs ? (name, inputs) => this.go(name, inputs) : undefined;
  }

  private go(name: ViewName, inputs?: Inputs): void {
    this.show(name, inputs);
    this.onNavigate?.(true);
    if (!inputs) return;
    // The link that was used is gone, so the keyboard moves to the new view's tab.
    void this.updateComplete.then(() => this.renderRoot.querySelector<HTMLElement>("nav [aria-current]")?.focus());
  }

  async tableFor(q: number): Promise<Table | undefined> {
    const { tables } = this;
    this.restoringTables ??= storage.tables().then(
      (stored) => stored.forEach((table) => tables.set(table.q, tables.get(table.q) ?? table)),
      () => undefined,
    );
    await this.restoringTables;
    return tables.get(q);
  }

  tableChanged(q: number): void {
    this.views.forEach((view) => view.tableChanged?.(q));
    this.show(this.name);
  }

  calculator(): Promise<Calculator> {
    return (shared ??= createCalculator());
  }

  isLocked(input: string): boolean {
    const names = this.getAttribute("locked")
      ?.split(/[\s,]+/)
      .filter(Boolean);
    return names !== undefined && (names.length === 0 || names.includes("all") || names.includes(input));
  }

  redraw(): void {
    this.requestUpdate();
  }

  edited(): void {
    this.onNavigate?.(false);
    this.redraw();
  }

  announce(view: View, result: unknown): void {
    if (view === this.view)
      this.dispatchEvent(new CustomEvent("result", { detail: result, bubbles: true, composed: true }));
  }

  private readonly see = (): void => {
    this.isSeen = true;
    this.view.wake();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.sighting.observe(this);
    this.sizing.observe(this);
    addEventListener("beforeprint", this.see);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sighting.disconnect();
    this.sizing.disconnect();
    removeEventListener("beforeprint", this.see);
    this.isSeen = false;
    this.views.forEach((view) => view.sleep());
  }

  override attributeChangedCallback(name: string): void {
    this.changedAttributes.add(name);
    this.redraw();
  }

  /** Attributes take effect together, and replace only the inputs that they name. */
  protected override willUpdate(): void {
    const changed = this.changedAttributes;
    this.changedAttributes = new Set();
    const touched = Object.keys(readInputs((name) => (changed.has(name) ? "" : null)));
    const given = readInputs((name) => this.getAttribute(name));
    if (changed.has("view") && (this.hasAttribute("view") || Object.keys(this.view.inputs).length === 0)) {
      this.show(toViewName(this.getAttribute("view")), given);
    } else if (touched.length > 0) {
      const kept = Object.entries(this.view.inputs).filter(([key]) => !touched.includes(key));
      this.show(this.name, { ...given, ...Object.fromEntries(kept) });
    }

    // A part that was left out was not computed.
    if (changed.has("parts") && this.hasUpdated) {
      this.views.forEach((view) => view.load(view.inputs));
      this.show(this.name);
    }
  }

  private tabs(): TemplateResult {
    const current = this.name === "decode" ? "code" : this.name;
    const tab = (name: ViewName): TemplateResult =>
      html`<button type="button" aria-current=${name === current ? "page" : nothing} @click=${() => this.go(name)}>
        ${VIEWS[name][0]}
      </button>`;
    const example = ({ name, inputs }: View["examples"][number]): TemplateResult =>
      button(math(name), () => this.go(this.name, inputs));
    return html`<nav aria-label="Views">${TAB_NAMES.map(tab)}</nav>
      <p class="purpose">
        ${VIEWS[this.name][1]}
        ${this.hasAttribute("locked") ? nothing : html`<span class="examples">Examples: ${this.view.examples.map(example)}</span>`}
      </p>`;
  }

  /** With tabs, a part may belong to another view. */
  private unknownPart(): TemplateResult | typeof nothing {
    const known = this.partsOfView.map(([name]) => name);
    const unknown = this.parts?.find((name) => name !== "results" && !known.includes(name));
    if (unknown === undefined || this.hasTabs) return nothing;
    return html`<p class="error box" role="alert">This view has no part “${unknown}”. It has: ${known.join(", ")}.</p>`;
  }

  protected override render(): TemplateResult {
    const { view } = this;
    view.shownFields.clear();
    // The status shows the errors that no field does, so all fields are drawn before it.
    const form = view.shows("inputs")
      ? html`<div class="form" role="group" aria-label="Inputs">${view.form()}</div>`
      : nothing;
    const results = view.parts.length > 0 || view.shows("results") ? view.results() : nothing;
    const body = html`${this.unknownPart()}${form}${view.status()}
      <div
        class="results ${view.isStale ? "stale" : ""} ${view.fault ? "faulty" : ""}"
        ?inert=${view.isStale && view.fault !== undefined}
        aria-busy=${view.isStale && !view.fault}
      >
        ${results}
      </div>`;
    return html`<div
      class="root ${this.width < 640 ? "narrow" : ""} ${view.shows("inputs") ? "" : "bare"} ${this.parts?.length === 1 && this.parts[0] !== "results" ? "single" : ""}"
      data-theme=${this.getAttribute("theme") ?? "auto"}
      lang="en"
      @dragover=${view.drop && allowFiles}
      @drop=${view.drop}
    >
      ${this.hasTabs ? this.tabs() : nothing}${keyed(this.name, body)}
    </div>`;
  }
}

if (!customElements.get("constacyclic-calculator")) {
  customElements.define("constacyclic-calculator", CalculatorElement);
  // The window hears a key first, even before a host that listens on its document in the capture phase.
  keepKeys(window, CalculatorElement);
}
