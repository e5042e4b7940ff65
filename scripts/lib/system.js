// Programs that come from the operating system's packages, and Sage's wheels.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cache, output, run, which } from "./shell.js";

const isRoot = process.getuid?.() === 0;

/** Installs the missing ones among these Debian packages, or says how to. */
export function debianPackages(purpose, packages) {
  const missing = packages.filter((name) => !output("dpkg-query", ["-Wf", "${Status}", name])?.endsWith(" installed"));
  if (missing.length === 0) return;
  const install = ["install", "-y", "--no-install-recommends", ...missing];
  if (!isRoot || !which("apt-get")) {
    throw new Error(`${purpose} is missing. On Debian, run this and try again:\n  sudo apt-get ${install.join(" ")}`);
  }
  console.error(`Installing ${purpose}: ${missing.join(" ")}`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  run("apt-get", ["update"], options);
  run("apt-get", install, options);
}

function program(purpose, setting, names, packages) {
  const find = () => process.env[setting] ?? which(...names);
  if (!find()) debianPackages(`${purpose} (or set ${setting} to its path)`, packages);
  return find();
}

export const chromium = () =>
  program("Chromium", "CHROMIUM", ["chromium", "chromium-browser", "google-chrome"], ["chromium"]);
export const chromedriver = () => program("ChromeDriver", "CHROMEDRIVER", ["chromedriver"], ["chromium-driver"]);
export const firefox = () => program("Firefox", "FIREFOX", ["firefox-esr", "firefox"], ["firefox-esr"]);
export const parallel = () => program("GNU parallel", "GNU_PARALLEL", ["parallel"], ["parallel"]);

/** GAP with its coding-theory package GUAVA. */
export function gap() {
  if (process.env.GAP) return process.env.GAP;
  debianPackages("GAP with GUAVA (or set GAP to its path)", ["gap-core", "gap-guava", "gap-guava-bin"]);
  return which("gap");
}

/** A file of the GUAVA packages, by the end of its path. */
export function guavaFile(ending) {
  debianPackages("GUAVA", ["gap-core", "gap-guava", "gap-guava-bin"]);
  return output("dpkg", ["-L", "gap-guava", "gap-guava-bin"])
    .split("\n")
    .find((path) => path.endsWith(ending));
}

const SAGE_PARTS = ["modules", "gap", "groups", "pari", "ntl", "flint", "repl", "combinat", "graphs", "linbox"];

/** A Python that can import Sage's coding theory. */
export function sagePython() {
  if (process.env.SAGE_PYTHON) return process.env.SAGE_PYTHON;
  const home = join(cache, "sage");
  const python = join(home, "bin", "python");
  const stamp = join(home, "complete");
  if (!existsSync(stamp)) {
    console.error(`Installing Sage's coding theory (the passagemath wheels) in ${home}`);
    if (output("python3", ["-c", "import ensurepip"]) === null) debianPackages("Python", ["python3-venv"]);
    run("python3", ["-m", "venv", home]);
    const wheels = SAGE_PARTS.map((part) => `passagemath-${part}`);
    run(python, ["-m", "pip", "install", "--quiet", "--only-binary", ":all:", ...wheels]);
    writeFileSync(stamp, "");
  }
  return python;
}
