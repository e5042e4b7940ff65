// Programs that come from the operating system's packages, and Sage's wheels.
import { existsSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { cache, output, run, which } from "./shell.js";

const isRoot = process.getuid?.() === 0;

/** An outside program that is not here and cannot be installed. */
export class Unavailable extends Error {}

/** Runs an installer. If that fails, the program cannot be had. */
function install(purpose, steps) {
  try {
    steps();
  } catch (cause) {
    throw new Unavailable(`${purpose} could not be installed: ${cause.message}`, { cause });
  }
}

/** Installs the missing ones among these Debian packages, or says what to do on this system. */
export function debianPackages(purpose, packages, otherwise) {
  if (!which("apt-get")) throw new Unavailable(`${purpose} is missing: ${otherwise}`);
  const missing = packages.filter((name) => !output("dpkg-query", ["-Wf", "${Status}", name])?.endsWith(" installed"));
  if (missing.length === 0) return;
  const command = ["install", "-y", "--no-install-recommends", ...missing];
  if (!isRoot) throw new Unavailable(`${purpose} is missing: run “sudo apt-get ${command.join(" ")}”, or ${otherwise}`);
  console.error(`Installing ${purpose}: ${missing.join(" ")}`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  install(purpose, () => {
    run("apt-get", ["update"], options);
    run("apt-get", command, options);
  });
}

/** The places outside PATH where macOS and Windows keep an application. */
function applications({ mac = [], windows = [] }) {
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  const within = (folders, paths) =>
    folders.flatMap((folder) => (folder ? paths.map((path) => join(folder, path)) : []));
  return [
    ...within(["/Applications", join(homedir(), "Applications")], mac),
    ...within([PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA], windows),
  ];
}

/** A function that finds a program: by its setting, on PATH, among the applications, or from Debian. */
function program({ purpose, setting, names, packages, isUsable = () => true, ...places }) {
  const candidates = () => [...names.map((name) => which(name)), ...applications(places)];
  const find = () => process.env[setting] || candidates().find((path) => path && existsSync(path) && isUsable(path));
  return () => {
    const advice = `install it, and put it on PATH or set ${setting} to its path`;
    if (!find()) debianPackages(purpose, packages, advice);
    const path = find();
    if (!path) throw new Unavailable(`${purpose} is missing: ${advice}`);
    return path;
  };
}

export const chromium = program({
  purpose: "Chromium or Chrome",
  setting: "CHROMIUM",
  names: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
  mac: ["Google Chrome.app/Contents/MacOS/Google Chrome", "Chromium.app/Contents/MacOS/Chromium"],
  windows: ["Google/Chrome/Application/chrome.exe"],
  packages: ["chromium"],
});

export const chromedriver = program({
  purpose: "ChromeDriver",
  setting: "CHROMEDRIVER",
  names: ["chromedriver"],
  packages: ["chromium-driver"],
});

export const firefox = program({
  purpose: "Firefox",
  setting: "FIREFOX",
  names: ["firefox-esr", "firefox"],
  mac: ["Firefox.app/Contents/MacOS/firefox"],
  windows: ["Mozilla Firefox/firefox.exe"],
  packages: ["firefox-esr"],
});

export const parallel = program({
  purpose: "GNU parallel",
  setting: "GNU_PARALLEL",
  names: ["parallel"],
  // The package moreutils has another program of this name.
  isUsable: (path) => output(path, ["--version"])?.includes("GNU parallel"),
  packages: ["parallel"],
});

const GUAVA = ["gap-core", "gap-guava", "gap-guava-bin"];

/** GAP with its coding-theory package GUAVA. */
export const gap = program({
  purpose: "GAP with GUAVA",
  setting: "GAP",
  names: ["gap"],
  isUsable: (path) => output(path, ["-q", "-b"], { input: 'LoadPackage("guava");' })?.endsWith("true"),
  packages: GUAVA,
});

/** A file of Debian's GUAVA packages, by the end of its path. */
export function guavaFile(ending) {
  debianPackages("Debian's GUAVA", GUAVA, "this benchmark runs on Debian only");
  return output("dpkg", ["-L", "gap-guava", "gap-guava-bin"])
    .split("\n")
    .find((path) => path.endsWith(ending));
}

/** pdfLaTeX, with the packages that the exports name. */
export const latex = program({
  purpose: "LaTeX with TikZ",
  setting: "PDFLATEX",
  names: ["pdflatex"],
  isUsable: (path) => output(join(dirname(path), "kpsewhich"), ["longtable.sty", "tikz.sty"]),
  packages: ["texlive-latex-base", "texlive-pictures"],
});

const SAGE_PARTS = ["modules", "gap", "groups", "pari", "ntl", "flint", "repl", "combinat", "graphs", "linbox"];

/** The Python that an environment variable names, or else one of our own in which pip has installed something. */
function pythonWith(name, variable, pipArguments) {
  if (process.env[variable]) return process.env[variable];
  const home = join(cache, name.toLowerCase());
  const python = join(home, "bin", "python");
  const stamp = join(home, "complete");
  if (existsSync(stamp)) return python;

  if (output("python3", ["-c", "import ensurepip"]) === null)
    debianPackages(
      `Python for ${name}`,
      ["python3-venv"],
      `install Python 3, or set ${variable} to one that has ${name}`,
    );
  console.error(`Installing ${name} from PyPI in ${home}`);
  install(name, () => {
    run("python3", ["-m", "venv", home]);
    run(python, ["-m", "pip", "install", "--quiet", ...pipArguments]);
  });
  writeFileSync(stamp, "");
  return python;
}

/** A Python that can import Sage's coding theory, from the passagemath wheels. */
export const sagePython = () =>
  pythonWith("Sage", "SAGE_PYTHON", ["--only-binary", ":all:", ...SAGE_PARTS.map((part) => `passagemath-${part}`)]);

/** A Python that can import qldpc, and with it Stim and ldpc. */
export const qldpcPython = () => pythonWith("qldpc", "QLDPC_PYTHON", ["--prefer-binary", "qldpc==0.4.1"]);

/** A Python that can run the linter of the benchmark's Python scripts. */
export const ruffPython = () => pythonWith("ruff", "RUFF_PYTHON", ["--only-binary", ":all:", "ruff==0.17.8"]);

/**
 * The options of a test that needs these programs. If one cannot be had, the test is skipped with the reason; but in
 * CI, where every test must run, that is a failure.
 */
export function needing(...programs) {
  try {
    programs.forEach((find) => find());
    return { skip: false };
  } catch (error) {
    const isCi = !["", "0", "false"].includes(process.env.CI ?? "");
    if (isCi || !(error instanceof Unavailable)) throw error;
    return { skip: error.message };
  }
}
