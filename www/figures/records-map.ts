/** Records by length and dimension, and how each fares against a newer table. */
import { cellMap, cellOf, type Cells, type Mark } from "./cell-map.js";
import type { Scene } from "./scene.js";

/** A cell of a table with 256 lengths is smaller than a pixel on a phone, so each has an outline in its own colour. */
export const RECORD_MARKS = {
  unlisted: { name: "no entry", paint: { fill: "c0", stroke: "c0", opacity: 0.5 } },
  overtaken: { name: "reached by the table", paint: { fill: "soft", stroke: "soft", opacity: 0.5 } },
  standing: { name: "above the table", paint: { fill: "c1", stroke: "c1", opacity: 1 } },
  chosen: { name: "chosen", paint: { fill: "ink", stroke: "ink", width: 4, opacity: 1 } },
} satisfies Record<string, Mark>;

export type RecordMark = keyof typeof RECORD_MARKS;

/** The axes reach this far past the outermost records. */
const ROOM = 2;

type Size = Record<"n" | "k", number>;

/** The axes span `all` records, so that the map keeps its size whichever of them are drawn. */
export function recordsScene(
  all: readonly Size[],
  records: readonly (Size & { mark: RecordMark })[],
  width: number,
): Scene {
  const span = (values: number[]): [number, number] => [
    Math.max(0, Math.min(...values) - ROOM),
    Math.max(...values) + ROOM,
  ];
  const extent = { n: span(all.map(({ n }) => n)), k: span(all.map(({ k }) => k)) };
  const marked = Object.entries(RECORD_MARKS).map(([name, mark]): [Mark, Cells] => [
    mark,
    records.filter((record) => record.mark === name).map(cellOf),
  ]);
  const occurring = marked.filter(([, cells]) => cells.length > 0);
  return cellMap("The records", extent, occurring, width);
}
