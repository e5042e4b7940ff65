// The worker is bundled first, since every other bundle carries its text.
import { noticeComment } from "./scripts/lib/notices.js";

const root = import.meta.dirname;

/** A plugin that rewrites the text of each finished bundle. */
const finishing = (rewrite) => (compiler) => {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.thisCompilation.tap("finishing", (compilation) => {
    const stage = Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
    compilation.hooks.processAssets.tap({ name: "finishing", stage }, (assets) => {
      for (const [name, asset] of Object.entries(assets)) {
        // The minimiser moves notices to a file of their own, which would not travel with a single script.
        if (name.endsWith(".LICENSE.txt")) compilation.deleteAsset(name);
        else compilation.updateAsset(name, new sources.RawSource(rewrite(asset.source().toString())));
      }
    });
  });
};

/** A host page may declare any encoding, so the scripts must not depend on one. */
const inAscii = (script) =>
  script.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

const withEngineNotices = (script) => noticeComment({ hasLit: false }) + script;

/** A server that renders pages imports the widget too. The script is one statement, which does nothing there. */
const forPages = (script) =>
  `${noticeComment({ hasLit: true })}if (typeof customElements !== "undefined" && typeof document !== "undefined")
${script.replace(/^\/\*! For license information.*\n/, "")}`;

function bundle(name, entry, filename, finish, extra = {}) {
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
        {
          test: /\.ts$/,
          loader: "ts-loader",
          options: { transpileOnly: true, compilerOptions: { module: "ES2022", moduleResolution: "bundler" } },
        },
      ],
    },
    plugins: [finishing((script) => inAscii(finish(script)))],
    // With AMD on, webpack drops the imports of any function that is named `define`.
    amd: false,
    performance: false,
    ...extra,
    output: { path: root, filename, ...extra.output },
  };
}

const library = {
  optimization: { minimize: false },
  experiments: { outputModule: true },
  output: { module: true, library: { type: "module" } },
};

export default [
  bundle("worker", "engine/worker", "www/engine/generated/worker.js", String),
  bundle("browser", "engine/index", "dist/constacyclic.js", withEngineNotices, library),
  bundle("node", "engine/node", "dist/constacyclic-node.js", withEngineNotices, { ...library, target: "node20" }),
  bundle("widget", "widget/index", "dist/constacyclic-widget.js", forPages),
  bundle("page", "page/index", "www/engine/generated/page.js", forPages),
  bundle("records", "records/index", "www/engine/generated/records.js", forPages),
];
