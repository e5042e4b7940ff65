import { recordOf, tableOf } from "../../scripts/lib/records-files.js";
import { cases } from "./common.js";

/** Binary and qubit codes from the textbooks, with the notes of `constacyclic verify`. */
export const SMALL_FINDS = cases("small-finds");

function asRecord(code) {
  const known = { lower: code.lower - 1, upper: null, table: "a weak table", date: "2026-01-01" };
  return recordOf({ ...code, beats: known.lower, known });
}

/** The same as records, by the name of their table. */
export const SMALL_RECORDS = new Map(
  ["q2", "qubits"].map((name) => [name, SMALL_FINDS.filter((code) => tableOf(code) === name).map(asRecord)]),
);
