/** A view's tools for proofs that outlast a visit: a bound, a shard, files, and the proofs that are kept. */
import { html, nothing, type TemplateResult } from "lit";
import { type Calculator, CalculatorError, type Shard } from "../../engine/public.js";
import { fingerprint } from "../../engine/saved-search.js";
import { term } from "../../text/glossary.js";
import { parameters, quantumParameters } from "../../text/math.js";
import { expecting, type Inputs, Panel, type View } from "../base/view.js";
import { field, filePicker } from "../controls/controls.js";
import { Deletions, type Restore, storageFailure } from "../controls/deletions.js";
import { Disclosure } from "../controls/disclosure.js";
import { mergeRemark, savedFiles } from "../controls/saving.js";
import { type AnyProof, type KeptProof, KeptProofs } from "../storage/kept-proofs.js";
import { isQuantumProof, resumedProof, subjectOf } from "./proof-files.js";

export const PROOF_KEYS = ["at-least", "shard"];

/** What a distance is asked for, where it starts, and how its checkpoints are kept. */
export interface Assignment {
  id: string;
  atLeast: string | number;
  shard: Shard | undefined;
  resume: AnyProof | undefined;
  state: KeptProof["state"] | undefined;
  secondsLeft: number | null;
  keep(proof: Pick<KeptProof, "spent" | "secondsLeft" | "state">, file: AnyProof): Promise<void>;
}

/** A code whose distance is to be proved. For a quantum one, n and k are its own. */
interface Subject {
  input: object;
  n: number;
  k: number;
  isQuantum: boolean;
  /** Gives a proof of it that has no work yet. */
  begin: () => Promise<AnyProof>;
}

/** What the tools need to know of their view. */
interface Home {
  tab?: KeptProof["tab"];
  /** If one of these inputs is locked, no other code can be opened. */
  mainKeys: readonly string[];
  /** The inputs that ask for a saved proof. */
  inputsFor: (calc: Calculator, file: AnyProof) => Promise<Inputs>;
}

function shardOf(text: string | undefined): Assignment["shard"] {
  if (!text?.trim()) return undefined;
  const [, index, count] = /^\s*(\d{1,9})\s*(?:\/|of)\s*(\d{1,9})\s*$/.exec(text) ?? [];
  if (index === undefined)
    throw new CalculatorError("invalid", "expected an index from 0 and a count, as in 3/8", "shard");
  return { index: Number(index), count: Number(count) };
}

export class LongProofs extends Panel {
  private readonly kept = new KeptProofs(() => this.view.host.redraw());
  private readonly deletions = new Deletions(this.view);
  private readonly disclosure = new Disclosure(this.view, () =>
    PROOF_KEYS.some((key) => this.view.inputs[key]?.trim()),
  );
  /** A proof from files, with the inputs that were set for it. */
  private opened: { file: AnyProof; inputs: Inputs } | undefined;
  /** What went wrong with the last files, or what their merge remarked. */
  private remarks: string[] = [];
  /**
   * The last proof of this visit, by whether it is quantum. Storage may lack it, and a new bound for the same code goes
   * on from it.
   */
  private readonly last = new Map<boolean, { id: string; file: AnyProof }>();
  /** The proofs on the screen, likewise. One that is withdrawn writes no more checkpoints. */
  private readonly assigned = new Map<boolean, { id: string; isWithdrawn: boolean }>();
  /** The inputs under which such a proof was deleted. It waits for the user, or it would be kept again in a moment. */
  private readonly deleted = new Map<boolean, Inputs>();

  constructor(
    view: View,
    private readonly home: Home,
  ) {
    super(view);
  }

  private get isFree(): boolean {
    return !this.home.mainKeys.some((key) => this.view.host.isLocked(key));
  }

  /** The id of the proof that is kept of a code, however the code was written then; or else a new one. */
  private async idFor({ input, n, k, isQuantum, begin }: Subject, shard: Assignment["shard"]): Promise<string> {
    const own = fingerprint(isQuantum ? [input, shard, "quantum"] : [input, shard]);
    await this.kept.refresh();
    const isAlike = (kept: KeptProof): boolean =>
      fingerprint([kept.n, kept.k, !kept.isQuantum, shardOf(kept.inputs.shard)]) ===
      fingerprint([n, k, !isQuantum, shard]);
    const alike = this.kept.list.filter(isAlike).sort((a, b) => b.spent - a.spent);
    if (alike.length === 0 || alike.some(({ id }) => id === own)) return own;

    // Only a proof holds the code as it was read, and beginning one takes a while for a large matrix.
    const subject = subjectOf(await begin());
    for (const { id } of alike) {
      const stored = await this.kept.recall(id);
      if (stored && subjectOf(stored.file) === subject) return id;
    }
    return own;
  }

  /** The proof that the inputs ask for: of a code's distance, or of its quantum code's. */
  async assignment(calc: Calculator, subject: Subject): Promise<Assignment> {
    const { inputs } = this.view;
    const { isQuantum } = subject;
    const shard = shardOf(inputs.shard);
    const id = await this.idFor(subject, shard);
    const anyOpened = this.opened?.inputs === inputs ? this.opened.file : undefined;
    if (!anyOpened) this.remarks = [];
    const opened = anyOpened && isQuantumProof(anyOpened) === isQuantum ? anyOpened : undefined;

    const stored = await this.kept.recall(id);
    const last = this.last.get(isQuantum);
    const own = stored?.file ?? (last?.id === id ? last.file : undefined);
    // A file that is opened adds to what this browser has done.
    const joined = opened && own && !shard ? await resumedProof(calc, [opened, own]) : undefined;
    const isDeleted = !stored && this.deleted.get(isQuantum) === inputs;
    const assigned = { id, isWithdrawn: false };
    this.assigned.set(isQuantum, assigned);
    return {
      id,
      atLeast: inputs["at-least"]?.trim() ? inputs["at-least"] : 0,
      shard,
      resume: joined?.saved ?? opened ?? own,
      state: opened || isDeleted ? "paused" : stored?.kept.state,
      secondsLeft: opened ? null : (stored?.kept.secondsLeft ?? null),
      keep: async (progress, file) => {
        if (assigned.isWithdrawn) return;
        const { n, k, lower, upper } = file.proof;
        const kind = isQuantumProof(file) ? { q: file.proof.alphabet, isQuantum } : { q: file.proof.q };
        this.last.set(isQuantum, { id, file });
        const { tab } = this.home;
        return this.kept.keep(
          { id, ...(tab && { tab }), inputs, ...kind, n, k, lower, upper, ...progress, updated: Date.now() },
          file,
        );
      },
    };
  }

  private async remove(id: string, isQuantum: boolean): Promise<Restore> {
    if (this.last.get(isQuantum)?.id === id) this.last.delete(isQuantum);
    const assigned = this.assigned.get(isQuantum);
    const shown = assigned?.id === id ? assigned : undefined;
    if (shown) {
      shown.isWithdrawn = true;
      this.opened = undefined;
      this.deleted.set(isQuantum, this.view.inputs);
    }
    const { kept, file } = await this.view.changeKept(shown !== undefined, () => this.kept.take(id));

    return async () => {
      const isShown = this.deleted.get(isQuantum) === this.view.inputs || this.assigned.get(isQuantum)?.id === id;
      await this.view.changeKept(isShown, () => this.kept.keep({ ...kept, updated: Date.now() }, file));
      if (this.kept.hasFailed) throw new Error("storage did not take the proof");
    };
  }

  /** Replaces all inputs. */
  private show(inputs: Inputs): void {
    this.disclosure.set(true);
    this.view.load({});
    this.view.edit(inputs);
  }

  private async openFiles(calc: Calculator, files: File[]): Promise<void> {
    const { texts, names } = await savedFiles(files);
    const merged = await resumedProof(calc, texts, names);

    // One shard by itself goes on as that shard.
    const { saved: file, remarks } = files.length === 1 ? await resumedProof(calc, texts.join()) : merged;
    this.show(await this.home.inputsFor(calc, file));
    this.opened = { file, inputs: this.view.inputs };
    this.remarks = remarks;
  }

  private open(files: File[]): void {
    this.view.launch(async (calc) => {
      const fault = await this.openFiles(calc, files).catch(expecting(({ code }) => code === "file"));
      if (fault) this.remarks = [fault.message];
    });
  }

  /** The button that unfolds the tools. */
  toggle(): TemplateResult | typeof nothing {
    const hasLocks = !this.isFree || PROOF_KEYS.some((key) => this.view.host.isLocked(key));
    if (!this.disclosure.isOpen && hasLocks) return nothing;
    return this.disclosure.button("Long proofs", () => this.kept.refresh());
  }

  private item({ id, inputs, q, isQuantum = false, n, k, updated, ...d }: KeptProof): TemplateResult {
    const size = (isQuantum ? quantumParameters : parameters)(q, n, k, d);
    const name = html`${size}${inputs.shard?.trim() ? `, shard ${inputs.shard}` : ""}`;
    const show = (): void => this.show(inputs);
    const remove = (): Promise<Restore> => this.remove(id, isQuantum);
    return this.deletions.item({ name, noun: "proof for", claim: `proof-${id}`, updated, show, remove });
  }

  private tools(): TemplateResult {
    const { view, isFree } = this;
    const kept = this.kept.list.filter(({ tab }) => tab === this.home.tab);
    const files = html`<p class="actions">
      ${filePicker("Open or merge saved proofs", ".json", (files) => this.open(files), true)}
    </p>`;
    const list = html`<div class="wide">
      <span class="aside">Kept in this browser:</span>
      <ul class="kept">
        ${kept.map((proof) => this.item(proof))}
      </ul>
    </div>`;
    return html`${field(view, "at-least", "Prove only d ≥", { placeholder: "d itself" })}
      ${field(view, "shard", "Shard", { placeholder: "such as 0/4" })}${isFree ? files : nothing}
      <p class="aside wide below">
        A bound costs less than <i>d</i> itself. A proof is kept as it runs, and goes on after a reload. Its file also
        goes on with <code>constacyclic distance --resume</code> or <code>quantum --resume</code>, and each
        ${term("shard")} can run on a machine of its own.
      </p>
      ${isFree && kept.length > 0 ? list : nothing}`;
  }

  render(): TemplateResult {
    return html`${this.disclosure.form(() => this.tools())} ${this.deletions.render()}${this.remarks.map(mergeRemark)}
    ${this.kept.hasFailed ? storageFailure("proof") : nothing}`;
  }
}
