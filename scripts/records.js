// Brings records/ up to date with the tables of codetables.de, and adds the verified finds of some exports.
//
//   npm run records -- TABLES [EXPORT.json …]
//
// docs/records.md describes the folder TABLES, and the variables MOST_WORDS and CONSTACYCLIC_COMMAND.
import { resolve } from "node:path";
import { build } from "./lib/build.js";
import { updateRecords } from "./lib/records-update.js";
import { main, root } from "./lib/shell.js";

await main(async () => {
  // npm starts a script in the project's root, wherever it was called.
  const [tables, ...exports] = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? "", path));
  if (!tables) throw new Error("Usage: npm run records -- TABLES [EXPORT.json …]");
  const mostWords = Number(process.env.MOST_WORDS || 1e10);
  if (!(mostWords >= 0)) throw new Error("MOST_WORDS must be a number, such as 1e9, or 0 for no plain checker");

  await build();
  const { createCalculator } = await import("constacyclic");
  const calc = await createCalculator({ workers: 1 });
  await updateRecords(calc, { project: root, tables, exports, mostWords, log: console.log }).finally(() =>
    calc.close(),
  );
});
