/** Buttons that save figures and results as files. */
import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { ExportedCode, ExportFormat } from "../engine/public.js";
import { toSvg, toTemplate, toTikz } from "../figures/output.js";
import type { Scene } from "../figures/scene.js";
import { button } from "./controls.js";
import type { View } from "./view.js";

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Laying out more characters than this would stall the page. */
const MAX_SHOWN = 1200;

/** A word or a list in full, or its start with a button that saves the whole. */
export function longText(name: string, text: string): TemplateResult {
  const rest = text.length > MAX_SHOWN ? button("Save the whole", () => download(`${name}.txt`, text), "link") : "";
  return html`<code class="long" tabindex="0">${text.slice(0, MAX_SHOWN)}${rest && "…"}</code>${rest}`;
}

/** A figure that is drawn again only when one of `causes` changes. */
export function figure(name: string, causes: unknown[], scene: () => Scene, caption: unknown = ""): TemplateResult {
  return html`<figure class=${name}>
    ${guard(causes, () => toTemplate(scene()))}
    <figcaption>
      ${caption}
      <span class="saves"
        >Save as ${button("SVG", () => download(`${name}.svg`, toSvg(scene())), "link")}
        ${button("TikZ", () => download(`${name}.tex`, toTikz(scene())), "link")}</span
      >
    </figcaption>
  </figure>`;
}

const FILES: [ExportFormat, string, string][] = [
  ["csv", "CSV", "csv"],
  ["json", "JSON", "json"],
  ["latex", "LaTeX", "tex"],
  ["magma", "Magma", "m"],
  ["gap", "GAP", "g"],
  ["sage", "Sage", "sage"],
];

export function exportButtons(
  view: View,
  name: string,
  q: number,
  codes: () => readonly ExportedCode[],
): TemplateResult {
  const save = ([format, label, extension]: (typeof FILES)[number]): TemplateResult =>
    button(
      label,
      () =>
        view.launch(async (calc) => download(`${name}.${extension}`, await calc.export({ q, codes: codes(), format }))),
      "link",
    );
  return html`<p class="saves">Export as ${FILES.map(save)}</p>`;
}
