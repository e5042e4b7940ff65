/** Where a hunt has been, where it is working, and what it has found, by length and dimension. */
import type { HuntState } from "../engine/public.js";
import { cellMap, cellOf, type Cells, type Mark } from "./cell-map.js";
import type { Scene } from "./scene.js";

/** A cell with this much work, in standard seconds, counts as searched and not only looked at. */
const SEARCHED_SECONDS = 0.1;

/** In the order in which they are drawn. */
export const HUNT_MARKS = {
  seen: { name: "looked at", paint: { fill: "faint", opacity: 0.6 } },
  searched: { name: "searched", paint: { fill: "c0", opacity: 0.35 } },
  working: { name: "working here", paint: { fill: "c0", opacity: 1 } },
  candidate: { name: "candidate", paint: { fill: "c2", opacity: 1 } },
  derived: { name: "follows from a find", paint: { fill: "c1", opacity: 0.45 } },
  proved: { name: "proved", paint: { fill: "c1", opacity: 1, stroke: "ink" } },
} satisfies Record<string, Mark>;

type MarkName = keyof typeof HUNT_MARKS;

function cellsByMark({ cells, working, candidates, codes }: HuntState): Record<MarkName, Cells> {
  return {
    seen: cells.filter(([, , spent]) => spent < SEARCHED_SECONDS),
    searched: cells.filter(([, , spent]) => spent >= SEARCHED_SECONDS),
    working,
    candidate: candidates.map(cellOf),
    derived: codes.flatMap((code) => code.consequences.map(cellOf)),
    proved: codes.map(cellOf),
  };
}

export function huntScene(state: HuntState, width: number): Scene {
  const { n } = state;
  const k = [state.k[0], Math.max(state.k[0], Math.min(state.k[1], n[1]))] as const;
  const marked = Object.entries(cellsByMark(state)).map(([name, cells]): [Mark, Cells] => [
    HUNT_MARKS[name as MarkName],
    cells,
  ]);
  return cellMap("The hunt", { n, k }, marked, width);
}
