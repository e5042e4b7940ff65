// Reads an exported table as its caption tells a person to, with arithmetic of its own.

/** The operations of the field of a report. An element's digits in base p are its coefficients in powers of A. */
function arithmetic({ q, p, conway, names }) {
  const degree = conway.length - 1;
  const digits = (c) => Array.from({ length: degree }, (_, i) => Math.floor(c / p ** i) % p);
  const element = (list) => list.reduce((sum, digit, i) => sum + (((digit % p) + p) % p) * p ** i, 0);
  const powers = [1];
  while (powers.length < q - 1) {
    const shifted = [0, ...digits(powers.at(-1))];
    powers.push(element(shifted.map((digit, i) => digit - shifted[degree] * conway[i])));
  }
  const table = (entry) => names.map((_, b) => names.map((_, c) => entry(b, c)));
  const sums = table((b, c) => element(digits(b).map((digit, i) => digit + digits(c)[i])));
  const products = table((b, c) => b && c && powers[(powers.indexOf(b) + powers.indexOf(c)) % (q - 1)]);
  const negative = (c) => sums[c].indexOf(0);
  const addMultiple = (target, c, source, from = 0) =>
    source.forEach((s, i) => (target[from + i] = sums[target[from + i]][products[c][s]]));

  /** By a monic divisor. The remainder is padded to the divisor's degree. */
  function divide(dividend, divisor) {
    const top = divisor.length - 1;
    const [rest, quotient] = [[...dividend, ...zeros(Math.max(0, top - dividend.length))], []];
    for (let i = rest.length - 1 - top; i >= 0; i--)
      addMultiple(rest, negative((quotient[i] = rest[i + top])), divisor, i);
    return { quotient, remainder: rest.slice(0, top) };
  }
  function times(first, second) {
    const product = zeros(first.length + second.length);
    first.forEach((c, i) => addMultiple(product, c, second, i));
    return product;
  }
  return { negative, addMultiple, divide, times };
}

const zeros = (length) => Array(length).fill(0);

function symbolsOf({ q, names }, text) {
  const plain = text.replace(/\\penalty9 |[{}]/g, "");
  const written = q > 9 ? plain.match(/A\^\d+|A|\d+/g) : plain.match(/A\^\d|A|\d/g);
  return written.map((name) => names.indexOf(name));
}

/** The lists of a paragraph such as `$h=11$; $f=1$, $01$`, by their letters. */
function listsOf(field, paragraph) {
  const lists = {};
  for (const part of paragraph.replaceAll("$", "").split(/(?<!\\); ?/)) {
    const [, letter, words] = /^(?:\\deg )?(\w)[=<](.*)$/.exec(part);
    lists[letter] = letter === "u" ? Number(words) : words.split(",").map((word) => symbolsOf(field, word));
  }
  return lists;
}

function rowsOf({ negative, addMultiple, divide, times }, { n, m, a }, { G, g, h, f = [[1]], u, p, T = [] }) {
  if (G) return G;
  const modulus = [negative(a), ...zeros(m - 1), 1];
  const generator = g?.[0] ?? divide(modulus, h[0]).quotient;
  const blocks = f.map((multiplier) => times(multiplier, generator));
  return Array.from({ length: u ?? m + 1 - generator.length }, (_, i) => {
    const tail = zeros(n - m * f.length);
    const message = p ? divide([...zeros(i), 1], p[0]).remainder : [...zeros(i), 1];
    T.forEach((row, j) => addMultiple(tail, message[j] ?? 0, row));
    return [...blocks.flatMap((block) => divide([...zeros(i), ...block], modulus).remainder), ...tail];
  });
}

/** For each code of a table: its `parameters` as printed, the `letters` that give it, and a generator `matrix`. */
export function readTable(field, latex) {
  const operations = arithmetic(field);
  const headings = /^(.*)given by\\\\$/m.exec(latex)[1].split(" & ");
  const body = latex.split("\\endfoot\n")[1].replace(/^%.*\n/gm, "");
  const entries = body.split("\\noalign{\\smallskip}\n").slice(0, -1);
  return entries.map((entry) => {
    const lines = entry.split("\\tabularnewline\n").slice(0, -1);
    const cell = (heading) => lines[0].split(" & ")[headings.indexOf(heading)]?.replaceAll("$", "");
    const texts = lines.map((line) => line.split("\\hangindent1em ")[1]);
    const paragraphs = texts.join("\n").replaceAll("\n\\quad", "").split("\n");

    const parameters = cell("code");
    const n = Number(/\d+/.exec(parameters)[0]);
    const shape = { n, m: Number(cell("$m$") || n), a: cell("$a$") && symbolsOf(field, cell("$a$"))[0] };
    const generators = paragraphs.map((paragraph) => listsOf(field, paragraph));
    const letters = generators.map((lists) => Object.keys(lists).join("")).join(" ");
    return { parameters, letters, matrix: generators.flatMap((lists) => rowsOf(operations, shape, lists)) };
  });
}
