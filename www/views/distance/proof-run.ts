/** A proof of a distance as it runs on the page: kept as it goes, stopped, saved and resumed. */
import { html, nothing, type TemplateResult } from "lit";
import type * as Api from "../../engine/public.js";
import { CalculatorError } from "../../engine/public.js";
import type { Moment } from "../../figures/plots.js";
import { duration } from "../../text/math.js";
import type { View } from "../base/view.js";
import { button } from "../controls/controls.js";
import { jsonLine, saveLink } from "../controls/saving.js";
import { withClaim } from "../storage/claims.js";
import type { AnyProof, KeptProof } from "../storage/kept-proofs.js";
import type { Assignment } from "./long-proofs.js";

const CHECKPOINT_SECONDS = 2;

export const isClosed = (interval: Api.Bounds | null): boolean => interval?.lower === interval?.upper;

/** What is to be proved. */
interface Question<Found> {
  /** The name of its progress bar. */
  label: string;
  fileStem: string;
  method: Api.Call<Api.DistanceInput, Found, Api.Saving<Found, AnyProof>>;
  input: Api.QuantumCodeInput;
  /** Hears of each run that is not stopped. */
  onResult?: ((result: Found) => void) | undefined;
}

export class ProofRun<Found extends Api.Bounds> {
  bounds: Found | undefined;
  history: Moment[] = [];
  private secondsLeft: number | null = null;
  /** The proof as of the last report. */
  save: (() => Promise<AnyProof>) | undefined;
  private isKept = false;
  private isElsewhere = false;
  /** The signal that it was started under, which also ends any later run. */
  private owner: { signal: AbortSignal } | undefined;

  /** With an assignment, the proof is kept once it has taken a while. */
  constructor(
    private readonly view: View,
    private readonly question: Question<Found>,
    private readonly assignment?: Assignment,
  ) {}

  /** Runs for this long, unless the proof was stopped before or was running without a limit. */
  async start(signal: AbortSignal, seconds: number): Promise<void> {
    this.owner = { signal };
    const { resume, state } = this.assignment ?? {};
    this.save = resume && (() => Promise.resolve(resume));
    this.isKept = resume !== undefined;
    this.secondsLeft = this.assignment?.secondsLeft ?? null;
    const isHeld = state === "running" || state === "paused";
    await this.run(signal, isHeld ? 0 : seconds).catch((error: unknown) => {
      // What is kept may be damaged, or belong to a later release. The proof then starts afresh.
      if (!(error instanceof CalculatorError && error.input === "resume")) throw error;
      this.save = undefined;
      return this.run(signal, seconds);
    });
    if (state === "running") await this.goOn(signal);
  }

  private async goOn(signal: AbortSignal): Promise<void> {
    const run = async (): Promise<void> => {
      // A reload finds the proof from the moment that it shows as running.
      this.isKept = true;
      await this.keep("running");
      await this.run(signal, Infinity);
    };
    this.isElsewhere = false;
    if (this.assignment) this.isElsewhere = !(await withClaim(`proof-${this.assignment.id}`, run));
    else await run();
  }

  private async run(signal: AbortSignal, seconds: number): Promise<void> {
    const { atLeast, shard } = this.assignment ?? {};
    const { label, method, input } = this.question;
    const asked = { ...input, resume: await this.save?.(), atLeast, shard };
    const before = this.history.at(-1)?.elapsed ?? 0;
    let keepAt = seconds === Infinity ? 0 : CHECKPOINT_SECONDS;

    const onProgress = (progress: Api.Progress & Api.Saving<Found, AnyProof>): void => {
      // A mere look measures no speed, so the estimate of the last run stands.
      this.note(seconds === 0 ? { ...progress, secondsLeft: this.secondsLeft } : progress, before);
      if (seconds === 0 || progress.elapsed < keepAt) return;
      keepAt = progress.elapsed + CHECKPOINT_SECONDS;
      this.isKept = true;
      void this.keep(seconds === Infinity ? "running" : "timed");
    };
    const result = await this.view.watch(label, method, asked, { signal, seconds, onProgress });
    if (result) this.question.onResult?.(result);

    // A look at a proof that is running elsewhere must not mark it as paused.
    const isOnlyLooking = seconds === 0 && this.assignment?.state === "running";
    if (this.isKept && !isOnlyLooking) await this.keep(result?.left === 0 ? "over" : "paused");
  }

  private note(progress: Api.Progress & Api.Saving<Found, AnyProof>, before: number): void {
    const { elapsed, secondsLeft, save, lower, upper } = progress;
    const isFlat = (moment?: Moment): boolean => moment?.lower === lower && moment.upper === upper;
    const kept = isFlat(this.history.at(-1)) && isFlat(this.history.at(-2)) ? this.history.slice(0, -1) : this.history;
    this.history = [...kept, { elapsed: before + elapsed, lower, upper }];
    this.secondsLeft = secondsLeft;
    this.bounds = progress;
    this.save = save;
  }

  private async keep(state: KeptProof["state"]): Promise<void> {
    const { assignment, bounds, save, secondsLeft } = this;
    if (assignment && bounds && save) await assignment.keep({ spent: bounds.spent, secondsLeft, state }, await save());
  }

  private saveButton({ n, k }: Api.Bounds): TemplateResult {
    const { shard } = this.assignment ?? {};
    const name = `${this.question.fileStem}-n${n}-k${k}${shard ? `-shard-${shard.index}-of-${shard.count}` : ""}.json`;
    return saveLink(this.view, "Save the proof", name, async () => jsonLine(await this.save?.()));
  }

  /** Why an interval is open, and what can be done. */
  outlook(): TemplateResult | typeof nothing {
    const { view, assignment, bounds } = this;
    if (!bounds) return nothing;
    const save = this.saveButton(bounds);
    // The errors of a CSS code are of two types, each with an interval of its own.
    const { x = null, z = null } = bounds as Partial<Api.QuantumBounds>;
    if ([bounds, x, z].every(isClosed)) return this.isKept ? html`<p>${save}</p>` : nothing;
    if (view.isBusy(this.question.label)) return html`<p>${save}</p>`;
    if (this.isElsewhere) return html`<p>Another tab or widget is running this proof. ${save}</p>`;
    if (bounds.left === 0) {
      const done = assignment?.shard
        ? "This shard is done. Save it, and open it together with the others to merge them."
        : "That settles the bound that was asked for.";
      return html`<p role="status">${done} ${save}</p>`;
    }

    const estimate = this.secondsLeft
      ? `The rest should take about ${duration(this.secondsLeft)} on this machine, or less if a lighter word turns up.`
      : "";
    const need = bounds.left === null ? "Closing it is out of reach unless a much lighter word turns up." : estimate;
    const goOn = button("Run without a time limit", () => view.launch((_, signal) => this.goOn(signal), this.owner));
    return html`<p>The interval is proved, but still open. ${need} ${goOn} ${save}</p>`;
  }
}
