// The text of docs/records.md.

function kindOf({ a, m, blocks, tail }) {
  const cyclic = a === 1 ? "cyclic" : "constacyclic";
  if (!blocks) return cyclic;
  const core = blocks[0].length === 1 ? `${cyclic} ${m}` : `${blocks[0].length} × ${m}`;
  return tail ? `${core} + ${tail[0].length}` : core;
}

/** The letter for the words of `verify`. */
function secondProof({ verified: { how } }) {
  if (how.includes("no use of any symmetry")) return "M";
  return how.includes("takes another way") ? "K" : "W";
}

function section(q, records, reach) {
  const row = (code) => {
    const { n, k, lower, upper, known, plain } = code;
    const parameters = `[${n}, ${k}, ${lower === upper ? "" : "≥ "}${lower}]`;
    return `| ${parameters} | ${known.lower} | ${kindOf(code)} | ${reach(code)} | ${secondProof(code)}${plain ? ", P" : ""} |`;
  };
  return `## GF(${q})

| Code | Table | Made of | Entries | Checks |
| --- | --- | --- | --- | --- |
${records.map(row).join("\n")}
`;
}

/** `improved` are the table's cells that the records raise, and `reach` counts those that one record raises. */
export function recordsPage(records, improved, reach) {
  const fields = [...new Set(records.map(({ q }) => q))];
  const over = (list, q) => list.filter((entry) => entry.q === q);
  const { date } = records[0].known;
  const counts = (list) => `${fields.map((q) => over(list, q).length).join(" | ")} | ${list.length}`;
  return `# Codes better than codetables.de on ${date}

Each code here has a greater minimum distance than Markus Grassl's [codetables.de](https://www.codetables.de) listed on
${date}, and none follows from another by shortening, puncturing, padding or taking a subcode. That is the whole claim.
The table's figures are from a copy of that date, in which a slip is possible, and some codes may be in print or in the
table by now. Parameters that others are known to have announced since, and what follows from those, are left out.

| q | ${fields.join(" | ")} | All |
| --- | ${fields.map(() => "---").join(" | ")} | --- |
| Codes | ${counts(records)} |
| Of those, finished by the plain checker | ${counts(records.filter(({ plain }) => plain))} |
| Entries that they raise, with their consequences | ${counts(improved)} |

The folder [records](../records) has a file for each field, with each code's recipe, lightest word and arguments. [hunt.md](hunt.md) says how they were
found, and how to check them. The codes of one field go into the API's \`export\` as they are, for Magma, GAP, Sage or the
words of codetables.de. \`scripts/records.js\` writes them and this page.

Every code was proved when it was found, and then again by \`constacyclic verify\`:

| Check | Meaning |
| --- | --- |
| M | Proved again under a random monomial map, with no use of any symmetry |
| K | Proved again under a random multiplier, shifts and scalars, by another kernel |
| W | Proved again under such a map, on windows at other coordinates |
| P | Proved a third time by the plain checker, which shares no code with the engine |

Under "Made of", 4 × 23 + 1 is four blocks of length 23 and a tail of one column. "Entries" counts the table's entries that the
code and its consequences raise, its own among them.

${fields.map((q) => section(q, over(records, q), reach)).join("\n")}`;
}
