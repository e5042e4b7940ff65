// Runs one share of a search and prints it as a saved search.
// Usage: node search-shard.js '{"q":3,"n":[10,60]}' INDEX COUNT > shard-INDEX.json
import { createCalculator } from "constacyclic";

const [search, index, count] = process.argv.slice(2).map((text) => JSON.parse(text));
const calc = await createCalculator({ workers: 1 });
const { saved } = await calc.search({ ...search, shard: { index, count } });
console.log(JSON.stringify(saved));
calc.close();
