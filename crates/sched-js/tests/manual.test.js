// Runs the examples of docs/javascript.md.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import sx from "sched-exact";

const read = (file) => readFileSync(join(process.env.SCHED_ROOT, file), "utf8");
const examples = (text) => text.split("```js\n").slice(1).map((rest) => rest.split("```")[0]);
const all = ["docs/javascript.md", "crates/sched-js/README.md"].map(read).flatMap(examples);
const functionNode = all.find((code) => code.includes("msg.payload"));
const QUARTER = 900_000;

test("an example ends with a comment that is its result", () => {
  for (const code of all.filter((example) => example !== functionNode)) {
    const result = runInNewContext(code, { require: createRequire(import.meta.url) });
    const shown = runInNewContext(`(${code.slice(code.indexOf("\n// {")).replaceAll("\n//", "")})`);
    assert.deepEqual(result, structuredClone(shown));
  }
});

test("the function node charges for four hours in the night, at the lowest cost", (context) => {
  const rows = read("examples/prices.csv").trim().split("\n").slice(2).map((line) => line.split(","));
  const payload = rows.map(([start, price]) => ({ start, price: Number(price) }));
  const stored = new Map();
  const warnings = [];
  // Like Node-RED, this runs the code as the body of a function, in a sandbox.
  const onMessage = runInNewContext(`(msg) => { ${functionNode} }`, {
    sx,
    context: { get: (key) => stored.get(key), set: (key, value) => stored.set(key, value) },
    node: { warn: (text) => warnings.push(text), error: assert.fail },
    get Date() {
      return Date;
    },
  });

  // Each message comes two seconds late, from noon on the first day to 07:00 on the second.
  context.mock.timers.enable({ apis: ["Date"], now: Date.parse(payload[48].start) + 2000 });
  const paid = [];
  for (const { price } of payload.slice(48, 124)) {
    if (onMessage({ payload }).payload) paid.push(price);
    context.mock.timers.tick(QUARTER);
  }
  assert.equal(paid.length, 16);
  // The README finds this total for the same night.
  assert.equal(paid.reduce((sum, price) => sum + price).toFixed(2), "460.84");
  assert.deepEqual(warnings, []);
});
