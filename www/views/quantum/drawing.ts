/** The figure of the lightest logical operator that is known. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import { checksScene, LETTER_COLOURS, torusScene } from "../../figures/logical.js";
import type { Scene } from "../../figures/scene.js";
import { type Factor, factorName, generators, ofWord } from "../../text/paulis.js";
import { Panel } from "../base/view.js";
import { button } from "../controls/controls.js";
import { figure, swatch } from "../controls/saving.js";
import { isClosed } from "../distance/proof-run.js";
import { type ErrorType, lighterType } from "./evidence.js";
import type { Generators } from "./operators.js";

const other = (type: ErrorType): ErrorType => (type === "X" ? "Z" : "X");

export class Drawing extends Panel {
  private chosenType: ErrorType | undefined;
  private prefersChecks = false;

  private choices(type: ErrorType | undefined, hasTorus: boolean): TemplateResult | typeof nothing {
    const choice = (label: string, choose: () => unknown): TemplateResult => {
      const press = (): void => {
        choose();
        this.view.host.redraw();
      };
      return button(label, press, "link");
    };
    const place = this.prefersChecks ? "on the torus" : "on the checks";
    if (!type && !hasTorus) return nothing;
    return html`<span class="saves"
      >Draw${type ? choice(`the ${other(type)} type`, () => (this.chosenType = other(type))) : nothing}${hasTorus ? choice(place, () => (this.prefersChecks = !this.prefersChecks)) : nothing}</span
    >`;
  }

  /** The checks come later than the first bounds, and a torus does not wait for them. */
  render(found: Api.QuantumBounds, stabiliser: Generators | undefined, width: number): TemplateResult | typeof nothing {
    const { n, k, alphabet } = found;
    const lighter = lighterType(found);
    const type = lighter && (this.chosenType ?? lighter);
    const bounds = (type === "X" ? found.x : type === "Z" ? found.z : null) ?? found;
    const operator = ofWord(bounds.word, n, type);
    const torus = this.prefersChecks ? null : found.torus;
    const onChecks = ({ field, rows }: Generators): Scene =>
      checksScene(operator, generators(rows, type && other(type)), width, (factor: Factor) =>
        factorName(field, factor),
      );
    const scene = torus ? () => torusScene(torus, operator, width) : stabiliser && (() => onChecks(stabiliser));
    if (!scene || operator.size === 0) return nothing;

    const qudit = alphabet === 2 ? "qubit" : "qudit";
    const noun = `${type ?? ""} ${k === 0 ? "word of the stabiliser" : "logical"}`;
    const subject = isClosed(bounds) ? `A lightest ${noun}` : `The lightest ${noun} so far`;
    const layout = torus
      ? html`A cell has a ${qudit} of the left block (round) and one of the right (square).`
      : html`The columns are its ${qudit}s, and the rows the ${type ? `checks of H_${other(type)}` : "generators"} that
        act on them, counted from 0.`;
    const key = Object.entries(LETTER_COLOURS).map(([name, fill]) =>
      swatch(name === "Y" && alphabet > 2 ? "both" : name, { fill }),
    );
    const caption = html`${subject}, of weight ${operator.size}. ${layout} ${type ? nothing : key}
    ${this.choices(type, found.torus !== null)}`;
    return figure("logical", [[...operator].join(), type, torus?.join(), stabiliser, width], scene, caption);
  }
}
