/** A map by length and dimension, on which each kind of cell has its mark. */
import { cellPlot } from "./plots.js";
import type { Path, Scene } from "./scene.js";

export interface Mark {
  name: string;
  paint: Omit<Path, "d">;
}

/** Each cell starts with its n and k. */
export type Cells = readonly (readonly number[])[];

export interface Extent {
  n: readonly [number, number];
  k: readonly [number, number];
}

export const cellOf = ({ n, k }: { n: number; k: number }): number[] => [n, k];

/** Later marks cover earlier ones. */
export function cellMap(subject: string, extent: Extent, marked: [Mark, Cells][], width: number): Scene {
  const isWithin = (value: number, [from, to]: Extent["n"]): boolean => value >= from && value <= to;
  const plot = cellPlot(extent.n, extent.k, width);
  for (const [{ paint }, cells] of marked)
    for (const [n = 0, k = 0] of cells) if (isWithin(n, extent.n) && isWithin(k, extent.k)) plot.square(n, k, paint);

  const counts = marked.map(([{ name }, cells]) => `${name}: ${cells.length}`);
  return plot.scene(`${subject} by length and dimension. The numbers of cells are ${counts.join(", ")}.`);
}
