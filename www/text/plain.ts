/** Mathematics and escapes as plain text. */
import type { FieldReport, Property } from "../engine/generated/constacyclic.js";

export const PROPERTY_NAMES: Record<Property, string> = {
  selfOrthogonal: "self-orthogonal",
  dualContaining: "dual-containing",
  selfDual: "self-dual",
  lcd: "LCD",
  reversible: "reversible",
  twoWeight: "two-weight",
};

export function propertyNames(has: Partial<Record<Property, boolean | null>>): string[] {
  return Object.entries(PROPERTY_NAMES).flatMap(([key, name]) => (has[key as Property] ? [name] : []));
}

export const elementText = (field: FieldReport, c: number): string => field.names[c] ?? "?";

/** The non-zero terms, highest first, such as `A^2 x^3`. */
export function terms(field: FieldReport, coefficients: readonly number[]): string[] {
  const term = (c: number, degree: number): string[] => {
    const name = elementText(field, c);
    if (c === 0) return [];
    if (degree === 0) return [name];
    return [`${c === 1 ? "" : name}${name.startsWith("A") ? " " : ""}x${degree > 1 ? `^${degree}` : ""}`];
  };
  return coefficients.flatMap(term).reverse();
}

export const polynomialText = (field: FieldReport, coefficients: readonly number[]): string =>
  terms(field, coefficients).join(" + ") || "0";

/** The paper's notation, with spaces where q > 9 needs them. */
export function packedText(field: FieldReport, symbols: readonly number[]): string {
  return symbols.map((c) => elementText(field, c)).join(field.q > 9 ? " " : "");
}

/** z ↦ ez + b, without a factor 1 or a term 0. */
export const mapText = ({ e, b }: { e: number; b: number }): string =>
  `z ↦ ${e === 1 ? "" : e}z${b === 0 ? "" : ` + ${b}`}`;

/** A distance, or the interval that holds it. */
export const intervalText = ({ lower, upper }: { lower: number; upper: number }): string =>
  lower === upper ? `${lower}` : `${lower}–${upper}`;

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

const TEX_WORDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "’": "'",
  "–": "--",
  "×": "$\\times$",
  "→": "$\\to$",
  "↦": "$\\mapsto$",
  "₁": "$_1$",
  "₂": "$_2$",
};

export function escapeTex(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\~^<>|’–×→↦₁₂{}$&#%_]/g, (c) => TEX_WORDS[c] ?? `\\${c}`);
}
