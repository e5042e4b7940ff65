/** Polynomials, words and matrices on the page. Each can be seen whole, and copied. */
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { FieldReport } from "../../engine/public.js";
import { wordText } from "../../text/values.js";
import { polynomial } from "../../text/math.js";
import { elementText } from "../../text/plain.js";
import { type Copyable, copyable, copyableText, copyLine, valueTools, wholeButton } from "./copying.js";

type Row = readonly number[];

/** Laying out more than this would stall the page. */
const MAX_SHOWN_CHARACTERS = 1200;
const MAX_SHOWN_ENTRIES = 40_000;

export const copyablePolynomial = (field: FieldReport, name: string, symbols: Row, label = name): Copyable =>
  copyable(label, { kind: "polynomial", field, name, symbols });

/** The tools for a polynomial of which `most` terms are shown. */
export const polynomialTools = (what: Copyable, symbols: Row, most: number): TemplateResult =>
  valueTools(what, symbols.filter(Boolean).length > most);

/** A polynomial under the name of a variable, with the middle left out past `most` terms. */
export function polynomialValue(
  field: FieldReport,
  name: string,
  symbols: Row,
  most = 60,
  label = name,
): TemplateResult {
  const what = copyablePolynomial(field, name, symbols, label);
  return html`${polynomial(field, symbols, most)}${polynomialTools(what, symbols, most)}`;
}

/** A text in a block of its own, or its start if it is long. */
export function longText(text: string, tools: unknown = nothing): TemplateResult {
  const rest = text.length > MAX_SHOWN_CHARACTERS ? "…" : "";
  return html`<div class="value">
    <code class="long" tabindex="0">${text.slice(0, MAX_SHOWN_CHARACTERS)}${rest}</code>${tools}
  </div>`;
}

/** A text in a block of its own, with the tools that copy its value. */
export function withTools(what: Copyable, text: string): TemplateResult {
  return longText(text, valueTools(what, text.length > MAX_SHOWN_CHARACTERS));
}

export const textValue = (label: string, text: string): TemplateResult => withTools(copyableText(label, text), text);

export const wordValue = (field: FieldReport, name: string, symbols: Row, label: string): TemplateResult =>
  withTools(copyable(label, { kind: "word", field, name, symbols }), wordText(field, symbols));

/** The rows in columns, with blanks between the entries where those fit a page or differ in length. */
function aligned(field: FieldReport, rows: readonly Row[]): string {
  const width = Math.max(...field.names.map((name) => name.length));
  const separator = width > 1 || (rows[0]?.length ?? 0) <= 40 ? " " : "";
  return rows.map((row) => row.map((c) => elementText(field, c).padStart(width)).join(separator)).join("\n");
}

/** A matrix, or its first rows if it is large. */
export function matrixValue(field: FieldReport, name: string, rows: readonly Row[]): TemplateResult {
  const width = rows[0]?.length;
  if (width === undefined) return html`<p>It has no rows.</p>`;
  const what = copyable(name, { kind: "matrix", field, name, rows, width });
  const shown = Math.ceil(MAX_SHOWN_ENTRIES / width);
  return html`<pre class="scroll" tabindex="0">${guard([rows], () => aligned(field, rows.slice(0, shown)))}</pre>
    <p class="aside">
      ${rows.length > shown ? `These are the first ${shown} rows. ` : nothing}${copyLine(what)} ${wholeButton(what)}
    </p>`;
}
