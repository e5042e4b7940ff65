/** The page around the element: its URL, its theme and the Embed dialog. */
import "../widget/element.js";
import type { Inputs, ViewName } from "../views/base/view.js";
import { toTheme } from "../widget/attributes.js";
import type { CalculatorElement } from "../widget/element.js";
import { offerEmbedding } from "./embedding.js";
import { HistoryWriter } from "./history.js";
import { fromUrl, toFragment, withoutBulk } from "./link.js";
import { offerThemes, setTheme } from "./theme.js";

const find = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;
const calculator = find("constacyclic-calculator") as CalculatorElement;

type Typed = Partial<Record<ViewName, Inputs>>;

/** The most characters that an entry of the history is given. Firefox refuses one of more than 16 MB. */
const MAX_REMEMBERED = 7_000_000;

const remembered = (): Typed => ({ ...(history.state as { typed?: Typed } | null)?.typed });

/** What was typed in each view. The history keeps it, so that a reload loses none of it. */
const typed = remembered();

const writer = new HistoryWriter();

function follow(): void {
  writer.cancel();
  const link = fromUrl(location, remembered());
  document.body.classList.toggle("framed", link.isFramed);
  for (const name of link.isFramed ? ["view", "locked", "parts"] : []) {
    const value = link.get(name) ?? (name === "view" ? "" : null);
    if (value !== null) calculator.setAttribute(name, value);
  }
  const theme = toTheme(link.get("theme"));
  if (theme) setTheme(calculator, theme);
  calculator.linkFaults = link.faults;
  calculator.showNamed(link.get("view"), link.inputs);
}

function record(isNewView: boolean): void {
  const { state } = calculator;
  typed[state.view] = state.inputs;
  const size = Object.values(typed)
    .flatMap((inputs) => Object.values(inputs))
    .reduce((sum, text) => sum + text.length, 0);
  const kept = Object.entries(typed).map(([view, inputs]) => [
    view,
    size > MAX_REMEMBERED ? withoutBulk(inputs) : inputs,
  ]);
  writer.write({ url: toFragment(state), data: { typed: Object.fromEntries(kept) as Typed }, isNew: isNewView });
}

for (const [view, inputs] of Object.entries(typed)) calculator.show(view as ViewName, inputs);
follow();
if (!fromUrl(location).isFramed) calculator.onNavigate = record;
addEventListener("hashchange", follow);

offerThemes(find("#theme"), calculator);
offerEmbedding(find("#embed"), find("dialog") as HTMLDialogElement, calculator);
