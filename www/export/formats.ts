/** Exports codes in each format. */
import { CalculatorError } from "../engine/errors.js";
import type { FieldReport } from "../engine/generated/constacyclic.js";
import { breathe } from "../engine/run.js";
import type { ExportedCode, ExportFormat } from "../engine/types.js";
import { codetables } from "./entries.js";
import { latex } from "./latex.js";
import { gap, magma, sage } from "./scripts.js";
import { csv, json, type Writer } from "./tables.js";

const WRITERS: Record<ExportFormat, Writer> = { csv, json, latex, magma, gap, sage, codetables };
export const FORMATS = Object.keys(WRITERS) as ExportFormat[];
/** Symbols written between two breaths. */
const CHUNK = 100_000;

/** Scripts are built from these numbers, so nothing but numbers may pass. */
function check(code: ExportedCode | null, q: number, index: number): asserts code is ExportedCode {
  const isWord = (word: unknown, length: number): boolean =>
    Array.isArray(word) && word.length === length && word.every((c) => Number.isInteger(c) && c >= 0 && c < q);
  const {
    n = NaN,
    k = NaN,
    a,
    g,
    m,
    blocks,
    matrix,
    size,
    lower,
    upper,
    known,
  } = code ?? ({} as Partial<ExportedCode>);
  const hasCounts = [n, k, m ?? 0, size ?? 0, lower ?? 0, upper ?? 0, known?.lower ?? 0].every(Number.isInteger);
  const hasWords = matrix
    ? Array.isArray(matrix) && matrix.every((row) => isWord(row, n))
    : isWord(g, n - k + 1) && isWord([a], 1);
  const isPolynomial = (block: unknown): boolean => Array.isArray(block) && isWord(block, block.length);
  const isGenerator = (generator: unknown): boolean => Array.isArray(generator) && generator.every(isPolynomial);
  const hasBlocks = !blocks || (Array.isArray(blocks) && blocks.every(isGenerator) && isWord([a], 1));
  const hasRecipe = hasBlocks && (!g || isPolynomial(g));
  if (!hasCounts || !hasWords || !hasRecipe)
    throw new CalculatorError(
      "invalid",
      `code ${index} needs n, k and either a and g or a matrix, as results give them`,
      "codes",
    );

  const isText = (value: unknown): boolean => value == null || ["string", "number"].includes(typeof value);
  if (![code?.name, known?.table, known?.date].every(isText))
    throw new CalculatorError("invalid", `the name of code ${index}, and that of its table, must be text`, "codes");
}

export async function exportCodes(
  field: FieldReport,
  codes: readonly ExportedCode[],
  format: ExportFormat,
): Promise<string> {
  const { head, row, separator, tail } = WRITERS[format](field, codes);
  const rows = [];
  let written = 0;
  for (const [index, code] of codes.entries()) {
    check(code, field.q, index);
    rows.push(row(code));
    if ((written += code.n) > CHUNK) written = await breathe().then(() => 0);
  }
  return head + rows.join(separator) + tail;
}
