/** The Embed dialog: a box for each part of the view, and the snippets that show the chosen ones. */
import { html, render, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { CalculatorElement } from "../widget/element.js";
import { bulkyNames, snippets } from "./link.js";

export function offerEmbedding(opener: HTMLElement, dialog: HTMLDialogElement, calculator: CalculatorElement): void {
  const draw = (parts: Map<string, boolean>): void => {
    const isUsual = calculator.partsOfView.every(([name, isShown]) => parts.get(name) === isShown);
    const chosen = [...parts.keys()].filter((name) => parts.get(name)).join(" ");
    const { view, inputs } = calculator.state;
    const state = { view, inputs: isUsual ? inputs : { parts: chosen, ...inputs } };
    for (const [name, text] of Object.entries(snippets(location.href.replace(/[?#].*/s, ""), state)))
      (dialog.querySelector(`#${name}-snippet`) as HTMLTextAreaElement).value = text;
    const omitted = bulkyNames(inputs).join(" and ");
    (dialog.querySelector("#omitted") as HTMLElement).textContent =
      omitted &&
      `Too long for a snippet, and left blank: ${omitted}. Fill in the attributes of the first snippet yourself.`;

    const box = ([name, isShown]: [string, boolean]): TemplateResult =>
      html`<label
        ><input type="checkbox" .checked=${live(isShown)} @change=${() => draw(parts.set(name, !isShown))} />
        ${name}</label
      >`;
    render([...parts].map(box), dialog.querySelector("#parts") as HTMLElement);
  };
  opener.addEventListener("click", () => {
    draw(new Map(calculator.partsOfView));
    dialog.showModal();
  });
}
