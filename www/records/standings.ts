/** How the records of a table fare against one that the user has loaded. */
import { html, type TemplateResult } from "lit";
import type { Calculator, Table } from "../engine/public.js";
import type { CodeRecord } from "./data.js";

export interface Standing {
  state: "standing" | "overtaken" | "unlisted";
  /** What the table gives the record's length and dimension. */
  figure: number | null;
}

export interface Standings {
  table: Table;
  of: ReadonlyMap<CodeRecord, Standing>;
}

export async function holdAgainst(
  calc: Calculator,
  records: readonly CodeRecord[],
  table: Table,
  signal: AbortSignal,
): Promise<Standings> {
  const codes = records.map(({ n, k, lower }) => ({ n, k, lower }));
  const sifted = await calc.sift({ codes, table }, { signal });
  const standings = sifted.codes.map(({ beats, stands }, index): [CodeRecord, Standing] => [
    records[index] as CodeRecord,
    { state: beats === null ? "unlisted" : stands ? "standing" : "overtaken", figure: beats },
  ]);
  return { table, of: new Map(standings) };
}

export function standingText({ state, figure }: Standing): string {
  return state === "unlisted" ? "no entry" : `${figure}, ${state === "standing" ? "still beaten" : "not beaten"}`;
}

export function standingsSummary({ table, of }: Standings): TemplateResult {
  const count = (state: Standing["state"]): number => [...of.values()].filter((own) => own.state === state).length;
  const [standing, overtaken, unlisted] = [count("standing"), count("overtaken"), count("unlisted")];
  return html`Against ${table.name} (${table.date}),
    <b>${standing} of ${of.size} still stand${standing === 1 ? "s" : ""}</b>.
    ${overtaken > 0 ? `That table has as good a code for ${overtaken}.` : ""}
    ${unlisted > 0 ? `It has no entry for ${unlisted}.` : ""}`;
}
