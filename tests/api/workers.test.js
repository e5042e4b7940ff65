// How many workers there are, and when they end.
import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { createCalculator } from "constacyclic";
import { HARD_CODE } from "../support/common.js";

/** A calculator, with the set of its living threads. */
async function watched(context, options) {
  const threads = new Set();
  const collect = (thread) => threads.add(thread.once("exit", () => threads.delete(thread)));
  process.on("worker", collect);
  const calc = await createCalculator(options);
  // Idle workers would let the process end while the test waits for them.
  const awake = setInterval(() => undefined, 1000);
  context.after(() => {
    clearInterval(awake);
    process.off("worker", collect);
    calc.close();
  });
  return { calc, threads };
}

test("idle workers end, and new ones start when there is work", async (context) => {
  const { calc, threads } = await watched(context, { workers: 2, idleSeconds: 0.3 });
  await calc.distance(HARD_CODE, { seconds: 1 });
  assert.ok(threads.size > 0);
  while (threads.size > 0) await once([...threads][0], "exit");
  assert.equal((await calc.code({ q: 2, n: 7, g: "1101" })).k, 4);
});

test("the memory limit bounds the number of workers", async (context) => {
  const { calc, threads } = await watched(context, { workers: 64, memoryLimit: 250e6 });
  await Promise.all(Array.from({ length: 64 }, (_, i) => calc.family({ q: 2, n: 1000 + i })));
  assert.equal(threads.size, 2);
  await assert.rejects(createCalculator({ memoryLimit: 1e6 }), { code: "invalid", input: "memoryLimit" });
});

test("workers that together outgrow the limit are ended", async (context) => {
  const { calc, threads } = await watched(context, { workers: 2, memoryLimit: 240e6 });
  const large = { q: 2, n: 8000, g: "x^2000 + 1", method: "brouwerZimmermann" };
  const found = await Promise.all([0, 1].map(() => calc.distance(large, { seconds: 0 })));
  assert.deepEqual(
    found.map(({ upper }) => upper),
    [2, 2],
  );
  assert.ok((await calc.memory()) > 120e6);
  while (threads.size > 1) await Promise.race([...threads].map((thread) => once(thread, "exit")));
  assert.equal(threads.size, 1);
});
