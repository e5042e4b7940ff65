//! Scripts that rebuild codes as a list `codes`, with the first as `C`. A user's text is only in comments.

use super::code::CheckedCode;
use super::codetables::construction;
use super::text::{Symbols, joined};
use super::word_checks::{GAP, MAGMA, SAGE};
use crate::algebra::{Field, element_text};

/// A call of the script's `FromGenerator` or `FromRows`. For a qubit code it gives the stabiliser.
fn call(symbols: &Symbols, code: &CheckedCode) -> String {
    match &code.matrix {
        Some(rows) => format!("FromRows({}, {})", code.n, symbols.lists(rows)),
        None => format!("FromGenerator({}, {})", code.n, symbols.list(code.g.as_deref().unwrap_or_default())),
    }
}

/// An item of the list `codes`, in a language that has no quantum codes and starts a comment with `#`.
fn item(symbols: &Symbols, code: &CheckedCode) -> String {
    let parameters = code.parameters(", ", "");
    let remark = if code.is_quantum() {
        format!("  # The stabiliser of a {parameters} code\n")
    } else {
        String::new()
    };
    format!("{remark}  {}", call(symbols, code))
}

/// A hunt's code by the constructors that codetables.de uses, where they can give it.
fn magma_constructor(field: &'static Field, code: &CheckedCode) -> Option<String> {
    if !code.is_find() || code.has_tail() {
        return None;
    }
    let (n, a) = (code.n, code.a.unwrap_or(1));
    let element = |&c: &u8| format!("F!{}", element_text(field, c));
    let polynomial =
        |coefficients: &Vec<u8>| format!("PolynomialRing(F)![{}]", joined(coefficients, ",", element));
    let constructor = |cyclic: &str, twisted: &str, generator: String| match a {
        1 => format!("{cyclic}({n}, {generator})"),
        _ => format!("{twisted}({n}, {generator}, {})", element(&a)),
    };
    Some(match &code.g {
        Some(g) => constructor("CyclicCode", "ConstaCyclicCode", polynomial(g)),
        None => joined(code.blocks.as_ref()?, " + ", |generator| {
            let list = format!("[{}]", joined(generator, ", ", polynomial));
            constructor("QuasiCyclicCode", "QuasiTwistedCyclicCode", list)
        }),
    })
}

fn magma_item(field: &'static Field, symbols: &Symbols, code: &CheckedCode) -> String {
    let linear = magma_constructor(field, code).unwrap_or_else(|| call(symbols, code));
    if code.is_quantum() {
        return format!("  // {}\n  QuantumCode({linear})", code.parameters(", ", ""));
    }
    match code.is_find().then(|| construction(field, code)).flatten() {
        Some(words) => format!("  // {words}\n  {linear}"),
        None => format!("  {linear}"),
    }
}

pub(super) fn magma(field: &'static Field, codes: &[CheckedCode]) -> String {
    let symbols = Symbols::new(field, |text| text);
    let list = joined(codes, ",\n", |code| magma_item(field, &symbols, code));
    let (q, first) = (field.q(), if codes.is_empty() { "" } else { "C := codes[1];\n" });
    let checks = MAGMA.checks(field, &symbols, codes);
    format!(
        "// A is the root of the Conway polynomial; coefficients run from the lowest degree.
F := GF({q});
A := F.1;
FromRows := func<n, rows | #rows eq 0 select ZeroCode(F, n) else LinearCode(Matrix(F, [[F!c : c in row] : row in rows]))>;
FromGenerator := func<n, g | FromRows(n, [[j gt i and j le i + #g select F!g[j - i] else F!0 : j in [1..n]] : i in [0..n - #g]])>;
codes := [*
{list}
*];
{first}{checks}"
    )
}

pub(super) fn gap(field: &Field, codes: &[CheckedCode]) -> String {
    let symbols = Symbols::new(field, |text| text);
    let list = joined(codes, ",\n", |code| item(&symbols, code));
    let (q, first) = (field.q(), if codes.is_empty() { "" } else { "C := codes[1];;\n" });
    let checks = GAP.checks(field, &symbols, codes);
    format!(
        r#"# A is the root of the Conway polynomial; coefficients run from the lowest degree.
LoadPackage("guava");;
F := GF({q});;
A := Z({q});;
FromRows := function(n, rows)
  if rows = [] then return NullCode(n, F); fi;
  return GeneratorMatCode(List(rows, row -> List(row, c -> c * One(F))), F);
end;;
FromGenerator := function(n, g)
  local k;
  k := n + 1 - Length(g);
  return FromRows(n, List([1..k], i -> Concatenation(0 * [2..i], g, 0 * [i + 1..k])));
end;;
codes := [
{list}
];;
{first}{checks}"#
    )
}

pub(super) fn sage(field: &Field, codes: &[CheckedCode]) -> String {
    let symbols = Symbols::new(field, |text| text.replace('^', "**"));
    let list = joined(codes, ",\n", |code| item(&symbols, code));
    let (q, first) = (field.q(), if codes.is_empty() { "" } else { "C = codes[0]\n" });
    let checks = SAGE.checks(field, &symbols, codes);
    let modulus = if q == field.p() { "" } else { r#", "A", modulus="conway""# };
    format!(
        "# A is the root of the Conway polynomial; coefficients run from the lowest degree.
F = GF({q}{modulus})
A = F.gen()
def FromRows(n, rows):
    return LinearCode(matrix(F, len(rows), n, rows))
def FromGenerator(n, g):
    k = n + 1 - len(g)
    return FromRows(n, [[0] * i + g + [0] * (k - 1 - i) for i in range(k)])

codes = [
{list}
]
{first}{checks}"
    )
}
