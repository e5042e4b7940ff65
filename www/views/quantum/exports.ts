/** The links that save a quantum code for other programs. */
import { html, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import type { View } from "../base/view.js";
import { saveLink } from "../controls/saving.js";
import type { QuantumProof } from "./proof.js";

interface Export {
  format: Api.QuantumFormat;
  label: string;
  /** The end of the file's name. */
  ending: string;
  suits?: (found: Api.QuantumBounds) => boolean;
}

const EXPORTS: Export[] = [
  { format: "stim", label: "Stim", ending: "-paulis.txt", suits: ({ alphabet }) => alphabet === 2 },
  { format: "hx", label: "H_X for ldpc", ending: "-hx.mtx", suits: ({ x }) => x !== null },
  { format: "hz", label: "H_Z for ldpc", ending: "-hz.mtx", suits: ({ z }) => z !== null },
  { format: "qldpc", label: "qldpc", ending: ".py" },
  { format: "mtx", label: "QDistRnd", ending: ".mtx" },
  {
    format: "challenge",
    label: "qldpc-challenge",
    ending: ".json",
    suits: ({ alphabet, k }) => alphabet === 2 && k > 0,
  },
];

export function exportLinks(view: View, proof: QuantumProof): TemplateResult {
  const { found, input } = proof;
  const link = ({ format, label, ending }: Export): TemplateResult =>
    saveLink(view, label, `quantum-n${found.n}-k${found.k}${ending}`, async (calc) => {
      // Only the board's entry has witnesses, which come from the proof.
      const resume = format === "challenge" ? ((await proof.save()) as Api.SavedQuantumProof) : undefined;
      return calc.export({ ...input, resume, format });
    });
  return html`<p class="saves">Export as ${EXPORTS.filter(({ suits }) => suits?.(found) ?? true).map(link)}</p>`;
}
