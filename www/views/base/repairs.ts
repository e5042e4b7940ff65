/** One-click ways out for a polynomial that does not divide x^n − a, and for a text that belongs elsewhere. */
import { CONVENTIONS } from "../../engine/inputs.js";
import type { Calculator, CalculatorError } from "../../engine/public.js";
import { elementText, polynomialText, terms } from "../../text/plain.js";

export interface Repair {
  label: string;
  /** New texts for some inputs. */
  changes: Readonly<Record<string, string>>;
  /** The tab that the changes are all the inputs of, if not the present one. */
  tab?: "quantum";
}

/** All inputs of a view, named as the API names them. */
type Given = Record<string, string>;

const POLYNOMIAL_INPUTS = ["g", "g1", "g2", "subcode"];
const MATRIX_INPUTS = ["matrix", "check", "hx", "hz"];
const SHOWN_TERMS = 8;

/** The repairs for a fault, if it is of that kind. */
export async function repairsFor(
  calc: Calculator,
  fault: CalculatorError,
  given: Given,
  keys: readonly string[],
): Promise<Repair[]> {
  const [, q] = /^the text is over GF\((\d+)\)/.exec(fault.message) ?? [];
  if (q) return [{ label: `Use q = ${q}`, changes: { q } }];
  const [, n] = /^the text is for length (\d+)/.exec(fault.message) ?? [];
  if (n && keys.includes("n")) return [{ label: `Use the length ${n}`, changes: { n } }];
  const [, a] = /it needs a = (\S+)$/.exec(fault.message) ?? [];
  if (a && !given.fieldPolynomial)
    return [{ label: `Use a = ${a}`, changes: { [fault.input === "g2" ? "a2" : "a"]: a } }];

  if (MATRIX_INPUTS.includes(fault.input ?? "")) return stabiliserRepair(calc, given[fault.input ?? ""] ?? "", keys);

  const [, suffix] = /^g([12]?)$/.exec(fault.input ?? "") ?? [];
  const takesMatrix = suffix !== undefined && keys.includes(`matrix${suffix}`);
  const asMatrix = takesMatrix ? await matrixRepair(calc, given, suffix) : [];
  return [...asMatrix, ...(await divisorRepairs(calc, fault, given, takesMatrix).catch(() => []))];
}

/** For a stabiliser that was pasted where a matrix goes. Without q, only a text that can be nothing else is read. */
async function stabiliserRepair(calc: Calculator, stabiliser: string, keys: readonly string[]): Promise<Repair[]> {
  const { q, n, k } = await calc.stabiliser({ stabiliser });
  const label = `Read it as the stabiliser of a [[${n}, ${k}]] code`;
  const changes = { by: "stabiliser", q: `${q}`, stabiliser };
  return [keys.includes("stabiliser") ? { label, changes } : { label, changes, tab: "quantum" }];
}

/** For a matrix that was pasted where a polynomial goes. In a pair, the names of a code's inputs have a suffix. */
async function matrixRepair(calc: Calculator, given: Given, suffix: string): Promise<Repair[]> {
  const matrix = given[`g${suffix}`] ?? "";
  const code = await calc.code({ q: given.q, matrix }).catch(() => undefined);
  if (!code || code.k < 2) return [];
  const by = suffix === "2" ? "g-matrix" : "matrix";
  const changes = { by, [`matrix${suffix}`]: matrix, [`g${suffix}`]: "" };
  return [{ label: `Read it as the matrix of a [${code.n}, ${code.k}] code`, changes }];
}

async function divisorRepairs(
  calc: Calculator,
  { code, input }: CalculatorError,
  given: Given,
  takesAnyCode: boolean,
): Promise<Repair[]> {
  if (!["not-divisor", "degree"].includes(code) || input === null || !POLYNOMIAL_INPUTS.includes(input)) return [];
  const conventions = Object.fromEntries(["q", ...CONVENTIONS].map((name) => [name, given[name]]));
  const family = { ...conventions, n: given.n, a: input === "g2" ? (given.a2 ?? given.a) : given.a };
  const field = await calc.field(conventions);
  const { isCheck, gcd, n, a } = await calc.fit({ ...family, g: given[input] });

  // Under another field polynomial A is the user's root, but GAP's Z(q) is still ours.
  const typed = (text: string): string => (given.fieldPolynomial ? text.replaceAll("A", `Z(${field.q})`) : text);
  const label = `Use the gcd, ${terms(field, gcd, SHOWN_TERMS).join(" + ")}`;
  const repairs: Repair[] = [
    { label, changes: { [input]: `${isCheck ? "h = " : ""}${typed(polynomialText(field, gcd))}` } },
  ];
  if (n !== null) repairs.push({ label: `Use the length ${n}`, changes: { n: `${n}` } });
  if (a !== null) {
    const constant = elementText(field, a);
    repairs.push({ label: `Use a = ${constant}`, changes: { [input === "g2" ? "a2" : "a"]: typed(constant) } });
  }
  if (takesAnyCode && !isCheck && (n === null || n > Number(given.n))) {
    const g = `CRC(${given[input]?.trim()})`;
    const isCode = await calc
      .code({ ...family, g })
      .then(Boolean, (error: CalculatorError) => error.code === "ambiguous");
    if (isCode) repairs.push({ label: "Read it as a CRC: a shortened cyclic code", changes: { [input]: g } });
  }
  return repairs;
}
