// The native command, as a user installs and runs it.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { createCalculator } from "constacyclic";
import { cache, output, run } from "../../scripts/lib/shell.js";
import { needing, parallel } from "../../scripts/lib/system.js";
import { COMMAND, command } from "../support/command.js";
import { cases, HARD_CODE, LONG_PROOF, scratch, seeded } from "../support/common.js";
import { examples } from "../support/guide.js";
import { snapshot } from "../support/snapshot.js";

const calc = await createCalculator({ workers: 1 });
after(() => calc.close());

const flags = (inputs) => Object.entries(inputs).flatMap(([name, value]) => [`--${name}`, `${value}`]);
const LONG = ["distance", ...flags(LONG_PROOF.code)];

test("it installs with cargo from a git URL", () => {
  const folder = scratch();
  // Without the optimiser, which changes nothing here but the time.
  const quickly = ["--debug", "--config=profile.dev.opt-level=0", "--config=profile.dev.debug=false"];
  const places = ["--root", folder, "--target-dir", join(cache, "command-test")];
  run("cargo", ["install", "--quiet", "--locked", "--features=cli", "--git", snapshot(), ...quickly, ...places]);
  const text = output(join(folder, "bin", "constacyclic"), ["distance", "-q", "2", "-n", "23", "--zeros", "1"]);
  assert.match(text, /^distance +d = 7$/m);
});

test("code, compare and classes give what the JavaScript API gives", async () => {
  const json = (...args) => JSON.parse(command(scratch(), [...args, "--json"]).stdout);
  for (const code of [
    { q: 4, n: 17, h: "11A11" },
    { q: 3, m: "4, 2", a: -1, blocks: "x + 1, -1" },
  ])
    assert.deepEqual(json("code", "--matrices", ...flags(code)), {
      ...(await calc.code(code)),
      ...(await calc.matrices(code)),
    });

  const pair = { q: 5, n: 68, a: 3, g1: "11434131132402021", g2: "14424434122103031" };
  assert.deepEqual(json("compare", ...flags(pair)), await calc.compare(pair));
  for (const exact of [false, true]) {
    const flag = exact ? ["--exact"] : [];
    assert.deepEqual(json("classes", "-q3", "-n8", ...flag), await calc.partition({ q: 3, n: 8, exact }));
    const stopped = command(scratch(), ["classes", "-q256", "-n255", "-k5", "--seconds", "0", ...flag]);
    assert.deepEqual(
      [stopped.status, /at least \d+ .*classes; the listing was stopped/.test(stopped.stdout)],
      [3, true],
    );
  }
});

test("matrices are compared, and groups found, as in the JavaScript API", async () => {
  const json = (...args) => JSON.parse(command(scratch(), [...args, "--json"]).stdout);
  const pair = { q: 3, matrix1: "10111;01120", matrix2: "11021;10112", kind: "permutation" };
  assert.deepEqual(json("compare", ...flags(pair)), await calc.compare(pair));
  const golay = { q: 3, n: 11, zeros: "1" };
  assert.deepEqual(json("automorphisms", ...flags(golay)), await calc.automorphisms(golay));
  assert.match(command(scratch(), ["automorphisms", ...flags(golay)]).stdout, /monomial +15840 = 2\^5 · 3\^2 · 5 · 11/);
});

test("quantum gives what the JavaScript API gives, and its shards merge with one from wasm", async () => {
  const cwd = scratch();
  const json = (...args) => JSON.parse(command(cwd, [...args, "--json"]).stdout);
  const pair = { q: 2, n: 31, zeros: "1", subcode: "zeros = 1, 3, 5" };
  const native = json("quantum", "--stabiliser", ...flags(pair));
  const wasm = { ...(await calc.quantum(pair)), stabiliser: await calc.stabiliser(pair) };
  for (const name of Object.keys(wasm).filter((name) => !["elapsed", "saved", "remarks"].includes(name)))
    assert.deepEqual(native[name], wasm[name], name);

  const code = { q: 2, n: 103, zeros: "1" };
  command(cwd, ["quantum", ...flags(code), "--shard", "0/2", "--save", "0.json"]);
  const shard = await calc.quantum({ ...code, shard: { index: 1, count: 2 } });
  writeFileSync(join(cwd, "1.json"), JSON.stringify(shard.saved));
  assert.equal(command(cwd, ["merge", "0.json"]).status, 3);
  const { n, k, lower, pure } = json("merge", "0.json", "1.json");
  assert.deepEqual([n, k, lower, pure], [103, 1, 19, true]);
  assert.match(command(cwd, ["distance", "--resume", "0.json"]).stderr, /proof of a quantum distance/);

  for (const format of ["hx", "hz"])
    writeFileSync(
      join(cwd, `${format}.mtx`),
      await calc.export({ q: 2, torus: [3, 3], blocks: "1 + x, 1 + y", format }),
    );
  for (const example of command(cwd, ["quantum", "--help"]).stdout.match(/^ {2}constacyclic .*$/gm)) {
    const { status, stderr } = spawnSync("sh", ["-c", example.replace("constacyclic", '"$0"'), COMMAND], { cwd });
    assert.equal(status, 0, `${example}: ${stderr}`);
  }
});

test("the examples of --help run", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "matrix.txt"), Buffer.from("\ufeff1 0 1\r\n0 1 1\r\n", "utf16le"));
  // The hunt ends once it has an MDS code for this one cell.
  writeFileSync(join(cwd, "Tables.html"), '<A title="n=8, k=4" HREF="BKLC.php?q=7&n=8&k=4">4-5</A>');
  const help = command(cwd, ["--help"]).stdout + command(cwd, ["distance", "--help"]).stdout;
  const examples = help.match(/^ {2}constacyclic (?!merge).*$/gm);
  assert.equal(examples.length, 10);
  for (const example of examples) {
    const { status, stderr } = spawnSync("sh", ["-c", example.replace("constacyclic", '"$0"'), COMMAND], { cwd });
    assert.equal(status, 0, `${example}: ${stderr}`);
  }
});

test("each kernel of this machine proves the reference codes", () => {
  const cwd = scratch();
  const [, names] = /this processor has (.*)/.exec(command(cwd, ["distance", "--kernel", "none"]).stderr);
  for (const kernel of names.split(", ")) {
    for (const { q, m, a, blocks, k, d } of cases("quasi-twisted")) {
      const code = { q, m, a, blocks, k, d };
      const found = command(cwd, ["distance", "--json", "--kernel", kernel, "--input", "-"], JSON.stringify(code));
      assert.deepEqual([found.kernel, found.k, found.lower, found.upper], [kernel, code.k, code.d, code.d]);
    }
  }
  assert.deepEqual(readdirSync(cwd), []);
});

test("a refusal names its cause, and harms no file", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "notes.json"), "my notes");
  command(cwd, ["distance", "-q2", "-n7", "-g1101", "--save", "hamming.json"]);
  const before = readFileSync(join(cwd, "hamming.json"), "utf8");
  for (const [args, status, message] of [
    [["code", "-q2", "-n7", "-g", "x^3+x+"], 1, /--g, at place 7: /],
    [["code", "-q6", "-n7", "-g1"], 1, /not a prime power/],
    [["code", "-q2", "--matrix", "@none.txt"], 1, /none\.txt: /],
    [["code", "-q2", "--matrix", "notes.json"], 1, /write @notes\.json/],
    [["distance", "--resume", "notes.json"], 1, /no saved proof/],
    [["distance", "--input", "hamming.json"], 1, /--resume/],
    [[...LONG, "--save", "notes.json"], 1, /no saved proof/],
    [[...LONG, "--save", "hamming.json"], 1, /another proof/],
    [[...LONG, "--save", "no/folder.json"], 1, /no\/folder\.json: /],
    [[...LONG, "--shard", "4/4"], 1, /--shard: .*index/],
    [[...LONG, "--memory", "5M"], 1, /needs at least \d+M/],
    [[...LONG, "--threads", "0"], 2, /--threads/],
    [["merge", "hamming.json", "notes.json"], 1, /notes\.json: /],
  ]) {
    const found = command(cwd, args);
    assert.deepEqual([found.status, found.stdout], [status, ""], args.join(" "));
    assert.match(found.stderr, message);
  }
  assert.equal(command(cwd, ["code", "--json", "-q2", "-n7", "-g111"]).error.code, "not-divisor");
  const kept = readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "utf8"));
  assert.deepEqual(kept, [before, "my notes"]);
});

for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143 })) {
  test(`${signal} leaves a checkpoint that the page's engine goes on from`, async () => {
    const cwd = scratch();
    const child = spawn(COMMAND, ["distance", ...flags(HARD_CODE), "--checkpoint-every", "0.2"], { cwd });
    const file = join(cwd, "proof-q2-n1031-k516.json");
    while (!existsSync(file)) await sleep(20);
    const spent = async () => (await calc.mergeProofs({ proofs: [readFileSync(file, "utf8")] })).spent;
    const early = await spent();
    child.kill(signal);

    const [text, [code]] = await Promise.all([child.stdout.toArray(), once(child, "exit")]);
    assert.match(text.join(""), /≤ d ≤.*--resume goes on/s);
    assert.deepEqual([code, readdirSync(cwd).length, (await spent()) >= early], [status, 1, true]);
  });
}

test("a proof killed outright at random points equals the whole", async () => {
  const cwd = scratch();
  const args = [...LONG, "--threads", "1", "--save", "proof.json", "--checkpoint-every", "0", "--json"];
  const random = seeded(7);
  let kills = 0;
  for (; ; kills++) {
    const child = spawn(COMMAND, args, { cwd, stdio: "ignore" });
    const timer = setTimeout(() => child.kill("SIGKILL"), 20 + random(100) * 1.6 ** kills);
    const [code, signal] = await once(child, "exit");
    clearTimeout(timer);
    if (code === 0) break;
    assert.equal(signal, "SIGKILL");
  }
  const { lower, upper, status } = command(cwd, ["merge", "proof.json", "--json"]);
  assert.deepEqual([lower, upper, status, kills > 1], [LONG_PROOF.d, LONG_PROOF.d, 0, true]);
});

test("shards from GNU parallel and from wasm merge into the whole", needing(parallel), async () => {
  const cwd = scratch();
  const each = ["-q", COMMAND, ...LONG, "--threads", "1", "--shard", "{}/4", "--save", "shard-{}.json"];
  assert.notEqual(
    output(parallel(), [...each, ":::", "0", "1", "2"], { cwd, env: { ...process.env, PARALLEL_HOME: scratch() } }),
    null,
  );
  const partial = command(cwd, ["merge", ...readdirSync(cwd), "shard-0.json", "--json", "--save", "joined.json"]);
  assert.deepEqual(partial.remarks, ["shard-0.json repeats shard 0 of 4", "shard 3 of 4 is missing"]);
  assert.ok(partial.status === 3 && partial.lower < LONG_PROOF.d);

  const { saved } = await calc.distance({ ...LONG_PROOF.code, shard: { index: 3, count: 4 } });
  writeFileSync(join(cwd, "shard-3.json"), JSON.stringify(saved));
  const whole = command(cwd, ["merge", "joined.json", "shard-3.json", "--json"]);
  assert.deepEqual([whole.status, whole.lower, whole.upper, whole.remarks], [0, LONG_PROOF.d, LONG_PROOF.d, []]);
});

test("little memory takes fewer threads and smaller tables, and gives the same answer", () => {
  const { lower, threads } = command(scratch(), [...LONG, "--json", "--threads", "8", "--memory", "40M"]);
  assert.deepEqual([lower, threads], [LONG_PROOF.d, 1]);
});

test("the guide's command proves the distance that the guide shows", () => {
  const [line] = examples("sh");
  const script = line.replace("constacyclic", `"${COMMAND}" --json`);
  const { lower, upper } = JSON.parse(output("sh", ["-c", script], { cwd: scratch() }));
  assert.deepEqual([lower, upper], [19, 19]);
});
