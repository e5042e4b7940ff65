// Rewrites the expected values that come from GAP: tests/data/conway.json and roots.json.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { main, output, root } from "./lib/shell.js";
import { gap } from "./lib/system.js";

const input = `SetPrintFormattingStatus("*stdout*", false);;
  toInteger := function(F, c)
    local p, basis;
    p := Characteristic(F);
    basis := Basis(F, List([0..DegreeOverPrimeField(F) - 1], i -> Z(Size(F))^i));
    return ValuePol(List(Coefficients(basis, c), IntFFE), p);
  end;;
  for p in Filtered([2..256], IsPrime) do for m in [1..LogInt(2^16, p)] do
    Print("conway ", [p, m, List(CoefficientsOfUnivariatePolynomial(ConwayPolynomial(p, m)), IntFFE)], "\\n");
  od; od;
  for c in [[2,7],[2,23],[2,31],[2,93],[2,151],[3,11],[3,26],[4,17],[4,63],[5,62],[7,19],[8,9],[9,20],[16,17],[25,13]] do
    q := c[1];; size := q^OrderMod(q, c[2]);;
    f := MinimalPolynomial(GF(q), Z(size)^((size - 1) / c[2]));;
    Print("roots ", [q, c[2], List(CoefficientsOfUnivariatePolynomial(f), x -> toInteger(GF(q), x))], "\\n");
  od;`;

await main(() => {
  const lines = output(gap(), ["-q", "-b"], { input }).split("\n");
  const write = (name, shape) => {
    const rows = lines
      .filter((line) => line.startsWith(`${name} `))
      .map((line) => shape(JSON.parse(line.slice(name.length))));
    writeFileSync(
      join(root, `tests/data/${name}.json`),
      `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]\n`,
    );
  };
  write("conway", ([p, m, coefficients]) => ({ p, m, coefficients }));
  write("roots", ([q, n, delta]) => ({ q, n, a: "1", delta }));
});
