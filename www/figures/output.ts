/** A scene on the page, as an SVG file and as TikZ. */
import { html, svg, type TemplateResult } from "lit";
import { escapeMarkup, escapeTex } from "../text/plain.js";
import { type Colour, PALETTE, type Scene } from "./scene.js";

export function toTemplate({ width, height, description, paths, labels }: Scene): TemplateResult {
  return html`<svg
    viewBox="0 0 ${width} ${height}"
    width=${width}
    height=${height}
    role="img"
    aria-label=${description}
  >
    ${paths.map(
      (path) =>
        svg`<path d=${path.d} class="fill-${path.fill ?? "none"} stroke-${path.stroke ?? "none"} ${path.traced ? "traced" : ""}" stroke-width=${path.width ?? 1} opacity=${path.opacity ?? 1} pathLength="1"/>`,
    )}
    ${labels.map(
      ({ at, text, size, colour, anchor }) =>
        svg`<text x=${at[0]} y=${at[1] + size / 3} font-size=${size} text-anchor=${anchor ?? "middle"} class="fill-${colour}">${text}</text>`,
    )}
  </svg>`;
}

const printed = (colour: Colour | undefined): string => (colour ? PALETTE[colour][0] : "none");

export function toSvg({ width, height, description, paths, labels }: Scene): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="serif">`,
    `<title>${escapeMarkup(description)}</title>`,
    ...paths.map(
      (p) =>
        `<path d="${p.d}" fill="${printed(p.fill)}" stroke="${printed(p.stroke)}" stroke-width="${p.width ?? 1}" opacity="${p.opacity ?? 1}"/>`,
    ),
    ...labels.map(
      ({ at, text, size, colour, anchor }) =>
        `<text x="${at[0].toFixed(1)}" y="${(at[1] + size / 3).toFixed(1)}" font-size="${size}" text-anchor="${anchor ?? "middle"}" fill="${printed(colour)}">${escapeMarkup(text)}</text>`,
    ),
    "</svg>\n",
  ].join("\n");
}

/** The picture's width on paper, in points. */
const TIKZ_WIDTH = 340;

function tikzPath(d: string): string {
  return d.replace(/([MLCZ])([^MLCZ]*)/g, (_, command: string, numbers: string) => {
    const [a, b, c] = numbers.match(/\S+ \S+/g)?.map((point) => `(${point.replace(" ", ",")})`) ?? [];
    return { M: `\n  ${a}`, L: ` -- ${a}`, C: ` .. controls ${a} and ${b} .. ${c}` }[command] ?? " -- cycle";
  });
}

export function toTikz({ width, description, paths, labels }: Scene): string {
  const scale = Math.min(0.75, TIKZ_WIDTH / width);
  const points = (pixels: number): string => `${(pixels * scale).toFixed(2)}pt`;
  const paint = (key: string, colour: Colour | undefined): string => `${key}=${colour ? `cc${colour}` : "none"}`;
  return [
    `% ${description.replace(/\s+/g, " ")}`,
    `\\begin{tikzpicture}[x=${points(1)}, y=-${points(1)}]`,
    ...Object.entries(PALETTE).map(
      ([name, [light]]) => `\\definecolor{cc${name}}{HTML}{${light.slice(1).toUpperCase()}}`,
    ),
    ...paths.map(
      (p) =>
        `\\path[${paint("fill", p.fill)}, ${paint("draw", p.stroke)}, line width=${points(p.width ?? 1)}, opacity=${p.opacity ?? 1}]${tikzPath(p.d)};`,
    ),
    ...labels.map(({ at, text, size, colour, anchor }) => {
      const options = `inner sep=0, text=cc${colour}, anchor=${anchor ? { start: "west", end: "east" }[anchor] : "center"}, scale=${((size * scale) / 10).toFixed(2)}`;
      return `\\node[${options}] at (${at[0].toFixed(1)},${at[1].toFixed(1)}) {${escapeTex(text)}};`;
    }),
    "\\end{tikzpicture}\n",
  ].join("\n");
}
