// A problem as JSON text. `JSON.stringify` would write a typed array as an object, refuse a BigInt, and
// turn NaN, a bad date or a Map into something that passes for a field left out.
import { fieldsOf } from "./fields.js";
import { computerZone, momentOfDate, momentOfLibrary, withOffset } from "./times.js";

/** In these fields NaN is a missing value. In another list, such as a range, it would remove a rule. */
const MEASURED = new Set(["values", "surplus", "export_price", "heights"]);
/** The zone of these fields is a series' clock. Any other time is only an instant. */
const CLOCKS = new Set(["starts", "ends"]);

/** Unlike `instanceof`, this holds for objects from a sandbox, such as Node-RED's. */
function kindOf(value) {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** The shortest decimal that gives this 32-bit float, so that a stored 0.3 is 0.3. */
function shortestSingle(single) {
  for (let digits = 1; digits < 9 && Number.isFinite(single); digits++) {
    const decimal = Number(single.toPrecision(digits));
    if (Math.fround(decimal) === single) return decimal;
  }
  return Number(single.toPrecision(9));
}

function refuse(path, found) {
  throw new TypeError(`${path || "the problem"} cannot be ${found}`);
}

/**
 * @param {unknown} problem
 * @returns {string}
 * @throws {TypeError} It holds something that has no meaning in a problem.
 */
export function toJson(problem) {
  // Asking for it takes longer than a small solve, so that is done once and only if needed.
  let computer;

  function time(moment, path, field) {
    if (Number.isNaN(moment.millis)) refuse(path, "an invalid time");
    // A zone that the problem names is the only clock.
    if (problem.timezone) return new Date(moment.millis).toISOString();
    if (!CLOCKS.has(field)) return withOffset(moment);
    const zone = moment.zone ?? (moment.isLocal && (computer ??= computerZone() ?? ""));
    return withOffset(moment) + (zone ? `[${zone}]` : "");
  }

  function list(items, path, field) {
    const written = Array.from(items, (item, index) => {
      if (Number.isFinite(item)) return item;
      const isMissing = item === undefined || (Number.isNaN(item) && MEASURED.has(field));
      return isMissing ? "null" : write(item, `${path}[${index}]`, field);
    });
    return `[${written.join(",")}]`;
  }

  function object(fields, path) {
    const member = ([name, value]) => `${JSON.stringify(name)}:${write(value, path ? `${path}.${name}` : name, name)}`;
    return `{${fieldsOf(fields).map(member).join(",")}}`;
  }

  /** `field` is the last name in `path`. */
  function write(value, path, field) {
    const kind = kindOf(value);
    if (kind === "Null" || kind === "Boolean" || kind === "String") return JSON.stringify(value);
    if (kind === "BigInt" || Number.isFinite(value)) return String(value);
    if (kind === "Float32Array") return list(Array.from(value, shortestSingle), path, field);
    if (kind === "Array" || (ArrayBuffer.isView(value) && kind !== "DataView")) return list(value, path, field);
    const moment = kind === "Date" ? momentOfDate(value) : momentOfLibrary(value);
    if (moment) return JSON.stringify(time(moment, path, field));
    // Durations and all of Temporal give their text so. An invalid one gives null.
    if (typeof value?.toJSON === "function") return write(value.toJSON() ?? refuse(path, "invalid"), path, field);
    if (kind === "Object") return object(value, path);
    return refuse(path, kind === "Number" ? String(value) : kind);
  }

  return write(problem, "", "");
}
