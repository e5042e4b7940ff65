/** A code that a hunt has proved, in words and as the inputs of other views. */
import type { TemplateResult } from "lit";
import type { FieldReport, Hunted, Standing } from "../../../engine/public.js";
import { parameters, quantumParameters } from "../../../text/math.js";
import { elementText, packedText } from "../../../text/plain.js";
import type { Inputs, View } from "../../base/view.js";
import { codeInputs } from "../../controls/code-facts.js";

/** What only the hunt itself knows of a code. A record goes without. */
type OfItsHunt = "id" | "goal" | "left" | "follows" | "consequences";

/** With the entry of the table that it is held against, if there is one. */
export type ProvedCode = Omit<Hunted, OfItsHunt> & Partial<Pick<Hunted, OfItsHunt>> & Pick<Standing, "known">;

type Sized = Pick<Hunted, "q" | "alphabet" | "n" | "k" | "lower" | "upper">;

/** [n, k, d] with its field, or [[n, k, d]]. */
export function findParameters(code: Sized): TemplateResult {
  const { q, alphabet, n, k } = code;
  return alphabet ? quantumParameters(alphabet, n, k, code) : parameters(q, n, k, code);
}

/** Some of those numbers, in the brackets of the code's kind. */
export const bracketed = ({ alphabet }: Pick<Hunted, "alphabet">, ...numbers: (number | string)[]): string =>
  alphabet ? `[[${numbers.join(", ")}]]` : `[${numbers.join(", ")}]`;

export function kindText({ a, m, blocks, tail }: Pick<Hunted, "a" | "m" | "blocks" | "tail">): string {
  if (!blocks) return a === 1 ? "cyclic" : "constacyclic";
  const count = blocks[0]?.length ?? 0;
  const core = count === 1 ? `${a === 1 ? "cyclic" : "constacyclic"} of ${m}` : `${count} blocks of ${m}`;
  return `${core}${tail ? `, tail of ${tail[0]?.length}` : ""}`;
}

/** The inputs that give the code in Code and in Construct. For a qubit code they give its stabiliser over GF(4). */
export function recipeInputs(field: FieldReport, { n, a, g = [], m, blocks, tail = [] }: ProvedCode): Inputs {
  if (!blocks) return codeInputs(field, { n, a, g });
  const word = (symbols: readonly number[]): string => packedText(field, symbols) || "0";
  return {
    q: `${field.q}`,
    m: `${m}`,
    a: elementText(field, a),
    blocks: blocks.map((generator) => generator.map(word).join(", ")).join(";\n"),
    tail: tail.map((row) => row.map((c) => elementText(field, c)).join(" ")).join("\n"),
  };
}

/** Opens a code in the tab for its kind. Pauli strings are short enough for a link at any length that is hunted. */
export function openFind(view: View, field: FieldReport, code: ProvedCode): void {
  const { host } = view;
  if (!code.alphabet) return host.open?.("code", recipeInputs(field, code));
  view.launch(async (calc, signal) => {
    const { alphabet, paulis } = await calc.stabiliser(code, { signal });
    host.open?.("quantum", { by: "stabiliser", q: `${alphabet}`, stabiliser: paulis?.join("\n") ?? "" });
  });
}
