// Dense stabiliser codes that are not CSS, on one worker: random ones, and with `--data` those of codetables.de
// against the published times of Magma.
import assert from "node:assert/strict";
import {
  geometricMean,
  median,
  megabytes,
  note,
  published,
  round,
  target,
  timed,
  withCalculator,
} from "./support/measure.js";

const CAP_SECONDS = 60;
const MUST_CLOSE_UP_TO = 64;
/** q, n and k. */
const RANDOM = [
  [2, 40, 0],
  [2, 64, 4],
  [2, 76, 10],
  [2, 90, 40],
  [2, 200, 160],
  [3, 36, 2],
  [5, 28, 2],
];

/** The stabiliser of a random graph state over a prime field, without its last k rows. */
function randomCode(q, n, k) {
  let state = n;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const edges = Array.from({ length: n }, (_, i) => Array.from({ length: i }, () => below(q)));
  const row = (i) => [
    ...edges.map((_, j) => Number(i === j)),
    ...edges.map((_, j) => edges[Math.max(i, j)][Math.min(i, j)] ?? 0),
  ];

  // Any subgroup will do. Random multiples of the last rows keep their qudits from being special.
  const mixed = (own, other) => {
    const factor = below(q);
    return own.map((entry, j) => (entry + factor * other[j]) % q);
  };
  const rows = edges.map((_, i) => row(i));
  return { q, stabiliser: rows.slice(0, n - k).map((own) => rows.slice(n - k).reduce(mixed, own)) };
}

async function measure(calc, input) {
  const call = () => calc.quantum(input, { seconds: CAP_SECONDS });
  const first = await timed(call);
  const { seconds, result } = first.seconds < 1 ? await median(call) : first;
  const { n, k, lower, upper, spent } = result;
  const d = lower === upper ? lower : `${lower}–${upper}`;
  return {
    seconds,
    result,
    text: `[[${n}, ${k}, ${d}]]: ${round(seconds * 1000)} ms, estimated ${round(spent * 1000)}`,
  };
}

await withCalculator(1, async (calc) => {
  // Loading is not timed.
  await calc.quantum(randomCode(2, 50, 6));
  for (const [q, n, k] of RANDOM) note(`random over GF(${q}), ${(await measure(calc, randomCode(q, n, k))).text}`);

  const ratios = [];
  let open = 0;
  for (const { n, k, d, magmaSeconds, stabiliser } of published("magma-stabiliser")) {
    const { seconds, result, text } = await measure(calc, { q: 2, stabiliser: stabiliser.join("\n") });
    assert.ok(result.k === k && (!magmaSeconds || (result.lower <= d && d <= result.upper)), text);
    if (d < result.lower || d > result.upper) note(`the next code is published with d = ${d}`);
    if (magmaSeconds) ratios.push(magmaSeconds / seconds);
    open += Number(n <= MUST_CLOSE_UP_TO && result.lower < result.upper);
    note(`${text}; Magma ${magmaSeconds ? `${magmaSeconds} s, ratio ${round(ratios.at(-1))}` : "did not finish"}`);
  }
  if (ratios.length > 0) {
    target("speed over Magma's published times, geometric mean", geometricMean(ratios), "≥", 2000);
    note(`least ratio ${round(Math.min(...ratios))}`);
    target(`published codes up to n = ${MUST_CLOSE_UP_TO} that did not close`, open, "≤", 0);
  }
  target("megabytes in the worker", await megabytes(calc), "≤", 120);
});
