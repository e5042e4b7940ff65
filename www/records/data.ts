/** The records that the build has put into the page, as the files of records/ hold them. */
import type { Known } from "../engine/public.js";
import type { ProvedCode } from "../views/search/hunt/find.js";

export interface CodeRecord extends ProvedCode {
  known: Known;
  /** The note of its second proof. */
  verified: { how: string; reason: string };
  /** Whether the plain checker has proved it a third time. */
  plain?: boolean;
}

/** The records of each table that has any, by the name of its file, such as `q5`. */
export type Records = ReadonlyMap<string, readonly [CodeRecord, ...CodeRecord[]]>;

export function recordsIn(script: Element): Records {
  return new Map(JSON.parse(script.textContent) as [string, [CodeRecord, ...CodeRecord[]]][]);
}

/** What names a record within its table, in a link. */
export const recordName = ({ n, k }: CodeRecord): string => `${n}-${k}`;
