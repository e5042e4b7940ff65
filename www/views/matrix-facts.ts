/** What is said of a code that has no generator polynomial: its symmetry, and its matrices. */
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { FieldReport, LinearReport } from "../engine/public.js";
import { term } from "../text/glossary.js";
import { math } from "../text/math.js";
import { elementText, packedText } from "../text/plain.js";
import { button } from "./controls.js";
import { download } from "./saving.js";

const MAX_SHOWN_ENTRIES = 40_000;
const MAX_LISTED_BLOCKS = 12;

export function symmetryText(field: FieldReport, { cycles, tail }: LinearReport): TemplateResult {
  const [first] = cycles;
  if (!first) return html`linear, with no shift of blocks found`;
  const listed = (values: unknown[]): string =>
    values.slice(0, MAX_LISTED_BLOCKS).join(", ") + (values.length > MAX_LISTED_BLOCKS ? ", …" : "");
  const oneOrEach = (values: unknown[]): string => listed(new Set(values).size === 1 ? values.slice(0, 1) : values);
  const lengths = oneOrEach(cycles.map(({ length }) => length));
  const isTwisted = cycles.some(({ constant }) => constant !== 1);
  const constants = math(` with a = ${oneOrEach(cycles.map(({ constant }) => elementText(field, constant)))}`);

  const kind =
    cycles.length === 1
      ? html`${isTwisted ? term("shift constant", "constacyclic") : "cyclic"} on its first ${lengths} coordinates`
      : html`${term("quasi-twisted", isTwisted ? "quasi-twisted" : "quasi-cyclic")}, in ${cycles.length} blocks of
        length ${lengths}`;
  return html`${kind}${isTwisted ? constants : nothing}${tail > 0 ? `, and has a tail of ${tail}` : nothing}`;
}

/** A matrix that is folded away, with its first rows if it is large. */
export function matrixDetails(field: FieldReport, title: string, rows: readonly (readonly number[])[]): TemplateResult {
  const shown = Math.ceil(MAX_SHOWN_ENTRIES / (rows[0]?.length ?? 1));
  const text = (count: number): string =>
    rows
      .slice(0, count)
      .map((row) => `${packedText(field, row)}\n`)
      .join("");
  const save = (): void =>
    download(`${title.toLowerCase().replaceAll(" ", "-")}.txt`, `${title}:\n${text(rows.length)}`);
  return html`<details>
    <summary>${title}${rows.length > shown ? ", first rows" : ""}</summary>
    <pre tabindex="0">${guard([rows], () => text(shown).trimEnd())}</pre>
    ${button("Save the matrix", save, "link")}
  </details>`;
}
