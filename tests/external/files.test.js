// The command never loses work, or a file that was there before it.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND, command } from "../support/command.js";
import { HARD_CODE, scratch } from "../support/common.js";

const HUNT = ["hunt", "-q", "3", "--table", "table.csv", "--kinds", "constacyclic", "-j", "1"];
const ENDLESS_HUNT = ["hunt", "-q", "7", "--table", "endless.csv", "-j", "1", "--checkpoint-every", "0"];
const ENDLESS_PROOF = ["distance", "-q2", `-n${HARD_CODE.n}`, "--zeros", "1", "-j", "1", "--checkpoint-every", "0"];
const HAMMING = ["distance", "-q2", "-n7", "-g1101"];

/** A folder with two tables. The short hunt finds [11, 6, 5] and [13, 3, 9]. */
function folder() {
  const cwd = scratch();
  const path = (name) => join(cwd, name);
  const text = (name) => fs.readFileSync(path(name), "utf8");
  fs.writeFileSync(path("table.csv"), "11,6,4\n13,3,8\n");
  fs.writeFileSync(path("endless.csv"), "60,10,38\n");
  return {
    cwd,
    path,
    text,
    json: (name) => JSON.parse(text(name)),
    run: (...args) => command(cwd, args.flat()),
    /** Starts the command, and waits until it has written a file. */
    async start(t, args, file, before = []) {
      const [program, ...rest] = [...before, COMMAND, ...args];
      const child = spawn(program, rest, { cwd, stdio: "ignore" });
      const exit = once(child, "exit");
      t.after(() => child.kill("SIGKILL"));
      while (file && !fs.existsSync(path(file))) {
        assert.equal(child.exitCode, null);
        await sleep(10);
      }
      return { child, stop: async (signal = "SIGTERM") => (child.kill(signal), (await exit)[0]) };
    },
  };
}

const sizes = ({ codes }) => codes.map(({ n, k, lower }) => [n, k, lower]);
const FINDS = [
  [11, 6, 5],
  [13, 3, 9],
];

test("an export of other codes is left as it is", () => {
  const { run, path, text } = folder();
  const records = fs.readFileSync("records/q5.json", "utf8");
  fs.writeFileSync(path("finds.json"), records);
  run(HUNT, "--save", "hunt.json");
  for (const args of [
    [HUNT, "--export", "finds.json"],
    ["verify", "hunt.json", "--save", "finds.json"],
  ]) {
    const { status, stderr } = run(...args);
    assert.deepEqual([status, /holds other codes.*left as it is/.test(stderr), text("finds.json")], [1, true, records]);
  }
});

test("a later export keeps the notes of verify, and the finds that its table lacks", () => {
  const { run, path, json } = folder();
  const hunt = [HUNT, "--save", "hunt.json", "--export", "finds.json"];
  run(...hunt);
  assert.equal(run("verify", "finds.json", "--save", "finds.json").status, 0);
  const verified = json("finds.json");
  assert.deepEqual([sizes(verified), verified.codes.every((code) => code.verified)], [FINDS, true]);

  assert.equal(run(...hunt).status, 0);
  assert.deepEqual(json("finds.json"), verified);
  fs.writeFileSync(path("table.csv"), "11,6,4\n");
  assert.match(run(...hunt).stdout, /have no entry in this table: 1/);
  assert.deepEqual(json("finds.json"), verified);

  assert.deepEqual(run("verify", "hunt.json", "--save", "other.json", "--json").codes.length, 1);
  assert.deepEqual(run("verify", "hunt.json", "--save", "other.json", "--skip-verified", "--json").codes, []);
});

test("the export is not the checkpoint under another name", () => {
  const { run, path, text } = folder();
  run(HUNT, "--save", "h.json");
  const before = text("h.json");
  fs.symlinkSync("h.json", path("link.json"));
  for (const name of ["./h.json", path("h.json"), "link.json"])
    assert.match(run(HUNT, "--save", "h.json", "--export", name).stderr, /another file than the hunt itself/);
  assert.match(run(HUNT, "--save", "new.json", "--export", "./new.json").stderr, /another file than the hunt itself/);
  assert.equal(text("h.json"), before);
});

test("two runs in one folder take a file each", async (t) => {
  const { cwd, start } = folder();
  const files = () => fs.readdirSync(cwd).filter((name) => !name.endsWith(".csv"));
  const runs = await Promise.all(
    [ENDLESS_HUNT, ENDLESS_HUNT, ENDLESS_PROOF, ENDLESS_PROOF].map((args) => start(t, args)),
  );
  const expected = ["hunt-q7-2.json", "hunt-q7.json", "proof-q2-n1031-k516-2.json", "proof-q2-n1031-k516.json"];
  while (!expected.every((name) => files().includes(name))) {
    assert.ok(runs.every(({ child }) => child.exitCode === null));
    await sleep(10);
  }
  await Promise.all(runs.map(({ stop }) => stop()));
  assert.deepEqual(files().sort(), expected);
});

test("a file in use is refused, and is free again once its run is killed", async (t) => {
  const { run, start } = folder();
  for (const [args, file] of [
    [ENDLESS_HUNT, "h.json"],
    [ENDLESS_PROOF, "p.json"],
  ]) {
    const { stop } = await start(t, [...args, "--save", file], file);
    for (const again of [
      [args, "--save", `./${file}`],
      [args[0], "--resume", file],
      ["merge", file, "--save", file],
    ])
      assert.match(run(...again).stderr, /another run is writing this file/);
    await stop("SIGKILL");
    assert.match(run(args[0], "--resume", file, "--seconds", "0").stdout, /^saved +[hp]\.json/m);
  }
});

test("SIGHUP leaves a checkpoint, and is still ignored under nohup", async (t) => {
  const { start, path } = folder();
  for (const args of [ENDLESS_HUNT, ENDLESS_PROOF]) {
    const file = `${args[0]}.json`;
    const { stop } = await start(t, [...args, "--save", file], file);
    assert.equal(await stop("SIGHUP"), 129);
  }

  const { child, stop } = await start(t, [...ENDLESS_PROOF, "--save", "p.json"], "p.json", ["nohup"]);
  child.kill("SIGHUP");
  // A run that stops writes at most two more checkpoints.
  for (let written = 0; written < 3; written++) {
    fs.rmSync(path("p.json"));
    while (!fs.existsSync(path("p.json"))) {
      assert.equal(child.exitCode, null);
      await sleep(10);
    }
  }
  assert.equal(await stop(), 143);
});

test("a file that cannot be written costs neither the answer nor the other file", () => {
  const { cwd, path, run, json, text } = folder();
  // The limit is in blocks of 512 bytes.
  const limited = (blocks, ...args) =>
    spawnSync("sh", ["-c", `ulimit -f ${blocks}; exec "$0" "$@"`, COMMAND, ...args.flat()], { cwd, encoding: "utf8" });

  // A hunt's file holds its whole table, and so is larger than the export.
  const rest = Array.from({ length: 230 }, (_, i) => `${i + 14},1,${i + 14}\n${i + 14},${i + 14},1\n`);
  fs.appendFileSync(path("table.csv"), rest.join(""));
  const hunt = limited(6, HUNT, "-n", "11-13", "--save", "hunt.json", "--export", "finds.json");
  assert.deepEqual([hunt.status, /hunt\.json: /.test(hunt.stderr), sizes(json("finds.json"))], [1, true, FINDS]);
  assert.match(hunt.stdout, /proved +\[11, 6, 5\]/);

  const before = text("finds.json");
  const verify = limited(1, "verify", "finds.json", "--save", "finds.json");
  assert.deepEqual([verify.status, verify.stdout.match(/^confirmed/gm).length, text("finds.json")], [1, 2, before]);

  run(HAMMING, "--save", "p.json");
  const merge = limited(0, "merge", "p.json", "--save", "all.json");
  assert.deepEqual([merge.status, /d = 3/.test(merge.stdout)], [1, true]);
  assert.deepEqual(fs.readdirSync(cwd).sort(), ["endless.csv", "finds.json", "p.json", "table.csv"]);
});

test("writing follows a symbolic link, and keeps the permissions", () => {
  const { run, path, json } = folder();
  fs.mkdirSync(path("real"));
  fs.symlinkSync("real/p.json", path("p.json"));
  run(HAMMING, "--save", "p.json");
  fs.chmodSync(path("real/p.json"), 0o600);
  assert.equal(run(HAMMING, "--save", "p.json").status, 0);
  const kept = [fs.lstatSync(path("p.json")).isSymbolicLink(), fs.statSync(path("real/p.json")).mode & 0o777];
  assert.deepEqual([...kept, json("real/p.json").proof.lower], [true, 0o600, 3]);
  assert.match(run(HAMMING, "--save", "real").stderr, /no regular file/);
});

test("a hunt on a narrower range keeps its work outside it", () => {
  const { run } = folder();
  const { cells } = run(HUNT, "--save", "h.json", "--json");
  assert.equal(run("hunt", "--resume", "h.json", "-n", "11", "--json").cells.length, 1);
  const wide = run("hunt", "--resume", "h.json", "-n", "1-20", "--seconds", "0", "--json");
  assert.deepEqual([wide.cells, wide.done], [cells, true]);
});

test("merge names the shards of a hunt that are missing, and picks no table", () => {
  const { run, path } = folder();
  for (const index of [0, 1, 2, 3])
    assert.doesNotMatch(run(HUNT, "--shard", `${index}/4`, "--save", `${index}.json`).stdout, /nothing is left/);
  const half = run("merge", "0.json", "1.json");
  assert.deepEqual([half.status, /shards 2, 3 of 4 are missing/.test(half.stdout)], [3, true]);
  assert.match(run("merge", "0.json").stdout, /shards 1, 2, 3 of 4 are missing/);
  assert.doesNotMatch(run("merge", "0.json").stdout, /nothing is left/);
  const whole = run("merge", "0.json", "1.json", "2.json", "3.json", "--json");
  assert.deepEqual([whole.status, whole.done, whole.remarks, sizes(whole)], [0, true, [], FINDS]);

  fs.writeFileSync(path("table.csv"), "11,6,5\n13,3,8\n");
  run(HUNT, "--save", "later.json");
  assert.match(run("merge", "0.json", "later.json").stderr, /different tables.*--table/);
});
