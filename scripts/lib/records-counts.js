// The numbers of records, as the README and docs/records.md give them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The sentence goes on from "It has found and proved". */
const IN_README = /\*\*\[[\d,]+ linear codes?\][^]*?\.(?=\s)/;
const IN_DOCS = /^\| Table \| Date \|.*\n(\|.*\n)+/m;

const grouped = (number) => number.toLocaleString("en");
const listed = (words) => new Intl.ListFormat("en-GB").format([...new Set(words)]);
const sum = (tables, count) => tables.reduce((total, table) => total + count(table), 0);

const isLinear = ({ codes }) => !codes[0].alphabet;
const titleOf = (table) => (isLinear(table) ? `GF(${table.codes[0].q})` : "Qubits");
const dateOf = ({ codes }) => codes[0].known.date;

function readmeText(tables) {
  const [linear, qubits] = [tables.filter(isLinear), tables.filter((table) => !isLinear(table))];
  const codes = (own, kind) => {
    const count = sum(own, ({ codes }) => codes.length);
    return `${grouped(count)} ${kind} code${count === 1 ? "" : "s"}`;
  };
  const ofLinear = `**[${codes(linear, "linear")}](docs/records.md) better than codetables.de on ${listed(linear.map(dateOf))}**`;
  const ofQubits = `,\nand **${codes(qubits, "qubit")} better than its table of ${listed(qubits.map(dateOf))}**`;
  return `${ofLinear}, over ${listed(linear.map(titleOf))}${qubits.length > 0 ? ofQubits : ""}.`;
}

function docsText(tables) {
  const counts = [
    ({ codes }) => codes.length,
    ({ codes }) => codes.filter(({ plain }) => plain).length,
    ({ entries }) => entries,
  ];
  const row = (title, date, own) => [title, date, ...counts.map((count) => grouped(sum(own, count)))];
  const rowOf = (table) => row(titleOf(table), dateOf(table), [table]);
  const rows = [
    ["Table", "Date", "Codes", "Finished by the plain checker", "Entries raised"],
    Array(5).fill("---"),
    ...tables.filter(isLinear).map(rowOf),
    row("All linear codes", "", tables.filter(isLinear)),
    ...tables.filter((table) => !isLinear(table)).map(rowOf),
  ];
  return rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

function rewrite(path, place, text) {
  const old = readFileSync(path, "utf8");
  if (!place.test(old)) throw new Error(`${path} has no place for the numbers of records: expected ${place}`);
  writeFileSync(
    path,
    old.replace(place, () => text),
  );
}

/** @param tables For each table that has records, its `codes` and the number of `entries` that they raise. */
export function writeCounts(project, tables) {
  rewrite(join(project, "README.md"), IN_README, readmeText(tables));
  rewrite(join(project, "docs/records.md"), IN_DOCS, docsText(tables));
}
