// Finds or installs what a build needs. Every step does nothing when its result is already there.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { cache, output, prependPath, root, run, runAside, which } from "./shell.js";
import { debianPackages } from "./system.js";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = [
  "rustc-web",
  "cargo-web",
  "rust-web-src",
  "rust-web-llvm",
  "rust-web-clippy",
  "rustfmt-web",
  "lld-22",
];
const WASM_PACK = "0.15.1";

const targetFolder = () => output("rustc", ["--print", "target-libdir", "--target", TARGET]);

function hasTarget() {
  const folder = targetFolder();
  return folder !== null && fs.existsSync(folder) && fs.readdirSync(folder).some((name) => name.startsWith("libstd-"));
}

/** Puts Debian's Rust ahead of rustup's on PATH, and nothing else of /usr/bin. */
function selectDebianRust(links) {
  fs.mkdirSync(links, { recursive: true });
  for (const name of ["cargo", "cargo-clippy", "cargo-fmt", "clippy-driver", "rustc", "rustdoc", "rustfmt"]) {
    const [link, program] = [join(links, name), join("/usr/bin", name)];
    if (fs.existsSync(program) && !fs.existsSync(link)) fs.symlinkSync(program, link);
  }
  prependPath(links);
}

/** Compiles the standard library for wasm from Debian's sources, into Debian's sysroot. */
function buildStandardLibrary() {
  console.error("Building Rust's standard library for WebAssembly, once");
  const crate = join(cache, "empty-crate");
  fs.rmSync(crate, { recursive: true, force: true });
  fs.mkdirSync(join(crate, "src"), { recursive: true });
  fs.writeFileSync(join(crate, "src", "lib.rs"), "");
  fs.writeFileSync(
    join(crate, "Cargo.toml"),
    '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n[profile.release]\npanic = "abort"\n',
  );
  const flags = { RUSTC_BOOTSTRAP: "1", RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" };
  const build = [
    "build",
    "--release",
    "--target",
    TARGET,
    "--target-dir",
    "target",
    "-Zbuild-std=std,panic_abort,test",
  ];
  run("cargo", build, { cwd: crate, env: { ...process.env, ...flags } });
  const built = join(crate, "target", TARGET, "release", "deps");
  const folder = targetFolder();
  const names = fs.readdirSync(built).filter((name) => /\.(rlib|rmeta)$/.test(name) && !name.startsWith("libempty"));
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (const name of names) fs.copyFileSync(join(built, name), join(folder, name));
  } catch (cause) {
    const command = `sudo mkdir -p ${folder} && sudo cp ${built}/*.rlib ${built}/*.rmeta ${folder}`;
    throw new Error(`Cannot write to ${folder}. Run this and try again:\n  ${command}`, { cause });
  }
}

/** Leaves a Rust with the wasm target first on PATH. */
export function rust() {
  if (hasTarget()) return;
  const links = join(cache, "debian-rust");
  if (!fs.existsSync(links) && which("rustup")) {
    console.error(`Trying: rustup target add ${TARGET}`);
    if (output("rustup", ["target", "add", TARGET], { timeout: 300_000 }) !== null && hasTarget()) return;
  }
  debianPackages(`Rust with the target ${TARGET}`, DEBIAN_RUST, `get rustup, and run: rustup target add ${TARGET}`);
  selectDebianRust(links);
  if (!hasTarget()) buildStandardLibrary();
}

/** Installs a tool unless PATH has it. Each runs for about a second, so compiling it without the optimiser is quicker. */
async function cargoTool(program, crate, version, flags) {
  const isThere = () => output(program, ["--version"])?.split(" ")[1] === version;
  const tools = join(cache, "tools");
  if (isThere()) return;
  prependPath(join(tools, "bin"));
  if (isThere()) return;
  console.error(`Installing ${crate} ${version} in ${tools}; this takes a minute or two, once`);
  await runAside("cargo", ["install", "--debug", "--root", tools, ...flags, `${crate}@${version}`], {
    env: { ...process.env, CARGO_PROFILE_DEV_DEBUG: "false", CARGO_INCREMENTAL: "0" },
  });
}

export function wasmBindgen() {
  const [, version] = /^wasm-bindgen = "=(.+)"/m.exec(fs.readFileSync(join(root, "Cargo.toml"), "utf8"));
  // Not --locked: that crate's lock file names a release that no longer resolves.
  // Its default feature is TLS, a large C library that only a remote WebDriver needs.
  return cargoTool("wasm-bindgen", "wasm-bindgen-cli", version, ["--no-default-features"]);
}

export function wasmPack() {
  return cargoTool("wasm-pack", "wasm-pack", WASM_PACK, ["--locked"]);
}

export function nodeModules() {
  const lock = createHash("sha256")
    .update(fs.readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  const stamp = join(root, "node_modules", ".installed");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === lock) return;
  // As `prepare`, this runs inside an install, which has just put the packages in place.
  if (process.env.npm_lifecycle_event === "prepare" && fs.existsSync(join(root, "node_modules", "webpack"))) return;
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  fs.writeFileSync(stamp, lock);
}
