import { assert, assertEquals } from "@std/assert";
import { keepSpareWorkers, retire, takeWorker } from "../../lib/network/spare_workers.ts";

Deno.test("where spares are kept, a worker that solved a large problem ends, and a new one takes its place", () => {
  const Real = Worker;
  const ended = [];
  let started = 0;
  globalThis.Worker = class {
    name = `worker ${++started}`;
    terminate() {
      ended.push(this.name);
    }
  };
  try {
    keepSpareWorkers(60_000, 2);
    const [small, large] = [takeWorker(), takeWorker()];
    assertEquals(started, 2);
    retire(small);
    retire(large, true);
    assertEquals([ended, started], [["worker 2"], 3]);
    assertEquals([takeWorker().name, takeWorker().name, started], ["worker 1", "worker 3", 3]);
    keepSpareWorkers(0);
    retire(small);
    assert(ended.includes("worker 1") && started === 3);
  } finally {
    keepSpareWorkers(0);
    globalThis.Worker = Real;
  }
});
