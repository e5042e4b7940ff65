// Prints the true number of classes, or a proved interval, for each family of the paper's Table 2.
// Usage: node scripts/true-classes.js [seconds for each family] [n …]
import { createCalculator } from "constacyclic";
import { cases } from "../tests/support/common.js";

const [seconds = 60, ...lengths] = process.argv.slice(2).map(Number);
const calc = await createCalculator();
for (const { q, n, a, affineClasses } of cases("paper-partitions")) {
  if (lengths.length > 0 && !lengths.includes(n)) continue;
  const start = performance.now();
  // Taking duals matches the classes of dimension k with those of n − k.
  const below = await calc.partition(
    { q, n, a, k: [1, Math.ceil(n / 2) - 1], exact: true },
    { seconds: 0.75 * seconds },
  );
  const middle = n % 2 === 0 ? await calc.partition({ q, n, a, k: n / 2, exact: true }, { seconds: seconds / 4 }) : {};
  const [lower, upper, undecided] = ["lower", "upper", "undecided"].map((key) => 2 * below[key] + (middle[key] ?? 0));
  const count = lower === upper ? `${upper}` : `${lower} to ${upper} (${undecided} pairs open)`;
  console.log(
    `(${q}, ${n}, ${a}): ${affineClasses} affine, ${count} true, ${((performance.now() - start) / 1000).toFixed(1)} s`,
  );
}
calc.close();
