// The worker is bundled first, since every other bundle carries its text.
import { join } from "node:path";

const root = import.meta.dirname;

function bundle(name, entry, filename, extra = {}) {
  return {
    name,
    mode: "production",
    context: root,
    entry: `./www/${entry}.ts`,
    dependencies: name === "worker" ? [] : ["worker"],
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: {
      rules: [
        { resourceQuery: /text/, type: "asset/source" },
        { test: /\.ts$/, loader: "ts-loader", options: { transpileOnly: true, compilerOptions: { module: "ES2022", moduleResolution: "bundler" } } },
      ],
    },
    performance: false,
    ...extra,
    output: { path: root, filename, ...extra.output },
  };
}

const library = { experiments: { outputModule: true }, output: { module: true, library: { type: "module" } } };

export default [
  bundle("worker", "engine/worker", "www/engine/generated/worker.js"),
  bundle("browser", "engine/index", "dist/constacyclic.js", library),
  bundle("node", "engine/node", "dist/constacyclic-node.js", { ...library, target: "node20" }),
  bundle("widget", "widget/index", "dist/constacyclic-widget.js"),
  bundle("page", "page/index", "www/engine/generated/page.js"),
];
