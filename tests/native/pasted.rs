//! Texts as programs print them and people paste them.

use constacyclic::algebra::{Field, Polynomial};
use constacyclic::notation::{self, Conventions, Crc, Given, GivenMatrix, Integers, Order, Reader};
use constacyclic::{Error, ErrorCode, ErrorCode::*, Result};

fn reader(q: usize) -> Reader {
    Reader::new(Field::new(q).unwrap())
}

/// A reading as a short text, such as `h 11101`.
fn divisor(reader: &Reader, n: usize, text: &str) -> Result<String> {
    let digits = |p: Polynomial| p.coefficients().iter().map(|c| format!("{c:x}")).collect::<String>();
    Ok(match reader.divisor(n, 1, text)? {
        Given::Unnamed(g) | Given::Generator(g) => digits(g),
        Given::Check(h) => format!("h {}", digits(h)),
        Given::Zeros(zeros) => format!("{zeros:?}"),
    })
}

/// A reading as a short text, such as `H 101/011`.
fn matrix(reader: &Reader, text: &str) -> Result<String> {
    let given = reader.matrix(text)?;
    let rows: Vec<String> =
        given.rows().iter().map(|row| row.iter().map(|c| format!("{c:x}")).collect()).collect();
    Ok(format!("{}{}", if matches!(given, GivenMatrix::Check(_)) { "H " } else { "" }, rows.join("/")))
}

/// Lists every text that is misread, so that one run shows them all.
fn assert_read(readings: impl IntoIterator<Item = (&'static str, Result<String>, &'static str)>) {
    let wrong = readings.into_iter().filter(|(_, read, expected)| read.as_deref() != Ok(expected));
    let wrong: Vec<_> =
        wrong.map(|(text, read, expected)| format!("{text:?}: {read:?}, not {expected}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn assert_refused(
    readings: impl IntoIterator<Item = (&'static str, Result<String>, ErrorCode, &'static str)>,
) {
    let fits = |fault: &Error, code: ErrorCode, words: &str| {
        fault.code == code && words.split('|').all(|word| fault.message.contains(word))
    };
    let wrong = readings
        .into_iter()
        .filter(|(_, read, code, words)| !read.as_ref().is_err_and(|fault| fits(fault, *code, words)));
    let wrong: Vec<_> = wrong.map(|(text, read, ..)| format!("{text:?}: {read:?}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn polynomials_are_read_as_programs_print_them() {
    let texts = [
        // Magma
        (4, "x^2 + $.1*x + 1", "121"),
        (4, "$.1^2 + F.1^2*$.1 + 1", "131"),
        (4, "$.1^2 + w*$.1 + 1", "121"),
        (4, "$.1^2 + $.1 + 1", "111"),
        (4, "P.1^2 + K.1*P.1 + 1", "121"),
        (4, "[ 1, $.1, 1 ]", "121"),
        (2, "> P<x> := PolynomialRing(GF(2));\n> CheckPolynomial(C);\nx^4 + x^2 +\n    x + 1", "h 11101"),
        (
            2,
            "F := GF(2);\nP<x> := PolynomialRing(F);\ng := x^3 + x + 1; // Hamming\nC := CyclicCode(15, g);",
            "1101",
        ),
        (3, "P![5, 1, 1]", "211"),
        (3, "Polynomial(GF(3), [2, 1, 1])", "211"),
        // GAP
        (2, "gap> GeneratorPol(C);\nx_1^1\\\n0+x_1+Z(2)^0", "11000000001"),
        (2, "gap> x := X(GF(2));\nx_1\ngap> CheckPol(C);\nx_1^4+x_1+Z(2)^0\ngap>", "h 11001"),
        (4, "UnivariatePolynomial(GF(4), [Z(4), Z(2)^0])", "21"),
        (3, "[2, 1, 1] * Z(3)^0", "211"),
        // Sage
        (16, "(x + z4)*(x + z2)", "c41"),
        (16, "x + z_{2}", "61"),
        (4, "sage: C.generator_polynomial()\nx^2 + (z2 + 1)*x + 1", "131"),
        (4, "[1 z2 z2 + 1]", "123"),
        (2, "xbar^3 + xbar + 1", "1101"),
        (2, "(x^7 - 1) // (x + 1)", "1111111"),
        // galois, NumPy and SymPy
        (4, "Poly(x^2 + 3x + 2, GF(2^2))", "231"),
        (4, "Poly(x^2 + (α + 1)x + α, GF(2^2))", "231"),
        (2, "galois.Poly([1, 0, 1, 1])", "1101"),
        (2, "galois.Poly([1, 0, 1, 1], field=GF, order=\"asc\")", "1011"),
        (2, "poly1d([1, 0, 1, 1])", "1101"),
        (2, "array([1., 0., 1., 1.])", "1011"),
        (3, "Poly(x**2 + x - 1, x, modulus=3)", "211"),
        (
            2,
            "BCH Code:\n  [n, k, d]: [15, 11, 3]\n  field: GF(2)\n  extension_field: GF(2^4)\n  generator_poly: x^4 + x + 1\n  is_primitive: True\n  is_systematic: True",
            "11001",
        ),
        (3, "2.0 + 1.0·x + 1.0·x²", "211"),
        (4, "[np.uint8(3), np.uint8(1)]", "31"),
        (16, "Reed-Solomon Code:\n  [n, k, d]: [15, 13, 3]\n  generator_poly: x^2 + 6x + 8", "861"),
        // MATLAB
        (
            8,
            "genpoly = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)\n \nArray elements = \n \n   1   6   3",
            "361",
        ),
        (8, "g = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal) Array elements = 1 6 3", "361"),
        (8, "g = GF(2^3) array. Primitive polynomial = D^3+D^2+1 (13 decimal)\nArray elements =\n 1 2", "31"),
        (2, "ans =\n\n  Columns 1 through 3\n\n     1     1     0\n\n  Column 4\n\n     1", "1101"),
        (2, "'1 + X + X3'", "1101"),
        // Mathematica
        (3, "Out[7]= 2 + 2 x + x^2", "221"),
        (3, "g[x_] := 2 + 2 z + z^2", "221"),
        // TeX
        (4, "\\[ g(x) = x^{2} + \\overline{\\omega}\\, x + 1 \\in \\mathbb{F}_{4}[x]. \\]", "131"),
        (4, "x^2+\\bar\\omega x+1", "131"),
        (9, "x + \\bar{\\alpha}", "71"),
        (2, "\\frac{x^{7}-1}{x-1}", "1111111"),
        (
            2,
            "\\begin{align} g(x) &= x^5 + x^2 \\nonumber \\\\ &\\quad + 1 \\label{eq:g} \\end{align}",
            "101001",
        ),
        (2, "$C = \\left\\langle 1 + x + x^3 \\right\\rangle$", "1101"),
        (3, "x^2 + x - 1 \\pmod{3}", "211"),
        // PDFs
        (2, "x3 + x + 1", "1101"),
        (2, "x 3 + x + 1", "1101"),
        (2, "x\n3 + x\n2 + 1", "1011"),
        (8, "x\n2 + α\n4\nx + α\n3", "361"),
        (2, "(x + 1)2(x2 + x + 1)", "11011"),
        (2, "gðxÞ ¼ x3 þ x þ 1", "1101"),
        (4, "𝑔(𝑥) = 𝑥² + 𝜔̄𝑥 + 1", "131"),
        (4, "x2 + ¯ωx + 1", "131"),
        (2, "⟨x³ ⊕ x ⊕ 1⟩", "1101"),
        (2, "z3 + z + 1", "1101"),
        // People
        (2, "g(D) = 1 + D^2 + D^5", "101001"),
        (4, "g(w) = w^2 + A w + 1", "121"),
        (4, "z^2 + w*z + 1", "121"),
        (9, "2 z^2 + 1", "102"),
        (4, "x^2 + t*x + 1", "121"),
        (4, "x^2 + W*x + w", "231"),
        (4, "x^2 + b x + a", "231"),
        (4, "1 w2 1", "131"),
        (9, "A2", "32"),
        (2, "g(x) = m_1(x) m_3(x) = x^8 + x^7 + x^6 + x^4 + 1", "100010111"),
        (2, "q = 2, n = 15, g = 11001", "11001"),
        (2, "The generator polynomial is\n1101 over GF(2)", "1101"),
        (2, "```\nx^3 + x + 1\n```", "1101"),
        (2, "\"h(x) = 11101\",", "h 11101"),
        (2, "0x13u", "11001"),
    ];
    assert_read(texts.map(|(q, text, expected)| (text, divisor(&reader(q), 15, text), expected)));
}

#[test]
fn a_name_gives_a_role_only_if_it_says_one() {
    let names = [
        (
            &["g", "G(x)", "g_1", "genpoly", "hamming", "golay", "p(x)", "f", "T", "crc_poly", "hex"][..],
            "1101",
        ),
        (
            &[
                "h",
                "H(X)",
                "h_{2}",
                "h'",
                "hx",
                "h_poly",
                "check_polynomial",
                "checkPoly",
                "parity check polynomial",
                "h = h(x)",
            ],
            "h 1101",
        ),
        (&["zeros", "Zeroes", "defining_set", "the defining set"], "[1101]"),
    ];
    for (names, expected) in names {
        for text in names.iter().flat_map(|name| ["=", ":=", ":"].map(|sign| format!("{name} {sign} 1101"))) {
            assert_eq!(divisor(&reader(2), 7, &text).as_deref(), Ok(expected), "{text}");
        }
    }
    assert_eq!(divisor(&reader(2), 7, "Cyclic redundancy check polynomial: 0xB").as_deref(), Ok("1101"));
    assert_eq!(divisor(&reader(2), 7, "ideal = x^100 + x^4 + x").as_deref(), Ok("1101"));
}

#[test]
fn a_polynomial_with_two_readings_or_none_is_refused_by_its_cause() {
    let texts = [
        (4, "$.1^2 + $.1*$.1 + 1", Ambiguous, "variable|generator"),
        (4, "$.1^2 + $.1", Ambiguous, "variable|generator"),
        (4, "w^2 + w + 1", Ambiguous, "polynomial in w|one element"),
        (4, "z^2 + t z + 1", Ambiguous, "z or t"),
        (16, "x^2 + z x + z2", Ambiguous, "z^2|subfield"),
        (16, "x + z3", NotInField, "z3"),
        (8, "x^2 + w x + W", Ambiguous, "w and W"),
        (4, "x^2 + a x + A", Ambiguous, "a and A"),
        (16, "x^2 + α x + ω", Ambiguous, "α and ω"),
        (4, "x + b", Ambiguous, "A or A^2"),
        (8, "x + \\bar{w}", NotInField, "no square"),
        (9, "A2 A2", Ambiguous, "one power|packed"),
        (8, "1 w^10 w", Ambiguous, "one power|packed"),
        (4, "x^2 + 3x + 2", Ambiguous, "mod 2|digits"),
        (16, "x^2 + 0x03*x + 1", Ambiguous, "hexadecimal|0·x^03"),
        (3, "(x + 1)2", Ambiguous, "exponent|factor"),
        (2, "x + 1\nx^2 + x + 1", Ambiguous, "no sign"),
        (2, "     3\n x  + x + 1", Ambiguous, "exponents|factor"),
        (2, "g = 1101\nh = 11101", Ambiguous, "several values|“g”|“h”"),
        (2, "g1 = 1101 g2 = 1011", Ambiguous, "“g1”|“g2”"),
        (2, "high = 1101", Ambiguous, "high|generator|check"),
        (2, "h^*(x) = 10111", Ambiguous, "generator|check"),
        (3, "T = {1, 2}", Ambiguous, "zeros|coefficients"),
        (2, "GF([1, 0, 1, 1], order=2)", Ambiguous, "highest|lowest"),
        (2, "root_powers = {1}", Ambiguous, "zeros|coefficients"),
        (2, "C_1 ∪ C_3", NotInField, "zeros ="),
        (2, "nonzeros = 1, 2, 4", Invalid, "nonzeros"),
        (2, "23", NotInField, "0o23|decimal"),
        (2, "11D", Syntax, "0x11D"),
        (2, "Poly(x^2 + 1, GF(3))", Invalid, "GF(3)|q is 2"),
        (2, "x + 1 (mod 3)", Invalid, "mod 3"),
        (2, "n = 7\ng = 1101", Invalid, "length 7|15"),
        (2, "[1 1 0 1]\n[0 1 1 0]", Invalid, "matrix"),
        (2, "x + 1, x^2 + x + 1", Syntax, "one polynomial"),
        (2, "x^2 + y + 1", Syntax, "x and y"),
        (2, "x^2 + $.1 + 1", NotInField, "prime field|$.1"),
        (2, "1 + x + ... + x^6", Syntax, "left out"),
        (2, "x^3 + x + 1 = 0", Syntax, "equation"),
        (2, "x^3 + ? & more", Syntax, "“?”"),
        (2, "\\sum x^2", Syntax, "\\sum"),
        (2, "x^3 + x + one", Syntax, "“one”"),
        (2, "the polynomial x^5 +\nx + 1", Syntax, "“the”"),
        (2, "x + 0.5", Syntax, "point"),
        (2, "g =", Empty, "empty"),
    ];
    assert_refused(texts.map(|(q, text, code, words)| (text, divisor(&reader(q), 15, text), code, words)));
}

#[test]
fn matrices_are_read_as_programs_print_them() {
    let texts = [
        // Magma
        (
            2,
            "[3, 2, 2] \"Parity check code (n = 3)\" Linear Code over GF(2)\nGenerator matrix:\n[1 0 1]\n[0 1 1]",
            "101/011",
        ),
        (2, "[3, 2, 2] Cyclic Linear Code over GF(2) Generator matrix: [1 0 1] [0 1 1]", "101/011"),
        (2, "[4, 1] Linear Code over GF(2)\nGenerator matrix:\n[1 1 1\n    1]", "1111"),
        (4, "> ParityCheckMatrix(C);\n[  1   0 $.1\n$.1^2]\n[  0   1   1\n1]", "H 1023/0111"),
        (3, "G := Matrix(GF(3), 2, 3, [1,0,-1, 0,1,4]);", "102/011"),
        (3, "> G := KMatrixSpace(F, 2, 3) ! [1,0,2,\n> 0,1,1];", "102/011"),
        (2, "C := LinearCode<GF(2), 3 | [1,0,1], [0,1,1]>;", "101/011"),
        // GAP
        (4, "[ [ Z(2)^0, 0*Z(2), Z(2^2) ],\n  [ 0*Z(2), Z(2)^0, Z(2^2)\\\n^2 ] ]", "102/013"),
        (2, "gap> Display(CheckMat(C));\n 1 . 1\n . 1 .", "H 101/010"),
        (2, " 1 1\n . .", "11/00"),
        (2, " 1 1\\\n 1\n . 1 \\\n1", "111/011"),
        (2, "1 0 1 \\\n0 1 1", "101/011"),
        (16, "z = Z(4)\n   1   . z^1\n   .   1 z^2", "106/017"),
        (3, "CheckMatCode([[1,0,2],[0,1,1]] * One(GF(3)), GF(3))", "H 102/011"),
        (2, "a linear [3,2,1..2]1 code defined by check matrix, b=1 over GF(2)\n 1 . 1\n . 1 1", "101/011"),
        // Sage
        (4, "[     1     z2 z2 + 1]", "123"),
        (9, "[       1 2*z2 + 1   z2 + 2]\n[       0        1     2*z2]", "175/016"),
        (2, "[1 0|1]\n[---+-]\n[0 1|1]", "101/011"),
        (2, "sage: M = C.parity_check_matrix()\nsage: M\n[1 1 1]", "H 111"),
        (2, "sage: H = codes.HammingCode(GF(2), 2)\nsage: H.generator_matrix()\n[1 1 1]", "111"),
        (
            2,
            "Vector space of degree 3 and dimension 2 over Finite Field of size 2\nBasis matrix:\n[1 0 1]\n[0 1 1]",
            "101/011",
        ),
        (4, "matrix(GF(4), [[1, 2, a], [0, 3, a + 1]])", "102/013"),
        (8, "sage: F.<a> = GF(8, modulus=x^3 + x^2 + 1)\nsage: M\n[1 a]", "13"),
        // galois and NumPy
        (4, "GF([[1, 0, 2],\n    [0, 1, 3]], order=2^2)", "102/013"),
        (4, "GF([[    1,     0,     α],\n    [    0,     1, α + 1]], order=2^2)", "102/013"),
        (2, ">>> bch.H\nGF([[1, 1, 1]], order=2)", "H 111"),
        (2, "array([[1, 0,\n        1],\n       [0, 1,\n        1]], dtype=uint8)", "101/011"),
        (2, "[[1. 0. 1.]\n [0. 1. 1.]]", "101/011"),
        (2, "[[ True False  True]\n [False  True  True]]", "101/011"),
        (13, "1.000000000000000000e+00 1.200000000000000000e+01\n0.000000000000000000e+00 -1.0", "1c/0c"),
        (2, "[1  0  1]\n[       ]\n[0  1  1]", "101/011"),
        // MATLAB and Octave
        (2, "H =\n\n  2×3 logical array\n\n   1   0   1\n   0   1   1", "H 101/011"),
        (2, "G =\n\n  Columns 1 through 2\n\n 1 0\n 0 1\n\n  Column 3\n\n 1\n 1", "101/011"),
        (3, "G = [1 0 -1;   % first row\n     0 1 +1];", "102/011"),
        (
            4,
            "H = GF(2^2) array. Primitive polynomial = D^2+D+1 (7 decimal)\n\nArray elements = \n\n 1 2 3",
            "H 123",
        ),
        (8, "gf([1 2], 3, 13)", "13"),
        // Mathematica
        (2, "Out[2]= {{1, 0, 1}, {0, 1, 1}}", "101/011"),
        (2, "Out[3]//MatrixForm=\n1\t0\t1\n0\t1\t1", "101/011"),
        // TeX
        (
            4,
            "$$H = \\left(\\begin{array}{cc|c}\n1 & 0 &\n\\omega \\\\[2pt] \\hline\n0 & 1 & \\bar{\\omega} \\\\\n\\end{array}\\right).$$",
            "H 102/013",
        ),
        (2, "\\begin{bmatrix} 1 & 0 & 1 \\ 0 & 1 & 1 \\end{bmatrix}", "101/011"),
        (2, "1 & 0 & 1 \\\n0 & 1 & 1", "101/011"),
        (2, "\\left[ 101 \\\\ 011 \\right]", "101/011"),
        (2, "H^T = \\begin{pmatrix} 1 \\\\ 1 \\\\ 1 \\end{pmatrix}", "H 111"),
        // PDFs
        (9, "1 0 w w2\n0 1 w3 1", "1034/0171"),
        (8, "1 z z2 z3", "1243"),
        (4, "⎛ 1 0 ω ⎞\n⎝ 0 1 ω² ⎠", "102/013"),
        (3, "1 0 −1\n0 1 1", "102/011"),
        // Spreadsheets
        (2, "1;0;1\r\n0;1;1\r\n", "101/011"),
        (2, "\u{feff}sep=;\n\"1\";\"0\";\"1\";;\n;;;;\n\"0\";\"1\";\"1\";;", "101/011"),
        (2, "Check matrix,,\nc1,c2,c3\n1.0,0.0,1.0\n,,\n0.0,1.0,1.0", "H 101/011"),
        (13, "1E+00,1E+01,1.2E+01", "1ac"),
        (2, "| 1 | 0 | 1 |\n|---|---|---|\n| 0 | 1 | 1 |", "101/011"),
        // People
        (4, "1 0 w\n0 1 W", "102/013"),
        (4, "10a\n01b", "102/013"),
        (2, "101, 011", "101/011"),
        (2, "[\"101\", \"011\"]", "101/011"),
        (2, "101\n111 .", "101/111"),
        (13, "12 11 .", "cb0"),
        (2, "101; 011", "101/011"),
        (2, "10 11\n01 10", "1011/0110"),
        (2, "10|1\n01|1", "101/011"),
        (2, "(1, 0, 1), (0, 1, 1)", "101/011"),
        (4, "(w + 1) 0\n1 (w)", "30/12"),
        (2, "G = [I | P] = [1 0 1; 0 1 1]", "101/011"),
        (2, "Hamming = 111", "111"),
        (2, "H_{1,3} = 111", "H 111"),
        (2, "The matrix H is\n1 1 1", "H 111"),
        (2, "1 0 1, 0 1 1", "101/011"),
        (2, "H_X = 111", "H 111"),
        (2, "# a parity-check matrix\n1 1 1", "H 111"),
        (2, "1 1 1\nTable 2: the parity-check matrix", "H 111"),
    ];
    assert_read(texts.map(|(q, text, expected)| (text, matrix(&reader(q), text), expected)));
    assert_eq!(
        matrix(&reader(64), "gf([2 35], 6)"),
        matrix(&on_polynomial(64, "x^6 + x + 1").unwrap(), "2 35")
    );
    assert_eq!(notation::matrix(Field::new(2).unwrap(), "H = 110; 011"), Ok(vec![vec![1, 1, 1]]));
}

#[test]
fn a_matrix_with_two_readings_or_none_is_refused_by_its_cause() {
    let texts = [
        (2, "100110 010101 001011", Ambiguous, "row separator|3 rows|one row"),
        (2, "1 0 1 \\ 0 1 1", Ambiguous, "row separator|continue"),
        (2, "1 0 1 / 1 1 0", Ambiguous, "one entry or several"),
        (3, "1 - 1 0\n0 1 1", Ambiguous, "one entry or several"),
        (2, "101/011", Ambiguous, "row separator"),
        (4, "1 0 ω 2 ω", Ambiguous, "exponent|next entry"),
        (2, "1;0;1", Ambiguous, "semicolons|CSV|MATLAB"),
        (2, "1,0;0,0\n0,0;1,0", Ambiguous, "decimal commas|rows"),
        (9, "1 0 w W", Ambiguous, "w and W"),
        (2, "Matrix(GF(2), 2, [1,0,1,0,1,1])", Ambiguous, "Magma|Sage"),
        (2, "G = [1 1 1]\nH = [1 1 0; 0 1 1]", Ambiguous, "“G”|“H”"),
        (2, "Generator matrix:\n1 0 1\nContinued overleaf\n0 1 1", Ambiguous, "several values"),
        (2, "Generator matrix from the check matrix:\n1 0 1", Ambiguous, "generator|parity-check"),
        (8, "sage: F.<a> = GF(8, modulus=f)\nsage: M\n[1 a]", Ambiguous, "field polynomial"),
        (2, "[4, 2, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 0 1 1]", Invalid, "[4, 2]|[4, 1]"),
        (2, "[3, 1, 3] Linear Code over GF(3)\nGenerator matrix:\n[1 1 1]", Invalid, "GF(3)"),
        (2, "Matrix(GF(2), 2, 2, [1, 0, 1])", Invalid, "3 entries"),
        (2, "[[1 0 ... 1]\n [0 1 ... 1]]", Syntax, "left out"),
        (2, "\\begin{pmatrix} 1 & \\cdots & 1 \\end{pmatrix}", Syntax, "left out"),
        (2, "<an immutable 4x7 matrix over GF2>", Syntax, "in full"),
        (2, "40 x 70 dense matrix over Finite Field of size 2", Syntax, "in full"),
        (2, "transpose([[1, 0], [1, 1]])", Syntax, "transpose"),
        (2, "1 0 NaN\n0 1 1", Syntax, "NaN"),
        (2, "#DIV/0!,0,1\n0,1,1", Syntax, "spreadsheet"),
        (4, "NaN,0,w\n0,1,1", Syntax, "NaN"),
        (2, "1,,1\n0,1,1", Empty, "missing"),
        (4, "1 O 1", NotInField, "“O”"),
        (2, "1 0.5 1", Syntax, "point"),
    ];
    assert_refused(texts.map(|(q, text, code, words)| (text, matrix(&reader(q), text), code, words)));
}

#[test]
fn zeros_are_read_as_sets() {
    let zeros = |text: &str| reader(2).zeros(15, 1, text).map(|zeros| format!("{zeros:?}"));
    let ways = [
        (
            &[
                "1-4",
                "1 – 4",
                "1..4",
                "[1 .. 4]",
                "1:4",
                "1 to 4",
                "range(1, 5)",
                "1, ..., 4",
                "\\{1, 2, \\ldots, 4\\}",
                "1, 2, . . . , 4",
            ][..],
            "[1, 2, 3, 4]",
        ),
        (
            &["1, 3, …, 7", "[1, 3 .. 7]", "1:2:7", "[1..7 by 2]", "range(1, 8, 2)", "array([1, 3, 5, 7])"],
            "[1, 3, 5, 7]",
        ),
        (
            &[
                "C_1 ∪ C_3",
                "C1 U C3",
                "$C_{1} \\cup C_{3}$",
                "C₁, C₃",
                "C(1) and C(3)",
                "{1} | {3}",
                "T = {1, 3} (mod 15)",
            ],
            "[1, 3]",
        ),
        (&["α, α^3", "\\alpha, \\alpha^{3}", "β, β³", "a, a3", "w, w 3", "alpha, alpha**3"], "[1, 3]"),
        (&["1, α, α^{-1}", "0, 1, -1", "0 1 -1"], "[0, 1, -1]"),
        (
            &[
                "{0,1,2} \\ {0}",
                "{0,1,2}\\{0}",
                "\\{0,1,2\\} \\setminus \\{0\\}",
                "{0,1,2} - {0}",
                "{1,2,3,6} ∖ C_12",
                "{1,2} ∪ {2,16}",
            ],
            "[1, 2]",
        ),
        (&["∅", "{}", "[]"], "[]"),
        (&["{1, 1} ∪ {1, 3}", "{1} ∪ {3} ∪ {16, 1}"], "[1, 1, 3]"),
        (&["Z = C_1 ∪ C_5 = {1, 2, 4, 8, 5, 10}"], "[1, 2, 4, 8, 5, 10]"),
    ];
    assert_read(
        ways.iter().flat_map(|(texts, expected)| texts.iter().map(|&text| (text, zeros(text), *expected))),
    );

    let texts = [
        ("{1, 2, 4, 8} \\ {1}", Ambiguous, "bring it back"),
        ("{0, 1} \\\\ {0}", Ambiguous, "difference|line break"),
        ("1, 2, 4, ..., 8", Ambiguous, "steps of 1 or of 2"),
        ("1, 3, ..., 8", Invalid, "steps of 2"),
        ("4-1", Invalid, "from 4 to 1"),
        ("1, 2, ...", Syntax, "end of the range"),
        ("α, 3", Ambiguous, "exponent or an element"),
        ("α, β^3", Ambiguous, "α and β"),
        ("C_1 = {1, 2}, C_3 = {3, 6}", Ambiguous, "several values"),
        ("{1, 2", Syntax, "closing bracket"),
        ("{1} ∪", Syntax, "set of exponents"),
        ("GF([2, 4], order=2^4)", Invalid, "exponents"),
        ("0..1000000", Limit, "100000"),
        ("h = 1", Invalid, "zeros"),
    ];
    assert_refused(texts.map(|(text, code, words)| (text, zeros(text), code, words)));

    // Over GF(16) with n = 5, δ is A^3.
    assert_eq!(reader(16).zeros(5, 1, "α^3").unwrap_err().code, Ambiguous);
    assert_eq!(reader(16).zeros(5, 1, "α, α^2"), Ok(vec![1, 2]));
}

#[test]
fn sizes_are_read_as_people_write_them() {
    let names = [
        "\\mathrm{GF}(4)",
        "𝔽₄",
        "$\\mathbb{F}_{2^2}$",
        "\\Bold{F}_{2^{2}}",
        "GF(4, 'a')",
        "GF(2, 2)",
        "Finite Field in z2 of size 2^2",
        "4.0",
    ];
    for text in names {
        assert_eq!(notation::field(text).map(Field::q), Ok(4), "{text}");
    }
    for text in ["Z_5", "\\mathbb{Z}_{5}", "ℤ/5ℤ"] {
        assert_eq!(notation::field(text).map(Field::q), Ok(5), "{text}");
    }
    for text in ["Z_4", "GF(8, modulus=x^3+x^2+1)", "2, 3", "GF(2)[x]"] {
        assert!(notation::field(text).is_err(), "{text}");
    }
    for text in ["2^4-1", "2**4 - 1", "n = 2⁴ − 1", "$2^{4}-1$", "(2^8-1)/17", "3·5", "2^3+7", "15.0"] {
        assert_eq!(
            (notation::natural(text), notation::range(text).ok()),
            (Ok(15), (text != "15.0").then_some(15..=15)),
            "{text}"
        );
    }
    for text in ["20-10", "15/2", "2^4-17", "1/0", "2^2^2", "1,023", "-3", "1.5"] {
        assert_eq!(notation::natural(text).map_err(|fault| fault.code), Err(Syntax), "{text}");
    }
    assert_eq!(notation::range("2^3-1 .. 2^4-1"), Ok(7..=15));
    assert_eq!(notation::range("2^3-20"), Ok(8..=20));
}

fn stating(q: usize, state: impl FnOnce(&mut Conventions)) -> Result<Reader> {
    let mut conventions = Conventions::default();
    state(&mut conventions);
    Reader::with(Field::new(q)?, conventions)
}

#[test]
fn stated_conventions_steer_the_reading() {
    let descending = stating(2, |stated| stated.order = Some(Order::Descending)).unwrap();
    for text in ["1011", "[1, 0, 1, 1]", "GF([1, 0, 1, 1], order=2)", "x^3 + x + 1", "0xB"] {
        assert_eq!(divisor(&descending, 7, text).as_deref(), Ok("1101"), "{text}");
    }

    let crc = |form: Crc, text: &str| stating(2, |stated| stated.crc = Some(form))?.polynomial(text);
    let crc32 = reader(2).polynomial("0x104C11DB7");
    assert_eq!(crc(Crc::Normal(32), "0x04C11DB7"), crc32);
    assert_eq!(crc(Crc::Reversed, "0xEDB88320"), crc32);
    assert_eq!(crc(Crc::Koopman, "0x82608EDB"), crc32);
    assert_eq!(crc(Crc::Normal(32), "0x104C11DB7").unwrap_err().code, Invalid);
    assert_eq!(crc(Crc::Normal(8), "00000111").unwrap_err().code, Ambiguous);

    let integers = |meaning: Integers, text: &str| {
        divisor(&stating(4, |stated| stated.integers = Some(meaning))?, 5, text)
    };
    for text in ["x^2 + 3x + 2", "231", "[2, 3, 1]", "x^2 + 0x3*x + 0x2"] {
        assert_eq!(integers(Integers::Elements, text).as_deref(), Ok("231"), "{text}");
    }
    for text in ["x^2 + 3x + 2", "[2, 3, 5]"] {
        assert_eq!(integers(Integers::Residues, text).as_deref(), Ok("011"), "{text}");
    }
}

fn on_polynomial(q: usize, text: &str) -> Result<Reader> {
    let polynomial = reader(q).field_polynomial(text)?;
    stating(q, |stated| stated.field_polynomial = Some(polynomial))
}

#[test]
fn another_field_polynomial_gives_an_isomorphic_reading() {
    // Data Matrix's generator for five check symbols has the roots 2, 4, …, 32 under 0x12D.
    let field = Field::new(256).unwrap();
    for text in [
        "0x12D",
        "301",
        "x^8 + x^5 + x^3 + x^2 + 1",
        "D^8+D^5+D^3+D^2+1",
        "a^8 + a^5 + a^3 + a^2 + 1",
        "101101001",
    ] {
        let reader = on_polynomial(256, text).expect(text);
        let g = reader.polynomial("[228, 48, 15, 111, 62, 1]");
        assert_eq!(g, reader.polynomial("(x - A)(x - A^2)(x - A^3)(x - A^4)(x - A^5)"), "{text}");
        let roots = reader
            .zeros(255, 1, "1..5")
            .unwrap()
            .into_iter()
            .map(|z| Polynomial::binomial(field, 1, field.exp(z as usize)));
        assert_eq!(g, Ok(roots.reduce(|product, factor| product.mul(&factor)).unwrap()));
    }

    // The root of the polynomial of AES is not primitive. In its field {57}·{83} = {c1}.
    let aes = on_polynomial(256, "0x11B").unwrap();
    let element = |text: &str| aes.element(text).unwrap();
    assert_eq!(field.mul(element("0x57"), element("0x83")), element("0xc1"));
    assert_eq!(aes.zeros(255, 1, "1").unwrap_err().code, Ambiguous);

    let f9 = on_polynomial(9, "x^2 + 1").unwrap();
    assert_eq!(f9.element("A^2"), Ok(2));
    assert_eq!(on_polynomial(256, "0x11D").unwrap().root(), 2);
    for (q, text) in [(256, "0x101"), (16, "x^4 + x^2 + 1"), (16, "x^3 + x + 1"), (2, "x^4 + x + 1")] {
        assert_eq!(on_polynomial(q, text).err().map(|fault| fault.code), Some(Invalid), "{text}");
    }
}
