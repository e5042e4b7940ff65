/** A logical operator of a quantum code: on the torus of a bicycle code, or on the checks that it touches. */
import { type Factor, letter, type Operator } from "../text/paulis.js";
import { box, circle, type Colour, label, type Label, Layers, line, type Point, type Scene } from "./scene.js";

export const LETTER_COLOURS = { X: "c1", Y: "c2", Z: "c0" } as const satisfies Record<string, Colour>;

const HEIGHT = 230;
/** The room for labels, at the left and at the top. */
const [LEFT, TOP] = [44, 22];
const LABEL_SIZE = 11;
/** The width of a digit in a label. */
const DIGIT = 6;
const LISTED = 40;
/** Past these, the cells of a matrix would be thinner than a pixel. */
const [MOST_ROWS, MOST_COLUMNS] = [200, 300];

const colourOf = (factor: Factor): Colour => LETTER_COLOURS[letter(factor)];

const listed = (items: string[]): string =>
  items.slice(0, LISTED).join(", ") + (items.length > LISTED ? ", and so on" : "");

const indices = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** The size of a cell, and the number of columns after which a long thin grid goes on in a band below. */
function banding(columns: number, rows: number, width: number): { cell: number; perBand: number } {
  const choices = indices(Math.min(columns, 12)).map((more) => {
    const perBand = Math.ceil(columns / (more + 1));
    const cell = Math.min(44, width / perBand, (HEIGHT - more * TOP) / ((more + 1) * rows));
    return { cell, perBand };
  });
  return choices.reduce((best, choice) => (choice.cell > 1.5 * best.cell ? choice : best));
}

/**
 * The cell (i, j) is the monomial x^i·y^j. It has the qudit i·m + j of the left block on its left, and the qudit
 * l·m + i·m + j of the right block on its right. The longer side of the torus runs across.
 */
export function torusScene([l, m]: readonly [number, number], operator: Operator, width: number): Scene {
  const isTurned = m > l;
  const [columns, rows, across, down] = isTurned ? [m, l, "y", "x"] : [l, m, "x", "y"];
  const { cell, perBand } = banding(columns, rows, width - LEFT - 2);
  const bandHeight = rows * cell + TOP;
  const corner = (column: number, row: number): Point => [
    LEFT + (column % perBand) * cell,
    TOP + Math.floor(column / perBand) * bandHeight + row * cell,
  ];
  const cellOf = (qudit: number): [i: number, j: number] => [Math.floor(qudit / m) % l, qudit % m];
  const isRight = (qudit: number): boolean => qudit >= l * m;
  const [layers, labels] = [new Layers(), [] as Label[]];

  for (const band of indices(Math.ceil(columns / perBand))) {
    const [x, y] = corner(band * perBand, 0);
    const count = Math.min(perBand, columns - band * perBand);
    const grid = [
      ...indices(count + 1).map((i) => line([x + i * cell, y], [x + i * cell, y + rows * cell])),
      ...indices(rows + 1).map((j) => line([x, y + j * cell], [x + count * cell, y + j * cell])),
    ];
    layers.add(grid.join(""), { stroke: "faint", width: cell < 8 ? 0.4 : 1 });
    for (const row of indices(rows).filter((row) => row % Math.ceil(14 / cell) === 0))
      labels.push(label([x - 5, y + (row + 0.5) * cell], row ? `${row}` : `${down}: 0`, LABEL_SIZE, "soft", "end"));
  }
  const every = Math.ceil((`${columns}`.length * DIGIT + 8) / cell);
  for (const column of indices(columns).filter((column) => (column % perBand) % every === 0)) {
    const [x, y] = corner(column, 0);
    labels.push(label([x + cell / 2, y - 9], `${column}`, LABEL_SIZE, "soft"));
  }
  labels.push(label([LEFT - 9, TOP - 9], `${across}:`, LABEL_SIZE, "soft", "end"));

  // The two blocks differ in shape too, since a small cell does not show which side a mark is on.
  const mark = (qudit: number, radius: number): string => {
    const [i, j] = cellOf(qudit);
    const [left, top] = isTurned ? corner(j, i) : corner(i, j);
    const [x, y] = [left + cell * (isRight(qudit) ? 0.73 : 0.27), top + cell / 2];
    const side = 1.8 * radius;
    return isRight(qudit) ? box(x - side / 2, y - side / 2, side, side) : circle([x, y], radius);
  };
  if (cell >= 12) for (const qudit of indices(2 * l * m)) layers.add(mark(qudit, cell * 0.08), { fill: "faint" });
  for (const [qudit, factor] of operator) layers.add(mark(qudit, Math.max(2, cell * 0.2)), { fill: colourOf(factor) });

  const places = [...operator.keys()].map(
    (qudit) => `${isRight(qudit) ? "right" : "left"} (${cellOf(qudit).join(", ")})`,
  );
  return {
    width: Math.ceil(LEFT + perBand * cell + 8),
    height: Math.ceil(Math.ceil(columns / perBand) * bandHeight + 3),
    description: `An operator of weight ${operator.size} on a torus of ${l} by ${m} cells. Its blocks and cells are ${listed(places)}.`,
    paths: layers.paths,
    labels,
  };
}

/** A check with its number, and those of the operator's qudits that it acts on. */
interface Touched {
  index: number;
  check: Operator;
  qudits: number[];
}

/**
 * The operator's qudits and the checks that act on them, in the order of a walk from qudit to check to qudit. It starts
 * at a qudit with the fewest checks, so that a chain is walked from one end.
 */
function walk(operator: Operator, checks: readonly Operator[]): { columns: number[]; rows: Touched[] } {
  const checksAt = new Map([...operator.keys()].map((qudit) => [qudit, [] as Touched[]]));
  checks.forEach((check, index) => {
    const touched = { index, check, qudits: [...check.keys()].filter((qudit) => operator.has(qudit)) };
    for (const qudit of touched.qudits) checksAt.get(qudit)?.push(touched);
  });

  const [columns, rows] = [new Set<number>(), new Set<Touched>()];
  const stack = [...checksAt].sort(([i, a], [j, b]) => b.length - a.length || j - i).map(([qudit]) => qudit);
  for (let qudit = stack.pop(); qudit !== undefined; qudit = stack.pop()) {
    if (columns.has(qudit)) continue;
    columns.add(qudit);
    for (const touched of checksAt.get(qudit) ?? []) {
      if (!rows.has(touched)) stack.push(...touched.qudits);
      rows.add(touched);
    }
  }
  return { columns: [...columns], rows: [...rows] };
}

/** The columns of the check matrix at the operator's qudits, without the rows that are zero there. */
export function checksScene(
  operator: Operator,
  checks: readonly Operator[],
  width: number,
  nameOf: (factor: Factor) => string,
): Scene {
  const all = walk(operator, checks);
  const [columns, rows] = [all.columns.slice(0, MOST_COLUMNS), all.rows.slice(0, MOST_ROWS)];
  const across = Math.min(44, (width - LEFT - 12) / columns.length);
  const down = Math.min(30, (HEIGHT - 30) / rows.length);
  const x = new Map(columns.map((qudit, i) => [qudit, LEFT + (i + 0.5) * across]));
  const [head, top] = [TOP + 12, TOP + 32];
  const bottom = top + rows.length * down;
  const [layers, labels] = [new Layers(), [] as Label[]];

  const entry = (at: Point, factor: Factor, radius: number, isOfCheck: boolean): void => {
    const shape = isOfCheck ? box(at[0] - radius, at[1] - radius, 2 * radius, 2 * radius) : circle(at, radius);
    const colour = colourOf(factor);
    if (radius < 7) return layers.add(shape, { fill: colour });
    layers.add(shape, { fill: "paper", stroke: colour, width: 1.5 });
    const name = nameOf(factor);
    labels.push(label(at, name, radius * Math.min(1.3, 3 / name.length), colour));
  };

  // Lines come first, so that the entries cover them.
  for (const at of x.values())
    layers.add(line([at, head], [at, bottom]), { stroke: "faint", width: across < 6 ? 0.4 : 1 });
  const placed = rows.map(({ index, check, qudits }, i) => {
    const y = top + (i + 0.5) * down;
    const shown = qudits.filter((qudit) => x.has(qudit));
    const places = shown.map((qudit) => x.get(qudit) ?? 0);
    if (shown.length > 1) layers.add(line([Math.min(...places), y], [Math.max(...places), y]), { stroke: "soft" });
    if (i % Math.ceil(LABEL_SIZE / down) === 0)
      labels.push(label([LEFT - 5, y], `${index}`, LABEL_SIZE, "soft", "end"));
    return shown.map((qudit, j) => ({ at: [places[j] ?? 0, y] as const, factor: check.get(qudit) ?? [0, 0] }));
  });
  const half = Math.max(1, Math.min(10, 0.4 * across, 0.4 * down));
  for (const { at, factor } of placed.flat()) entry(at, factor, half, true);

  const every = Math.ceil((`${Math.max(...columns)}`.length * DIGIT + 5) / across);
  columns.forEach((qudit, i) => {
    const at = x.get(qudit) ?? 0;
    entry([at, head], operator.get(qudit) ?? [0, 0], Math.max(1, Math.min(10, 0.42 * across)), false);
    if (i % every === 0) labels.push(label([at, TOP - 9], `${qudit}`, LABEL_SIZE, "ink"));
  });
  labels.push(label([LEFT - 5, top - 9], "check", LABEL_SIZE, "soft", "end"));

  const isCut = rows.length < all.rows.length || columns.length < all.columns.length;
  const cut = `the first ${rows.length} of ${all.rows.length} checks, and ${columns.length} of ${operator.size} columns`;
  if (isCut) labels.push(label([LEFT, bottom + 10], cut, LABEL_SIZE, "soft", "start"));
  const meetings = all.rows
    .slice(0, LISTED + 1)
    .map(({ index, qudits }) => `${index} at ${qudits.slice(0, 8).join(" ")}${qudits.length > 8 ? " …" : ""}`);
  return {
    width: Math.ceil(LEFT + columns.length * across + 12),
    height: Math.ceil(bottom + (isCut ? 20 : 4)),
    description: `An operator of weight ${operator.size}, which ${all.rows.length} checks meet${rows.length ? ": " : ""}${listed(meetings)}.`,
    paths: layers.paths,
    labels,
  };
}
