/** A search or a hunt as the inputs that ask for it, and by name. */
import type { Calculator, HuntResult, SearchDefinition } from "../../engine/public.js";
import type { Inputs } from "../base/view.js";

export const GOALS = {
  best: "the best of each [n, k]",
  match: "only codes as good as the table",
  beat: "only codes that beat the table",
};

const range = ([from, to]: [number, number]): string => (from === to ? `${from}` : `${from}-${to}`);

function extentInputs({ q, n, k }: SearchDefinition | HuntResult, leastK = 1): Inputs {
  return { q: `${q}`, n: range(n), k: k[0] <= leastK && k[1] >= n[1] ? "" : range(k) };
}

export function inputsOf(search: SearchDefinition): Inputs {
  const { a, properties, hermitian = [], rank, goal, secondsPerCode } = search;
  return {
    ...extentInputs(search),
    a: `${a ?? ""}`,
    properties: [...properties, ...hermitian].join(" "),
    rank: rank ?? "",
    goal,
    seconds: `${secondsPerCode}`,
  };
}

export function searchName(search: SearchDefinition): string {
  const { q, n, k, properties, rank } = inputsOf(search);
  const table = search.table && !rank && `against ${search.table.name} (${search.table.date})`;
  return [`GF(${q})`, `n = ${n}`, k && `k = ${k}`, properties, rank && "quantum", table].filter(Boolean).join(", ");
}

/** The inputs that ask for a hunt from a file. */
export async function huntInputs(calc: Calculator, hunt: HuntResult): Promise<Inputs> {
  const { alphabet, n, kinds, properties, goal, seed, saved } = hunt;
  const isWholeTable =
    n[0] <= 1 && (await calc.hunt({ resume: saved, n: [1, n[1] + 1] }, { seconds: 0 })).n[1] === n[1];
  const choices = { kinds: kinds.length === 1 ? kinds.join() : "", seed: seed === 0 ? "" : `${seed}`, table: "" };
  const asked = { alphabet: `${alphabet ?? ""}`, properties: properties.join(" "), goal: goal === "beat" ? "" : goal };
  return {
    mode: "hunt",
    ...extentInputs(hunt, alphabet ? 0 : 1),
    ...asked,
    ...(isWholeTable && { n: "" }),
    ...choices,
  };
}
