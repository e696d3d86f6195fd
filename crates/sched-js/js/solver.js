// `cargo xtask js` generates this module. Each call of its function makes a new instance of WebAssembly.
import { instantiate } from "sched-glue";
import { fieldsOf } from "./fields.js";
import { toJson } from "./json.js";

const LIMITS = ["max_work", "max_memory"];
/** An instance never gives memory back, so one that has grown past this is replaced. */
const MOST_BYTES_KEPT = 64 * 2 ** 20;

function checkLimits(limits) {
  if (typeof limits !== "object") throw new TypeError("the limits must be an object");
  for (const [name, limit] of fieldsOf(limits)) {
    if (!LIMITS.includes(name)) {
      throw new TypeError(`unknown limit ${name}; the limits are ${LIMITS.join(" and ")}`);
    }
    if (!(typeof (limit ?? 0) === "number" && (limit ?? 0) >= 0)) {
      throw new TypeError(`${name}: expected a number from 0`);
    }
  }
}

/** The package's function `solve`, over the compiled `WebAssembly.Module`. */
export function solverOn(module) {
  let instance;
  return function solve(problem, limits) {
    try {
      checkLimits(limits ?? {});
      const json = toJson(problem);
      // A call that throws leaves its instance in no known state, so that one is not put back.
      const working = instance ?? instantiate(module);
      instance = undefined;
      const answer = working.solve(json, limits?.max_work, limits?.max_memory);
      if (working.memory.buffer.byteLength <= MOST_BYTES_KEPT) instance = working;
      return JSON.parse(answer);
    } catch (error) {
      const isTrap = error instanceof WebAssembly.RuntimeError;
      const cause = isTrap ? "the problem is too large for WebAssembly, or met a bug: " : "";
      return { status: "error", message: cause + (error?.message ?? String(error)) };
    }
  };
}
