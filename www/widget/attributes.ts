/** The attributes of the element, which are also the parameters of a link: their names, and how each is read. */
import { nearest } from "../engine/inputs.js";
import { type Inputs, VIEW_NAMES, type ViewName } from "../views/base/view.js";
import { flag, listedWords, spelt, type Vocabulary, yesAndNo } from "../views/base/words.js";
import { CLASSES_KEYS } from "../views/classes/classes.js";
import { CODE_VIEW_KEYS } from "../views/code/code.js";
import { PAIR_KEYS } from "../views/compare/pair-form.js";
import { CONSTRUCT_KEYS } from "../views/construct/construct.js";
import { EXPLORE_KEYS } from "../views/explore/explore.js";
import { QUANTUM_VIEW_KEYS } from "../views/quantum/quantum.js";
import { SEARCH_KEYS } from "../views/search/search.js";

const INPUT_NAMES = [
  ...new Set(
    [EXPLORE_KEYS, CLASSES_KEYS, SEARCH_KEYS, CONSTRUCT_KEYS, CODE_VIEW_KEYS, PAIR_KEYS, QUANTUM_VIEW_KEYS].flat(),
  ),
];
/** Attributes that are other ways to write a generator. */
const ALIASES = ["h", "h1", "h2", "zeros", "zeros1", "zeros2", "ideal", "ideal1", "ideal2"];

export const ATTRIBUTES = ["view", "locked", "theme", "tabs", "parts", ...INPUT_NAMES, ...ALIASES];

const generatorOf = (alias: string): string => alias.replace(/^\D+/, "g");

export const SETTINGS = {
  view: { words: VIEW_NAMES },
  theme: { words: ["light", "dark", "auto"] },
  tabs: flag("tabs"),
  locked: {
    words: ["all", "none", ...INPUT_NAMES],
    synonyms: {
      ...yesAndNo("all", "none"),
      locked: "all",
      ...Object.fromEntries(ALIASES.map((alias) => [alias, generatorOf(alias)])),
    },
    isList: true,
  },
} satisfies Record<string, Vocabulary>;

export const partWords = (parts: readonly string[]): Vocabulary => ({
  words: [...new Set([...parts, "results", "all"])],
  isList: true,
});

/** The view with this name, or the first for a blank. */
export function toViewName(text: string | null): ViewName | undefined {
  const word = spelt(text ?? "", SETTINGS.view) || VIEW_NAMES[0];
  return VIEW_NAMES.find((name) => name === word);
}

/** The theme with this name, unless it leaves the choice to the reader's system. */
export function toTheme(text: string | null): string | undefined {
  return ["light", "dark"].find((theme) => theme === spelt(text ?? "", SETTINGS.theme));
}

/** The parts that the attribute names; `undefined` for all. */
export function partNames(text: string | null): string[] | undefined {
  const names = listedWords(text?.toLowerCase());
  return names.length === 0 || names.includes("all") ? undefined : names;
}

/** Whether the attribute `locked` holds an input. */
export function locks(text: string | null, input: string): boolean {
  if (text === null) return false;
  const names = listedWords(spelt(text, SETTINGS.locked));
  return names.length === 0 || names.includes("all") || names.includes(input);
}

/** The inputs among some named values, such as attributes or URL parameters. */
export function readInputs(get: (name: string) => string | null): Inputs {
  const named = (name: string): [string, string][] => (get(name) === null ? [] : [[name, get(name) ?? ""]]);
  const asGenerator = ([name, text]: [string, string]): string[] => [
    generatorOf(name),
    `${name.replace(/\d$/, "")} = ${text}`,
  ];
  return Object.fromEntries([...ALIASES.flatMap(named).map(asGenerator), ...INPUT_NAMES.flatMap(named)]) as Inputs;
}

/** The number of letters of one word that another lacks, in whatever order. */
function lettersBeyond(word: string, other: string): number {
  return Array.from(other).reduce((rest, letter) => rest.replace(letter, ""), word).length;
}

/**
 * A refusal for each name that is one of ours but for a letter, or for their order. Other names are left alone, since
 * host pages and their frameworks set attributes of their own, and mail programs add parameters to links.
 */
export function misspeltNames(names: readonly string[], known: readonly string[]): string[] {
  return names.flatMap((name) => {
    if (known.includes(name) || name.length < 4 || name in HTMLElement.prototype) return [];
    const [near, lower] = [nearest(name, known), name.toLowerCase()];
    const isSlip = near !== undefined && lettersBeyond(lower, near) <= 1 && lettersBeyond(near, lower) <= 1;
    return isSlip ? [`“${name}” is not a name that the calculator knows: the nearest is “${near}”`] : [];
  });
}
