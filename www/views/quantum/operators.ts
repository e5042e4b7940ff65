/** The generators of a stabiliser and its logical operators, to read and to copy. */
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type * as Api from "../../engine/public.js";
import { term } from "../../text/glossary.js";
import { generators, ofRows, ofWord, type Operator, operatorText } from "../../text/paulis.js";
import { button } from "../controls/controls.js";
import { type Copyable, copyable, copyLine, wholeButton } from "../controls/copying.js";
import { download } from "../controls/saving.js";

const MAX_SHOWN_CHARACTERS = 40_000;
/** On more qubits, a string of letters is harder to read than the letters with their indices. */
const MAX_SPELT_QUBITS = 60;

/** A stabiliser, with the field of its entries. */
export interface Generators {
  field: Api.FieldReport;
  rows: Api.Stabiliser;
}

export async function readGenerators(
  calc: Api.Calculator,
  input: Api.StabiliserInput,
  signal: AbortSignal,
): Promise<Generators> {
  const rows = await calc.stabiliser(input, { signal });
  return { rows, field: await calc.field({ q: rows.alphabet }, { signal }) };
}

/** Some operators, in each form that the API gives. */
interface Forms {
  label: string;
  /** The name of their matrix in a program. */
  name: string;
  matrix: number[][] | null;
  paulis: string[] | null;
  operators: () => Operator[];
}

function listing(
  { field, rows: { n } }: Generators,
  { label, name, matrix, paulis, operators }: Forms,
): TemplateResult {
  const indexed = (): string =>
    operators()
      .map((operator) => operatorText(field, operator))
      .join("\n");
  const ofMatrix = matrix ? copyable(name, { kind: "matrix", field, name, rows: matrix, width: 2 * n }).formats : [];
  const formats: Copyable["formats"] = [
    ...(paulis ? [["Pauli strings", () => paulis.join("\n")] as const] : []),
    ...(field.q === field.p || !matrix ? [["Paulis with indices", indexed] as const] : []),
    ...ofMatrix.map(([format, text]) => [format === "text" ? "rows (X | Z)" : format, text] as const),
  ];
  const what = { label, formats };
  const plain = (): string => formats[0]?.[1]() ?? "";

  const text = paulis && n > MAX_SPELT_QUBITS ? indexed() : plain();
  if (text === "") return html`<p>There are none.</p>`;
  return html`<pre class="scroll" tabindex="0">${text.slice(0, MAX_SHOWN_CHARACTERS)}</pre>
    <p class="aside">
      ${text.length > MAX_SHOWN_CHARACTERS ? "These are only the first. " : nothing}${copyLine(what)}
      ${wholeButton(what)}
      ${button("Save", () => download(`${label.replace("the ", "").replace(" ", "-")}.txt`, `${plain()}\n`), "link")}
    </p>`;
}

export function stabiliserListing(found: Generators): TemplateResult {
  const { matrix, paulis } = found.rows;
  const forms = { label: "the stabiliser", name: "S", matrix, paulis, operators: () => generators(found.rows) };
  return html`<p>These generate the ${term("stabiliser")}, one in each line. Indices count from 0.</p>
    ${guard([found], () => listing(found, forms))}`;
}

export function logicalsListing(found: Generators): TemplateResult {
  const { n, k, logicals: matrix, logicalPaulis: paulis, sparseLogicals } = found.rows;
  if (k === 0) return html`<p>With <i>k</i> = 0 there are none.</p>`;
  if (!matrix && !sparseLogicals) return html`<p>They are past the limit of a matrix.</p>`;
  const operators = (): Operator[] =>
    sparseLogicals ? ofRows(sparseLogicals, n) : (matrix ?? []).map((row) => ofWord(row, n));
  const order =
    k === 1 ? "the logical X, and then the logical Z" : `the ${k} logical X, and then their partners Z in order`;
  return html`<p>The lines are ${order}. Only partners do not commute. They need not be the lightest.</p>
    ${guard([found], () => listing(found, { label: "the logical operators", name: "L", matrix, paulis, operators }))}`;
}
