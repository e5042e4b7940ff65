/** Which table of best known codes is meant: that of a field, or that of qubit codes, which are over GF(4) too. */

export type TableKey = number | "qubits";

/** A table, a code or a hunt. Only those of quantum codes need have an `alphabet`. */
interface Keyed {
  q: number;
  alphabet?: number | null;
}

export const tableKey = ({ q, alphabet }: Keyed): TableKey => (alphabet ? "qubits" : q);

/** What tells it in the name of a file. */
export const fileTag = ({ q, alphabet }: Keyed): string => (alphabet ? "qubits" : `q${q}`);

export const keyText = (key: TableKey): string => (key === "qubits" ? key : `GF(${key})`);

/** The inputs by which the API tells the same. */
export const keyInput = (key: TableKey): { q: number; alphabet?: number } =>
  key === "qubits" ? { q: 4, alphabet: 2 } : { q: key };
