// The worker is bundled first, since every other bundle carries its text.

const root = import.meta.dirname;

/** Escapes every character beyond ASCII in the finished bundles. */
function asciiOnly(compiler) {
  const { Compilation, sources } = compiler.webpack;
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  compiler.hooks.thisCompilation.tap("ascii", (compilation) => {
    compilation.hooks.processAssets.tap(
      { name: "ascii", stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE },
      (assets) => {
        for (const name of Object.keys(assets).filter((name) => name.endsWith(".js"))) {
          compilation.updateAsset(
            name,
            new sources.RawSource(
              assets[name]
                .source()
                .toString()
                .replace(/[\u0080-\uffff]/g, escape),
            ),
          );
        }
      },
    );
  });
}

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
        {
          test: /\.ts$/,
          loader: "ts-loader",
          options: { transpileOnly: true, compilerOptions: { module: "ES2022", moduleResolution: "bundler" } },
        },
      ],
    },
    // A host page may declare any encoding, so the scripts must not depend on one.
    plugins: [asciiOnly],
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
  bundle("worker", "engine/worker", "www/engine/generated/worker.js"),
  bundle("browser", "engine/index", "dist/constacyclic.js", library),
  bundle("node", "engine/node", "dist/constacyclic-node.js", { ...library, target: "node20" }),
  bundle("widget", "widget/index", "dist/constacyclic-widget.js"),
  bundle("page", "page/index", "www/engine/generated/page.js"),
];
