/** The state of the page as a link, and as the snippets that embed it. */
import { escapeMarkup } from "../text/plain.js";
import { type Inputs, isBulky, type ViewName } from "../views/base/view.js";
import { flag, isYes, listedWords, unknownWords } from "../views/base/words.js";
import { ATTRIBUTES, misspeltNames, readInputs, SETTINGS } from "../widget/attributes.js";

/** A link of version 1 to a hunt may hold the `properties` and the `goal` of a sweep, which the hunt does not take. */
const versionFor = ({ mode }: Inputs): string => (mode === "hunt" ? "2" : "1");

interface State {
  view: ViewName;
  inputs: Inputs;
}

/** The names of the inputs that links and snippets leave blank. */
export const bulkyNames = (inputs: Inputs): string[] =>
  Object.keys(inputs).filter((name) => isBulky(inputs[name] ?? ""));

export const withoutBulk = (inputs: Inputs): Inputs => ({
  ...inputs,
  ...Object.fromEntries(bulkyNames(inputs).map((name) => [name, ""])),
});

/** The state goes after `#`, which is never sent to a server. */
export function toFragment({ view, inputs }: State): string {
  const omitted = bulkyNames(inputs).join(" ");
  const parameters = { v: versionFor(inputs), view, ...withoutBulk(inputs), ...(omitted && { omitted }) };
  return `#${new URLSearchParams(parameters).toString()}`;
}

interface Link {
  inputs: Inputs;
  isFramed: boolean;
  /** The refusals of what the page itself reads. */
  faults: string[];
  get: (name: string) => string | null;
}

/** Reads parameters after `#`, or else after `?`. What the link omits is taken from the inputs typed in its view. */
export function fromUrl({ hash, search }: Location, typed: Partial<Record<string, Inputs>> = {}): Link {
  const parameters = new URLSearchParams(hash.includes("=") ? hash.slice(1) : search);
  const get = (name: string): string | null => parameters.get(name);
  if (get("v") === "1" && get("mode") === "hunt") for (const name of ["properties", "goal"]) parameters.delete(name);
  const own = typed[get("view") ?? ""] ?? {};
  const held = bulkyNames(own);
  const omitted = listedWords(get("omitted") ?? "").filter((name) => ATTRIBUTES.includes(name));
  for (const name of omitted) if (held.includes(name)) parameters.set(name, own[name] ?? "");

  const faults = [
    ...omitted
      .filter((name) => !held.includes(name))
      .map((name) => `“${name}” was too long for this link: paste it, or open its file`),
    ...unknownWords({ theme: SETTINGS.theme, embed: flag("embed") }, get).map(({ message }) => message),
    ...misspeltNames([...parameters.keys()], [...ATTRIBUTES, "embed"]),
  ];
  return { inputs: readInputs(get), isFramed: isYes("embed", get("embed")), faults, get };
}

export function snippets(page: string, state: State): { script: string; frame: string } {
  const attributes = Object.entries({ view: state.view, ...withoutBulk(state.inputs) }).map(
    ([name, text]) => ` ${name}="${escapeMarkup(text)}"`,
  );
  const source = escapeMarkup(new URL("constacyclic-widget.js", page).href);
  const address = `${page}${toFragment(state)}&embed=1`.replaceAll("&", "&amp;");
  return {
    script: `<script src="${source}"></script>\n<constacyclic-calculator${attributes.join("")}></constacyclic-calculator>`,
    frame: `<iframe src="${address}" title="Constacyclic code calculator" sandbox="allow-scripts allow-downloads allow-popups" width="100%" height="900"></iframe>`,
  };
}
