// Builds dist/ from the Rust and TypeScript sources.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { apiTypes } from "./api-types.js";
import { docSources, writeDocs } from "./docs.js";
import { calculatorPage, filledPage, recordsPage } from "./pages.js";
import { readRecords } from "./records-files.js";
import { output, root, run, runNode } from "./shell.js";
import { nodeModules, rust, TARGET, wasmBindgen } from "./toolchain.js";

const generated = join(root, "www/engine/generated");
const records = join(root, "records");
export const dist = join(root, "dist");

const FEATURES = ["simd", "bulk-memory", "reference-types", "multivalue", "sign-ext", "nontrapping-float-to-int"];

/** Runs cargo for the wasm target and gives the folder of its output. */
function cargoWasm(args) {
  // Panic messages hold source paths; these should not be the builder's.
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? "", ".cargo");
  const flags = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${home}=cargo`];
  run("cargo", ["build", "--locked", "--profile=web", "--target", TARGET, ...args], {
    env: { ...process.env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
  });
  return join(
    JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version", "1"])).target_directory,
    TARGET,
    "web",
  );
}

/** Skips a step whose inputs are as they were when it last finished. */
async function unlessFresh(name, inputs, product, step) {
  const hash = inputs
    .reduce((sum, path) => sum.update(path).update(fs.readFileSync(path)), createHash("sha256"))
    .digest("hex");
  const stamp = join(generated, `${name}.stamp`);
  if (fs.existsSync(product) && fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === hash) return;
  fs.rmSync(stamp, { force: true });
  await step();
  fs.writeFileSync(stamp, hash);
}

async function packWasm(compiled) {
  const wasm = join(generated, "constacyclic_bg.wasm");
  run("wasm-bindgen", ["--target", "web", "--omit-default-module-path", "--out-dir", generated, compiled]);
  // From -O2 on, wasm-opt inlines more. That gains 4% in speed, and costs 75 kB of the widget's 1 MB.
  // In the order of their names, similar functions lie together and compress better.
  const passes = ["-O1", "--reorder-functions-by-name", "--strip-debug", "--strip-producers"];
  runNode("binaryen/bin/wasm-opt", [...passes, ...FEATURES.map((name) => `--enable-${name}`), wasm, "-o", wasm]);
  // The wasm travels as text within each script, and www/engine/worker.ts unpacks it.
  fs.writeFileSync(join(generated, "wasm.txt"), gzipSync(fs.readFileSync(wasm), { level: 9 }).toString("base64"));
  const loaded = await import(pathToFileURL(join(generated, "constacyclic.js")));
  loaded.initSync({ module: fs.readFileSync(wasm) });
  fs.writeFileSync(join(generated, "api.ts"), apiTypes(JSON.parse(loaded.methods())));
}

async function bundle() {
  const { default: webpack } = await import("webpack");
  const { default: config } = await import("../../webpack.config.js");
  const stats = await promisify(webpack)(config);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

async function writePages() {
  const pages = {
    "index.html": calculatorPage(),
    "lesson.html": filledPage("lesson.html"),
    "records.html": recordsPage(readRecords(records)),
  };
  for (const [name, page] of Object.entries(pages)) fs.writeFileSync(join(dist, name), page);
  fs.cpSync(records, join(dist, "records"), { recursive: true });
  await writeDocs(join(dist, "docs"), filledPage("doc.html"));
}

function writeTypes() {
  const emitted = join(generated, "types");
  runNode("typescript/bin/tsc", ["--declaration", "--emitDeclarationOnly", "--outDir", emitted]);
  fs.renameSync(join(emitted, "engine"), join(dist, "types"));
  fs.rmSync(emitted, { recursive: true });
}

export async function build() {
  nodeModules();
  rust();
  // The last step of our own compilation uses one core, so the tool is compiled beside it.
  const installing = wasmBindgen();
  fs.mkdirSync(generated, { recursive: true });
  const compiled = join(cargoWasm(["--lib"]), "constacyclic.wasm");
  await installing;
  const packing = [
    compiled,
    import.meta.filename,
    join(import.meta.dirname, "api-types.js"),
    join(root, "www/engine/types.ts"),
  ];
  await unlessFresh("wasm", packing, join(generated, "wasm.txt"), () => packWasm(compiled));
  const sources = fs
    .readdirSync(join(root, "www"), { recursive: true })
    .filter((path) => /\.\w+$/.test(path) && !path.includes("generated"));
  const inputs = [
    ...sources.map((path) => join("www", path)),
    "www/engine/generated/wasm.stamp",
    ...docSources(),
    ...fs.readdirSync(records).map((name) => join("records", name)),
    "scripts/lib/docs.js",
    "scripts/lib/pages.js",
    "webpack.config.js",
    "scripts/lib/notices.js",
    "tsconfig.json",
    "package-lock.json",
  ];
  await unlessFresh(
    "dist",
    inputs.map((path) => join(root, path)),
    join(dist, "types/index.d.ts"),
    async () => {
      fs.rmSync(dist, { recursive: true, force: true });
      await bundle();
      await writePages();
      writeTypes();
    },
  );
}
