import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import sx, { solve } from "sched-exact";
import { answers, problems, withoutMessages } from "./cases.js";

const HOUR = 3_600_000;
const small = { problem: "windows", values: [3, -5, 4], count: { max: 1 } };
const hours = (first, count) => Array.from({ length: count }, (_, hour) => new Date(first + hour * HOUR));

test("require and import give the same function", () => {
  assert.equal(createRequire(import.meta.url)("sched-exact").solve, solve);
  assert.equal(sx.solve, solve);
});

test("each problem gets the command's answer", () => {
  assert.equal(answers.length, problems.length);
  problems.forEach((problem, index) => {
    assert.deepEqual(withoutMessages(solve(problem)), withoutMessages(answers[index]), JSON.stringify(problem));
  });
});

test("numbers come in any kind of array", () => {
  const best = (values) => solve({ problem: "windows", values, count: { max: 1 } });
  for (const kind of [Array, Float32Array, Float64Array]) {
    assert.deepEqual(best(kind.from([0.1, 0.2, NaN, 0.3])), { status: "optimal", value: 0.3, windows: [[0, 2]] });
  }
  assert.equal(best(Uint8Array.of(200, 100)).value, 300);
  assert.deepEqual(best([1, undefined, 2, null]).windows, [[2, 3]]);
  // As floats, the first and the last would tie.
  assert.deepEqual(best(BigInt64Array.of(2n ** 60n, -(2n ** 62n), 2n ** 60n + 1n)).windows, [[2, 3]]);
  assert.equal(solve({ problem: "matrix", heights: [Int16Array.of(1, 2), Int16Array.of(1, 9)], max_range: 1 }).area, 2);
});

test("a date is in the computer's zone, unless the problem names another", () => {
  const starts = hours(Date.UTC(2026, 0, 14), 4);
  const first = (more) => solve({ problem: "windows", values: [1, 0, 0, 0], starts, count: 1, ...more }).times[0][0];
  process.env.TZ = "America/St_Johns";
  assert.equal(first(), "2026-01-13T20:30:00-03:30");
  assert.equal(first({ timezone: "Asia/Kolkata" }), "2026-01-14T05:30:00+05:30");
  process.env.TZ = "UTC";
  assert.equal(first({ from: starts[1], starts: starts.map((date) => ({ toJSON: () => date.toJSON() })) }), "2026-01-14T01:00:00+00:00");
});

test("now is the time of JavaScript's clock", (context) => {
  const starts = hours(Date.UTC(2026, 0, 14), 4);
  context.mock.timers.enable({ apis: ["Date"], now: starts[2] });
  assert.equal(solve({ problem: "windows", values: [1, 2, 4, 8], starts, from: "now" }).value, 12);
});

test("objects from a sandbox are like any other", () => {
  const problem = runInNewContext(`({
    problem: "windows", values: Float32Array.of(0.3, 0.1), starts: [new Date(0), new Date(${HOUR})], total: "1h",
  })`);
  assert.equal(solve(problem).value, 0.3);
});

test("getters and inherited values are fields, and methods are not", () => {
  class Bounds {
    get max() {
      return 1;
    }
    get label() {
      throw new Error("no field has this name, so nothing should ask");
    }
    describe() {}
  }
  for (const count of [new Bounds(), new (class extends Bounds {})(), Object.create({ max: 1, describe() {} })]) {
    assert.equal(solve({ ...small, count }).value, 4);
  }
  assert.equal(solve(Object.create(small)).value, 4);
});

test("bad input is an error that names its place, and the next call works", () => {
  const endless = { ...small };
  endless.activities = [endless];
  const faults = [
    [undefined, "problem"],
    [[small], "object"],
    [{ ...small, problem: "window" }, "window"],
    [{ ...small, colour: 1 }, "colour"],
    [{ ...small, total: NaN }, "total"],
    [{ ...small, total: [NaN, 2] }, "total[0]"],
    [{ ...small, total: 2 ** 32 }, "total"],
    [{ ...small, count: new Map() }, "count"],
    [{ ...small, values: [1, Infinity] }, "values[1]"],
    [{ ...small, values: [1, "2"] }, "values[1]"],
    [{ ...small, values: [() => 1] }, "values[0]"],
    [{ ...small, starts: [new Date(0), new Date(NaN)] }, "starts[1]"],
    [endless, "stack"],
  ];
  for (const [problem, place] of faults) {
    const { status, message } = solve(problem);
    assert.ok(status === "error" && message.includes(place), `${place}: ${message}`);
    assert.equal(solve(small).value, 4);
  }
});

test("limits are obeyed and checked", () => {
  assert.equal(solve(small, { max_work: Infinity, max_memory: 2 ** 40 }).value, 4);
  for (const limits of [{ max_work: 1 }, { max_memory: 1 }, { max_work: -1 }, { max_memory: "1" }, { maxWork: 9 }]) {
    const { status, message } = solve(small, limits);
    assert.ok(status === "error" && message.includes(Object.keys(limits)[0]), message);
  }
});

test("tables past 32 bits are refused by the limit", () => {
  const vertices = Array.from({ length: 70_000 }, (_, x) => [x, x * x]);
  const problem = { problem: "polygon", vertices, parts: 3, objective: "perimeter" };
  const { status, message } = solve(problem, { max_work: Infinity, max_memory: Infinity });
  assert.ok(status === "error" && message.includes("memory"), message);
});

test("a trap is an error, and the next call works", (context) => {
  assert.equal(solve(small).value, 4);
  // The compiled half asks for the time, and so meets the trap in the middle of its work.
  context.mock.method(globalThis, "Date", function () {
    throw new WebAssembly.RuntimeError("unreachable");
  });
  const starts = ["2026-01-14T00:00Z", "2026-01-14T01:00Z", "2026-01-14T02:00Z"];
  const { status, message } = solve({ ...small, starts, from: "now" });
  assert.ok(status === "error" && message.includes("unreachable"), message);
  assert.equal(solve(small).value, 4);
});
