// Seeded codes in the shape of a hunt's finds, for the tests of exports. None claims more than d ≥ 1.
import { seeded, weight } from "./common.js";

const KNOWN = { lower: 0, upper: null, table: "codetables.de", date: "2026-10-12" };
const NOTES = {
  reason: "Brouwer–Zimmermann enumeration: no word has weight ≤ 0; all patterns were tried",
  verified: { how: "under a random monomial map", reason: "the code’s rank", seed: 7, kernel: "avx2" },
};

/** A text that would run a command, or end a comment, in each language of the exports. */
export const HOSTILE = `=1+1;@x\nError(1);\r1/0\u2028\f\0\\input{x} ^^M /* """ '%(x)s \\`;

async function findOf(calc, recipe) {
  const { generator } = await calc.matrices(recipe);
  const [word, k] = [generator.at(-1), generator.length];
  return { ...recipe, n: word.length, k, lower: 1, upper: weight(word), beats: 0, known: KNOWN, word, ...NOTES };
}

/** A random divisor of x^n − a that leaves about this share of the dimension. */
async function divisor(calc, { q, n, a }, share, next) {
  const { cosets } = await calc.family({ q, n, a });
  const zeros = cosets.slice(1).flatMap(([zero]) => (next(100) < 100 * share ? [] : [zero]));
  return (await calc.code(zeros.length > 0 ? { q, n, a, zeros } : { q, n, a, g: [1] })).g;
}

export async function constacyclicFind(calc, { q, n, a = 1, share }) {
  return findOf(calc, { q, n, a, g: await divisor(calc, { q, n, a }, share, seeded(n)) });
}

/** With `columns`, it has a random tail, whose rows repeat after `period`. */
export async function quasiTwistedFind(calc, { q, m, a = 1, index, shares, columns = 0, period = Infinity, seed = 1 }) {
  const next = seeded(seed + m);
  const symbols = (length) => Array.from({ length }, () => next(q));
  const blocks = [];
  for (const share of shares) {
    const code = { q, n: m, a, g: await divisor(calc, { q, n: m, a }, share, next) };
    const multiple = () => calc.encode({ ...code, message: [1, ...symbols(m - code.g.length)] });
    blocks.push((await Promise.all(Array.from({ length: index }, multiple))).map(({ codeword }) => codeword));
  }
  const find = await findOf(calc, { q, m, a, blocks });
  if (columns === 0) return find;
  const rows = Array.from({ length: find.k }, () => symbols(columns));
  return findOf(calc, { q, m, a, blocks, tail: rows.map((_, i) => rows[i % period]) });
}

const QUBITS = { q: 4, alphabet: 2, construction: "hermitian" };

/** Each block and each column twice: over GF(4) that makes any code Hermitian self-orthogonal. */
export async function qubitFind(calc, shape) {
  const { m, a, blocks, tail, n, k } = await quasiTwistedFind(calc, { ...shape, q: 4 });
  const twice = (rows) => rows.map((row) => [...row, ...row]);
  const word = Array(2 * n).fill(0);
  word[0] = word[m * shape.index] = 1;
  const recipe = { m, a, blocks: twice(blocks), ...(tail && { tail: twice(tail) }) };
  return { ...QUBITS, ...recipe, n: 2 * n, k: 2 * (n - k), lower: 1, upper: 2, beats: 0, known: KNOWN, word, ...NOTES };
}

/** The five-qubit code, the [[6, 0, 4]] code of the hexacode, and a twisted code of two generators with a tail. */
export async function smallQubitFinds(calc) {
  const proved = async (recipe) => {
    const { n, k, lower, upper, word, reason } = await calc.quantum({ ...QUBITS, ...recipe });
    return { ...QUBITS, ...recipe, n, k, lower, upper, beats: lower - 1, word, reason };
  };
  return [
    await proved({ n: 5, a: 1, g: [1, 2, 2, 1] }),
    await proved({ m: 5, a: 1, blocks: [[[1, 2, 1]]], tail: [[1], [1], [1]] }),
    await qubitFind(calc, { m: 7, a: 2, index: 3, shares: [0.5, 0.5], columns: 2 }),
  ];
}

/** Small finds of each kind, as a list for each field. */
export async function smallFinds(calc) {
  const lists = [];
  for (const [q, m, a] of [
    [2, 15, 1],
    [5, 12, 2],
    [9, 10, 3],
  ])
    lists.push([
      await constacyclicFind(calc, { q, n: m, a, share: 0.5 }),
      await quasiTwistedFind(calc, { q, m, a, index: 2, shares: [0.5] }),
      await quasiTwistedFind(calc, { q, m, a, index: 3, shares: [0.5, 0.5] }),
      await quasiTwistedFind(calc, { q, m, a, index: 3, shares: [0.5, 0.3], columns: 3, period: 2 }),
    ]);
  return lists;
}

/** The classical code of a find's polynomials: for a qubit code, its stabiliser. */
export const recipeOf = ({ q, n, a, g, m, blocks, tail }) => ({ q, n, a, g, m, blocks, tail });
