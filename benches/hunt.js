// Hunts from parameters and a table alone, and their rate of screening against the released commit.
import { readFileSync } from "node:fs";
import { seeded } from "../tests/support/common.js";
import { note, round, tablesFolder, target, timed, withCalculator } from "./support/measure.js";
import { releasedCalculator } from "./support/released.js";
import { laterCodes, tableFile, tableFor } from "./support/tables.js";

const CELL_SECONDS = 120;
const LOOP_SECONDS = 10;
const RATE_SEEDS = 12;

const name = ({ n, k, lower }) => `[${n},${k},${lower}]`;

/** Hunts one cell until it has a code of distance d. Gives the last report. */
async function reach(calc, { q, alphabet, n, k, d }, seed) {
  const table = alphabet ? readFileSync(tableFile("qubits")) : await tableFor(calc, q);
  const input = { q, alphabet, n, k, seed, table, kinds: alphabet ? undefined : ["quasiTwisted"] };
  const controller = new AbortController();
  let last;
  const onProgress = (progress) => {
    last = progress;
    if (progress.codes[0]?.lower >= d) controller.abort();
  };
  try {
    return await calc.hunt(input, { seconds: CELL_SECONDS, signal: controller.signal, onProgress });
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    return last;
  }
}

async function constacyclic(calc) {
  let others = 0;
  for (const q of [5, 7]) {
    const times = new Map();
    const onProgress = ({ codes, elapsed }) =>
      codes.forEach((code) => times.set(name(code), times.get(name(code)) ?? elapsed));
    const input = { q, table: await tableFor(calc, q), kinds: ["constacyclic"] };
    onProgress(await calc.hunt(input, { seconds: 60, onProgress }));
    note(`GF(${q}), all cells: ${[...times].map(([code, seconds]) => `${code} at ${round(seconds)} s`).join(", ")}`);
    if (q === 5) target("seconds to [82,60,11] over GF(5)", times.get("[82,60,11]") ?? Infinity, "≤", 60);
    others += times.size - Number(times.has("[82,60,11]"));
  }
  target("other constacyclic codes above the table, in a minute for each field", others, "≥", 4);
}

async function quasiTwisted(calc) {
  let reached = 0;
  for (const cell of laterCodes().filter(({ q }) => q > 4)) {
    const { codes, elapsed } = await reach(calc, cell, 0);
    const isReached = codes[0]?.lower >= cell.d;
    note(`[${cell.n},${cell.k},${cell.d}] over GF(${cell.q}): ${isReached ? `${round(elapsed)} s` : "not reached"}`);
    reached += Number(isReached);
  }
  target("later parameters reached, in two minutes each", reached, "≥", 9);
}

async function qubits(calc) {
  const { codes, elapsed } = await reach(calc, { alphabet: 2, n: 106, k: 54, d: 11 }, 0);
  target("seconds to a proved [[106,54,11]]", codes[0]?.lower >= 11 ? elapsed : Infinity, "≤", 60);
}

/** Codes a second for the release's `distance` with a target, on random codes of three blocks of 34. */
async function releasedRate(calc) {
  const { classes } = await calc.partition({ q: 9, n: 34, k: 10 });
  const next = seeded(1);
  const { names } = await calc.field({ q: 9 });
  const polynomial = (word) => `(${word.map((c, degree) => `${names[c]}*x^${degree}`).join(" + ")})`;
  const matrices = [];
  for (let i = 0; i < 400; i++) {
    const { g } = classes[i % classes.length];
    const block = () => `${polynomial(g)} * ${polynomial(Array.from({ length: 10 }, () => next(9)))}`;
    matrices.push((await calc.matrices({ q: 9, m: 34, blocks: [block(), block(), block()] })).generator);
  }

  const released = await releasedCalculator();
  const loop = async (seconds) => {
    let codes = 0;
    for (const end = performance.now() + 1000 * seconds; performance.now() < end; codes++)
      await released.distance({ q: 9, matrix: matrices[codes % matrices.length], target: 73 });
    return codes;
  };
  await loop(1);
  const { seconds, result } = await timed(() => loop(LOOP_SECONDS));
  released.close();
  return result / seconds;
}

/** The time of each hunt runs from its start to its proof, so the bar is 72 throughout. */
async function screening(calc) {
  let screened = 0;
  let seconds = 0;
  for (let seed = 0; seed < RATE_SEEDS; seed++) {
    const report = await reach(calc, { q: 9, n: 102, k: 10, d: 73 }, seed);
    screened += report.screened;
    seconds += report.elapsed;
  }
  const yardstick = await releasedRate(calc);
  note(`[102,10] over GF(9): ${round(screened / seconds)} codes a second, and the release ${round(yardstick)}`);
  note(`a proved [102,10,73] takes ${round(seconds / RATE_SEEDS)} s on average`);
  target("screening over the release, one worker each", screened / seconds / yardstick, "≥", 30);
}

if (tablesFolder) {
  await withCalculator(2, qubits);
  await withCalculator(2, constacyclic);
  await withCalculator(2, quasiTwisted);
  await withCalculator(1, screening);
} else {
  note("Skipped: it needs --tables=FOLDER.");
}
