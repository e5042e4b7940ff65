/** Checkpoints of hunts, under what their inputs ask for. */
import type { Calculator, HuntState, SavedHunt } from "../../engine/public.js";
import { fingerprint } from "../../engine/saved-search.js";
import { readRange } from "../base/ranges.js";
import type { Inputs } from "../base/view.js";
import { listedWords } from "../base/words.js";
import { Database } from "./database.js";
import { Shelf, type Summary } from "./shelf.js";

export interface KeptHunt extends Summary {
  inputs: Inputs;
  /** Without it, any `properties` and `goal` among the inputs are those of a sweep. */
  version?: 2;
  finds: number;
  /** `running` also stands if the tab was closed meanwhile. */
  state: "running" | "paused";
}

const database = new Database<string>("constacyclic-hunts", { hunts: { keyPath: "id" }, files: {} });

export const isQubitHunt = ({ mode, alphabet }: Inputs): boolean => mode === "hunt" && Boolean(alphabet);

/** What sets a hunt apart from one for any linear code above the table. */
function demands(inputs: Inputs): string[] {
  const properties = isQubitHunt(inputs) ? [] : [...new Set(listedWords(inputs.properties))].sort();
  return inputs.goal && inputs.goal !== "beat" ? [...properties, `goal ${inputs.goal}`] : properties;
}

/** What the inputs ask for, however they are written. The table is no part of it, so that a hunt goes on against a newer one. */
async function questionOf(calc: Calculator, inputs: Inputs): Promise<string> {
  const [q, leastK] = isQubitHunt(inputs) ? ["qubits", 0] : [(await calc.field({ q: inputs.q ?? "" })).q, 1];
  const [n, k] = [await readRange(calc, inputs, "n"), await readRange(calc, inputs, "k")];
  const extent = { n: [Math.max(1, n[0]), n[1]], k: [Math.max(leastK, k[0]), Math.min(k[1], n[1])] };
  const kinds = [/consta/i, /quasi/i].map((kind) => !inputs.kinds?.trim() || kind.test(inputs.kinds));
  const asked = demands(inputs);
  return fingerprint({ q, ...extent, kinds, seed: Number(inputs.seed ?? 0), ...(asked.length > 0 && { asked }) });
}

export function huntName(inputs: Inputs): string {
  const { q, n, k, kinds, seed } = inputs;
  const kind = kinds === "quasiTwisted" ? "quasi-twisted" : kinds;
  const parts = [n && `n = ${n}`, k && `k = ${k}`, kind, ...demands(inputs), seed && `seed ${seed}`];
  return [isQubitHunt(inputs) ? "qubits" : `GF(${q})`, ...parts].filter(Boolean).join(", ");
}

function upgraded(kept: KeptHunt): KeptHunt {
  const { properties, goal, ...inputs } = kept.inputs;
  return kept.version ? kept : { ...kept, inputs, version: 2 };
}

export class KeptHunts extends Shelf<KeptHunt, SavedHunt> {
  /** The hunts of this visit that storage has failed to take. */
  private readonly unwritten = new Map<string, { kept: KeptHunt; file: SavedHunt }>();
  private writing = Promise.resolve();
  /** What each kept hunt asks for, by its id. */
  private readonly questions = new Map<string, string>();

  constructor(onChange: () => void) {
    super(database, "hunts", onChange, upgraded);
  }

  /** The id of the hunt that some inputs ask for. Where several that are kept do, the one written alike comes first. */
  async idFor(calc: Calculator, inputs: Inputs): Promise<string> {
    const question = await questionOf(calc, inputs);
    await this.refresh();
    for (const { id, inputs } of this.list)
      if (!this.questions.has(id)) this.questions.set(id, await questionOf(calc, inputs).catch(() => id));

    const same = this.list.filter(({ id }) => this.questions.get(id) === question);
    return (same.find((kept) => huntName(kept.inputs) === huntName(inputs)) ?? same[0])?.id ?? question;
  }

  override async recall(id: string): Promise<{ kept: KeptHunt; file: SavedHunt } | undefined> {
    const stored = await super.recall(id);
    return this.unwritten.get(id) ?? stored;
  }

  override async forget(id: string): Promise<void> {
    await super.forget(id);
    this.unwritten.delete(id);
  }

  /** Writes a checkpoint, after those before it. */
  note(
    id: string,
    inputs: Inputs,
    { spent, codes, unlisted, overtaken }: HuntState,
    state: KeptHunt["state"],
    save: () => Promise<SavedHunt>,
  ): Promise<void> {
    const finds = codes.length + unlisted.length + overtaken.length;
    const write = async (): Promise<void> => {
      const kept: KeptHunt = { id, version: 2, inputs, spent, finds, state, updated: Date.now() };
      const file = await save();
      await this.keep(kept, file);
      if (this.hasFailed) this.unwritten.set(id, { kept, file });
      else this.unwritten.delete(id);
    };
    return (this.writing = this.writing.then(write, write));
  }
}
