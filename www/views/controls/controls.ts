/** Form controls bound to a view's inputs. */
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { literal, html as staticHtml } from "lit/static-html.js";
import { count, math, sentence } from "../../text/math.js";
import { HERMITIAN_NAMES, PROPERTY_NAMES } from "../../text/plain.js";
import { isBulky, type View } from "../base/view.js";
import { listedWords, oneOf, type Vocabulary } from "../base/words.js";

/** The characters shown on each side of a fault. */
const CONTEXT = 24;
/** The characters shown of a bulky text. */
const BULK_START = 400;

function errorFor(view: View, name: string): TemplateResult | typeof nothing {
  view.shownFields.add(name);
  if (view.fault?.input !== name) return nothing;
  const { message, position } = view.fault;
  const text = view.inputs[name] ?? "";
  const excerpt = (at: number): TemplateResult =>
    html`<code
      >${at > CONTEXT ? "…" : ""}${text.slice(Math.max(0, at - CONTEXT), at)}<mark>${text[at] ?? "\u00a0"}</mark>${text.slice(at + 1, at + CONTEXT)}</code
    >`;
  return html`<p class="error" id="error-${name}" role="alert">
      ${sentence(message)} ${position !== null && text.length > 1 ? excerpt(position) : nothing}
    </p>
    ${view.repairButtons()}`;
}

export interface FieldOptions {
  /** A growing box across the whole row, which keeps pasted line breaks. */
  wide?: boolean;
  /** A box of one line that takes the rest of its row. */
  grows?: boolean;
  placeholder?: string;
  /** The most lines to which a wide box grows. */
  lines?: number;
}

/** The height that a text needs in a box of this many pixels. */
function rowsFor(text: string, width: number, most: number): number {
  const rows = text.split("\n", most).map((line) => Math.max(1, Math.ceil((line.length * 9) / (width - 30))));
  const total = rows.reduce((sum, count) => sum + count);
  return Math.min(most, total);
}

/** What a box says in place of a bulky text. */
function bulkNote(view: View, name: string, text: string): TemplateResult {
  const clear = (event: Event): void => {
    (event.target as Element).closest(".field")?.querySelector<HTMLElement>("[name]")?.focus();
    view.edit({ [name]: "" });
  };
  return html`<p class="aside" id="bulk-${name}">
    ${count(text.length)} characters: too many to edit or to link to.
    ${view.host.isLocked(name) ? nothing : html`<button type="button" class="link" @click=${clear}>Clear</button>`}
  </p>`;
}

export function field(
  view: View,
  name: string,
  label: string,
  { wide = false, grows = false, placeholder = "", lines = 5 }: FieldOptions = {},
): TemplateResult {
  const [text, isLocked, isWrong] = [view.inputs[name] ?? "", view.host.isLocked(name), view.fault?.input === name];
  const isHeld = isBulky(text);
  const value = isHeld ? `${text.slice(0, BULK_START)}…` : text;
  const edit = (event: Event): void => view.edit({ [name]: (event.target as HTMLInputElement).value }, true);
  // A bulky text never enters the box. Whatever is pasted over one replaces it whole.
  const paste = (event: ClipboardEvent): void => {
    const pasted = (event.clipboardData?.getData("text/plain") ?? "").replace(/\r\n?/g, "\n");
    if (isLocked || !(isHeld ? pasted : isBulky(pasted))) return;
    event.preventDefault();
    const { selectionStart: from, selectionEnd: to } = event.target as HTMLTextAreaElement;
    view.edit({ [name]: isHeld ? pasted : text.slice(0, from) + pasted + text.slice(to) });
  };

  const described = isWrong ? `error-${name}` : isHeld ? `bulk-${name}` : nothing;
  const tag = wide ? literal`textarea` : literal`input`;
  const control = staticHtml`<${tag} name=${name} .value=${live(value)} placeholder=${placeholder}
    ?readonly=${isLocked || isHeld} rows=${wide ? rowsFor(value, view.host.width, lines) : nothing}
    aria-invalid=${isWrong} aria-describedby=${described} spellcheck="false" autocapitalize="off"
    autocomplete=${wide ? nothing : "off"} @input=${edit} @paste=${paste}></${tag}>`;
  return html`<div class="field ${wide ? "wide" : grows ? "grows" : ""} ${isWrong ? "wrong" : ""}">
    <label><span>${math(label)}</span>${control}</label>${isHeld ? bulkNote(view, name, text) : nothing}
    ${errorFor(view, name)}
  </div>`;
}

export function select(
  view: View,
  name: string,
  label: string,
  options: Record<string, string>,
  chosen = view.inputs[name],
): TemplateResult {
  const edit = (event: Event): void => view.edit({ [name]: (event.target as HTMLSelectElement).value });
  const option = ([value, text]: [string, string]): TemplateResult =>
    html`<option value=${value} .selected=${live(value === (chosen ?? ""))}>${text}</option>`;
  // The box must not show another word than a link has given, even a wrong one.
  const given: [string, string][] =
    chosen && !Object.hasOwn(options, chosen) ? [[chosen, chosen.slice(0, CONTEXT)]] : [];
  return html`<div class="field choice ${view.fault?.input === name ? "wrong" : ""}">
    <label
      ><span>${label}</span
      ><select name=${name} ?disabled=${view.host.isLocked(name)} @change=${edit}>
        ${[...Object.entries(options), ...given].map(option)}
      </select></label
    >${errorFor(view, name)}
  </div>`;
}

export function checkbox(
  label: string,
  isChecked: boolean,
  set: (isChecked: boolean) => void,
  isDisabled = false,
): TemplateResult {
  const change = (event: Event): void => set((event.target as HTMLInputElement).checked);
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(isChecked)} ?disabled=${isDisabled} @change=${change} />${label}</label
  >`;
}

/** The words of the input `properties`. */
export const chosenProperties = (view: View): string[] => listedWords(view.inputs.properties);

export const PROPERTY_WORDS: Vocabulary = { ...oneOf({ ...PROPERTY_NAMES, ...HERMITIAN_NAMES }), isList: true };

/** A box for each property. The Hermitian ones show where q is a square, and wherever they must be cleared. */
export function propertyBoxes(view: View, q = 0): TemplateResult[] {
  const chosen = chosenProperties(view);
  const isOffered = ([property]: [string, string]): boolean =>
    (q > 0 && Number.isInteger(Math.sqrt(q))) || chosen.includes(property);
  const box = ([property, name]: [string, string]): TemplateResult => {
    const others = chosen.filter((other) => other !== property);
    const set = (isOn: boolean): void => view.edit({ properties: [...others, ...(isOn ? [property] : [])].join(" ") });
    return checkbox(name, chosen.includes(property), set, view.host.isLocked("properties"));
  };
  return [...Object.entries(PROPERTY_NAMES), ...Object.entries(HERMITIAN_NAMES).filter(isOffered)].map(box);
}

export function button(label: string | TemplateResult, action: () => void, kind = ""): TemplateResult {
  return html`<button type="button" class=${kind} @click=${action}>${label}</button>`;
}

/** A term of a description list, with what is said of it. */
export const fact = (name: unknown, body: unknown): TemplateResult =>
  html`<dt>${name}</dt>
    <dd>${body}</dd>`;

export const section = (title: unknown, body: unknown): TemplateResult =>
  html`<h2 class="part">${title}</h2>
    ${body}`;

export function filePicker(
  label: string,
  accept: string,
  take: (files: File[]) => void,
  isMultiple = false,
): TemplateResult {
  const change = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) take([...input.files]);
    input.value = "";
  };
  return html`<label class="picker"
    >${label}<input type="file" accept=${accept} ?multiple=${isMultiple} @change=${change}
  /></label>`;
}

export function familyFields(view: View): TemplateResult {
  return html`${field(view, "q", "Field size q")}${field(view, "n", "Length n")}${field(view, "a", "Shift constant a", { placeholder: "1" })}`;
}

export const POLYNOMIAL = {
  wide: true,
  placeholder: "x^3 + x + 1   or   1101   or   h = 11101   or   zeros = 1, 2, 4   or   BCH d = 3",
};

/** A table in a box that scrolls, by keyboard too. */
export function table(
  label: string,
  headings: readonly (string | TemplateResult)[],
  rows: readonly (readonly unknown[])[],
): TemplateResult {
  const row = (cells: readonly unknown[]): TemplateResult =>
    html`<tr>
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  return html`<div class="scroll" tabindex="0" role="region" aria-label=${label}>
    <table>
      <thead>
        <tr>
          ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(row)}
      </tbody>
    </table>
  </div>`;
}
