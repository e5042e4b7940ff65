import { unsafeCSS } from "lit";
import { PALETTE } from "../figures/scene.js";
import sheet from "./styles.css?text";

const colours = Object.entries(PALETTE);
const variables = colours.map(([name, [light, dark]]) => `--${name}:light-dark(${light},${dark});`).join("");
const paints = colours
  .map(([name]) => `.fill-${name}{fill:var(--${name})}.stroke-${name}{stroke:var(--${name})}`)
  .join("");

export const styles = unsafeCSS(`${sheet}.root{${variables}}${paints}`);
