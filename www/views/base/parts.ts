/** The parts of a view, among which a widget's `parts` attribute chooses. */

export const CODE_SECTIONS = [
  "summary",
  "polynomials",
  "matrices",
  "decode",
  "distance",
  "quantum",
  "crc",
  "wheel",
  "cosets",
  "automorphisms",
  "weights",
] as const;

/** Every view has `inputs`; `results` stands for all its other parts. */
export const PARTS = [
  "inputs",
  "results",
  ...CODE_SECTIONS,
  "test",
  "map",
  "table",
  "drawing",
  "logicals",
  "stabiliser",
  "export",
] as const;
export type Part = (typeof PARTS)[number];
