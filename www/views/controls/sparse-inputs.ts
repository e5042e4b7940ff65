/** A stabiliser or a sparse matrix that the API has given, as the text of inputs. */
import type * as Api from "../../engine/public.js";
import { packedText } from "../../text/plain.js";
import type { Inputs } from "../base/view.js";

/** A wider matrix is written by its supports. */
const MAX_DENSE_COLUMNS = 60;

export function sparseText(field: Api.FieldReport, { n, supports, symbols }: Api.SparseEntries): string {
  if (n > MAX_DENSE_COLUMNS || supports.length === 0)
    return JSON.stringify({ n, supports, ...(symbols && { symbols }) });
  const written = supports.map((support, i) => {
    const row = Array<number>(n).fill(0);
    support.forEach((column, j) => (row[column] = symbols?.[i]?.[j] ?? 1));
    return packedText(field, row);
  });
  return written.join("\n");
}

/** The inputs of the Quantum tab. A CSS code is given by its two matrices of checks. */
export function quantumInputs(field: Api.FieldReport, { hx, hz, stabiliser, paulis }: Api.Stabiliser): Inputs {
  const q = `${field.q}`;
  if (hx && hz) return { by: "checks", q, hx: sparseText(field, hx), hz: sparseText(field, hz) };
  const isSpelt = paulis && (paulis[0]?.length ?? Infinity) <= MAX_DENSE_COLUMNS;
  return {
    by: "stabiliser",
    q,
    stabiliser: isSpelt ? paulis.join("\n") : stabiliser ? sparseText(field, stabiliser) : "",
  };
}
