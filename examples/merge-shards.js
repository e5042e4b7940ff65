// Merges saved searches and prints the result, which the page can open.
// Usage: node merge-shards.js shard-*.json > search.json
import { readFileSync } from "node:fs";
import { mergeSearches, parseSearch } from "constacyclic";

const parts = process.argv.slice(2).map((path) => parseSearch(readFileSync(path)));
console.log(JSON.stringify(mergeSearches(parts)));
