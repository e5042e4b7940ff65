/** What a hunt has found: its map, its candidates, and its finds with their evidence. */
import { html, nothing, type TemplateResult } from "lit";
import type {
  Candidate,
  FieldReport,
  Hunted,
  HuntProgress,
  HuntResult,
  HuntState,
  SavedHunt,
} from "../../../engine/public.js";
import { HUNT_MARKS, huntScene } from "../../../figures/hunt-map.js";
import { duration } from "../../../text/math.js";
import { fileTag } from "../../base/tables.js";
import type { View } from "../../base/view.js";
import { button, table } from "../../controls/controls.js";
import { figure, jsonLine, saveLink, swatch } from "../../controls/saving.js";
import { FindList } from "./find-list.js";
import { findParameters, kindText, type ProvedCode } from "./find.js";

const LISTED_CANDIDATES = 12;

/** What is said of one find, of many and of none, before the name of the table. */
const FIND_WORDS: Record<HuntState["goal"], [one: string, many: string, none: string]> = {
  beat: ["beats", "beat", "to beat"],
  match: ["is as good as", "are as good as", "to be as good as"],
  best: ["is held against", "are held against", "for an entry of"],
};

export class HuntResults {
  state!: HuntState;
  /** The hunt as of the last report. */
  save!: () => Promise<SavedHunt>;
  private readonly finds: FindList;
  private readonly unlisted: FindList;
  private readonly overtaken: FindList;

  /** Without `hasTable`, the codes are shown as proved and no more. */
  constructor(
    private readonly view: View,
    readonly field: FieldReport,
    first: HuntResult,
    readonly hasTable: boolean,
    private readonly prove: (id: string) => void,
  ) {
    this.finds = new FindList(view, field, first.goal === "beat" ? "Codes that beat the table" : "Finds", "finds");
    this.unlisted = new FindList(view, field, "Codes without an entry", "unlisted-codes");
    this.overtaken = new FindList(view, field, "Codes that the table has overtaken", "overtaken-codes");
    this.show(first);
  }

  show(state: HuntResult | HuntProgress): void {
    const { tableName: table, tableDate: date } = state;
    // An export must not say of these that they beat anything.
    const beatingNothing = (code: Hunted): ProvedCode => ({
      ...code,
      beats: null,
      known: code.beats === null ? null : { lower: code.beats, upper: null, table, date },
    });
    this.state = state;
    this.save = "save" in state ? state.save : () => Promise.resolve(state.saved);
    if (!this.hasTable) {
      const bare = { beats: null, known: null, follows: null, consequences: [] };
      const all = [...state.codes, ...state.unlisted, ...state.overtaken];
      return this.unlisted.table.show(all.map((code) => ({ ...code, ...bare })));
    }
    this.finds.table.show(state.codes);
    this.unlisted.table.show(state.unlisted.map(beatingNothing));
    this.overtaken.table.show(state.overtaken.map(beatingNothing));
  }

  get tableTitle(): string {
    return `${this.state.tableName} (${this.state.tableDate})`;
  }

  has(id: string, lower: number): boolean {
    return this.state.codes.some((code) => code.id === id && code.lower === lower);
  }

  private candidateCells(code: Candidate): unknown[] {
    const { id, n, k, goal, secondsLeft } = code;
    const save = saveLink(this.view, "Save its job", `proof-${fileTag(code)}-n${n}-k${k}.json`, async (calc) => {
      const proof = await calc.candidateProof({ hunt: await this.save(), id }).catch(async () => {
        // It was settled since the row was drawn.
        const method = code.alphabet ? calc.quantum : calc.distance;
        return (await method({ ...code, atLeast: goal ?? 0 }, { seconds: 0 })).saved;
      });
      return jsonLine(proof);
    });
    return [
      findParameters(code),
      html`<span class="whole"><i>d</i> ≥ ${goal}</span>`,
      secondsLeft === null ? "out of reach" : `about ${duration(secondsLeft)}`,
      html`<span class="saves whole">${button("Prove it", () => this.prove(id), "link")} ${save}</span>`,
      html`<span class="whole">${kindText(code)}</span>`,
    ];
  }

  private candidates(): TemplateResult | typeof nothing {
    const { candidates } = this.state;
    if (candidates.length === 0) return nothing;
    const rows = candidates.slice(0, LISTED_CANDIDATES).map((code) => this.candidateCells(code));
    const more = candidates.length - rows.length;
    return html`<h2>Candidates</h2>
      <p class="aside">
        No light word has turned up in these, but they are not proved${more > 0 ? `; ${more} more are dearer` : ""}. A
        saved job goes on with <code>constacyclic ${this.state.alphabet ? "quantum" : "distance"} --resume</code>.
      </p>
      ${table("Candidates", ["code", "to prove", "time", "action", "kind"], rows)}`;
  }

  private proved(): TemplateResult {
    const named = this.tableTitle;
    const [one, many, none] = FIND_WORDS[this.state.goal];
    const earlier = "Each is proved, and was found against an earlier table.";
    return html`${this.state.codes.length === 0 ? html`<p>No code is proved ${none} ${named} so far.</p>` : nothing}
    ${this.finds.render(`${one} ${named}`, `${many} ${named}`, "Each is proved.")}
    ${this.unlisted.render(`has no entry in ${named}`, `have no entry in ${named}`, `${earlier} This table cannot tell how good it is.`)}
    ${this.overtaken.render(`does not beat ${named}`, `do not beat ${named}`, earlier)}`;
  }

  render(): TemplateResult | typeof nothing {
    const { state, view } = this;
    if (!this.hasTable)
      return this.unlisted.render("is proved", "are proved", "Only a table can tell how good they are.");
    if (state.spent === 0 && state.working.length === 0 && !state.done) return nothing;
    const width = Math.min(view.host.width, 900);
    const key = Object.values(HUNT_MARKS).map(({ name, paint }) => swatch(name, paint));
    return html`${figure("hunt", [state, width], () => huntScene(state, width), key)}${this.proved()}${this.candidates()}`;
  }
}
