import { unsafeCSS } from "lit";
import { PALETTE } from "../figures/scene.js";
import sheet from "./styles.css?text";

/** Light and dark, for the backgrounds of boxes and the borders of fields. */
const TINTS = { wash: ["#f3f2ee", "#232220"], edge: ["#908c85", "#807b73"] } as const;

const variables = (shade: 0 | 1): string =>
  Object.entries({ ...PALETTE, ...TINTS })
    .map(([name, shades]) => `--${name}:${shades[shade]};`)
    .join("");
const [light, dark] = [variables(0), variables(1)];

// Paper is always light.
const themes = `.root{${light}}
@media screen{.root[data-theme="dark"]{${dark}}}
@media screen and (prefers-color-scheme:dark){.root:not([data-theme="light"]){${dark}}}`;

const paints = Object.keys(PALETTE)
  .map((name) => `.fill-${name}{fill:var(--${name})}.stroke-${name}{stroke:var(--${name})}`)
  .join("");

export const styles = unsafeCSS(sheet + themes + paints);
