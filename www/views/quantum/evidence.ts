/** What is said of a quantum code's distance, in the tabs Quantum and Code. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import { term } from "../../text/glossary.js";
import { sentence } from "../../text/math.js";
import { intervalText } from "../../text/plain.js";
import { tablesLink } from "../controls/code-facts.js";
import { fact } from "../controls/controls.js";
import { isClosed } from "../distance/proof-run.js";

export type ErrorType = "X" | "Z";

/** Shows a word of a result, whose type is given if it is known. */
export type WordWriter = (symbols: number[], label: string, type?: ErrorType) => TemplateResult;

const distanceOf = (type: ErrorType, bounds: Api.Bounds): TemplateResult =>
  html`<span class="whole"><i>d</i><sub>${type}</sub> ${isClosed(bounds) ? "=" : "in"} ${intervalText(bounds)}</span>`;

/** The rest of a sentence about the code: the two distances of a CSS code. Then its purity, if that is known. */
export function distancesAndPurity({ x, z, pure }: Api.QuantumBounds): TemplateResult {
  const both = x && z && html`, where ${distanceOf("X", x)} and ${distanceOf("Z", z)}`;
  return html`${both}.${pure === null ? nothing : html` It is ${term("pure", pure ? "pure" : "impure")}.`}`;
}

/** The type of the lighter error of a CSS code. */
export const lighterType = ({ x, z }: Api.QuantumBounds): ErrorType | undefined =>
  x && z ? (z.upper < x.upper ? "Z" : "X") : undefined;

/** The argument for each lower bound, and the error for each upper one. */
export function evidence(found: Api.QuantumBounds, write: WordWriter): TemplateResult {
  const { lower, upper, reason, word, x, z, k, pure, stabiliserWord } = found;
  const meaning =
    k === 0
      ? html`With <i>k</i> = 0, <i>d</i> is by convention the least weight in the ${term("stabiliser")}`
      : html`This undetected error lies outside the ${term("stabiliser")}`;
  const ofType = (type: ErrorType, bounds: Api.Bounds): TemplateResult =>
    fact(
      distanceOf(type, bounds),
      html`${sentence(bounds.reason)} ${meaning}: ${write(bounds.word, `the light ${type} error`, type)}`,
    );
  const ofBoth = (): TemplateResult[] => [
    fact(html`<i>d</i> ≥ ${lower}`, sentence(reason)),
    fact(html`<i>d</i> ≤ ${upper}`, html`${meaning}: ${write(word, "the light error", lighterType(found))}`),
  ];
  const hasTwoTypes = x && z && (x.reason !== z.reason || intervalText(x) !== intervalText(z));
  const impurity = stabiliserWord
    ? html`The stabiliser has this word, which is lighter than <i>d</i>:
        ${write(stabiliserWord, "the light stabiliser word")}`
    : html`A count of the stabiliser’s weights shows a word lighter than <i>d</i>.`;
  return html`<dl>
    ${hasTwoTypes ? [ofType("X", x), ofType("Z", z)] : ofBoth()}${pure === false ? fact("impure", impurity) : nothing}
  </dl>`;
}

export function standing(found: Api.QuantumBounds): TemplateResult {
  const { singleton, hamming } = found.limits;
  const first =
    found.lower === singleton
      ? "It meets the quantum Singleton bound, so no quantum code is better."
      : `The quantum Singleton bound allows at most ${singleton}.`;
  return html`<p class="aside">
    ${first} The quantum Hamming bound, which is proved for pure codes, allows at most ${hamming}.
    ${found.link ? html`See ${tablesLink(found)} for today’s best.` : nothing}
  </p>`;
}
