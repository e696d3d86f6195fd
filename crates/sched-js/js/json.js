// A problem as JSON text. `JSON.stringify` would write a typed array as an object, refuse a BigInt, and
// turn NaN, a bad date or a Map into something that passes for a field left out.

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

/** ISO 8601 with the offset of the computer's zone, in which JavaScript shows a date too. */
function localTime(date) {
  const minutes = -Math.round(date.getTimezoneOffset());
  const clock = (millis) => new Date(millis).toISOString();
  const offset = (minutes < 0 ? "-" : "+") + clock(60_000 * Math.abs(minutes)).slice(11, 16);
  return clock(date.getTime() + 60_000 * minutes).replace("Z", offset);
}

/**
 * @param {unknown} problem
 * @returns {string}
 * @throws {TypeError} It holds something that has no meaning in a problem.
 */
export function toJson(problem) {
  // A zone that is named holds for the dates too, so the computer's own does not matter.
  const timeOf = problem?.timezone ? (date) => date.toISOString() : localTime;

  function list(items, path) {
    const written = Array.from(items, (item, index) => {
      if (Number.isFinite(item)) return item;
      return item === undefined || Number.isNaN(item) ? "null" : write(item, `${path}[${index}]`);
    });
    return `[${written.join(",")}]`;
  }

  function object(fields, path) {
    const given = Object.entries(fields).filter(([, field]) => field !== undefined);
    const member = ([name, field]) =>
      `${JSON.stringify(name)}:${write(field, path ? `${path}.${name}` : name)}`;
    return `{${given.map(member).join(",")}}`;
  }

  function write(value, path) {
    const kind = kindOf(value);
    if (kind === "Null" || kind === "Boolean" || kind === "String") return JSON.stringify(value);
    if (kind === "BigInt" || Number.isFinite(value)) return String(value);
    if (kind === "Date" && !Number.isNaN(value.getTime())) return JSON.stringify(timeOf(value));
    if (kind === "Float32Array") return list(Array.from(value, shortestSingle), path);
    if (kind === "Array" || (ArrayBuffer.isView(value) && kind !== "DataView")) return list(value, path);
    // The times of libraries such as Luxon give their ISO 8601 text so.
    if (kind !== "Date" && typeof value?.toJSON === "function") return write(value.toJSON(), path);
    if (kind === "Object") return object(value, path);
    const found = kind === "Number" || kind === "Date" ? String(value) : kind;
    throw new TypeError(`${path || "the problem"} cannot be ${found}`);
  }

  return write(problem, "");
}
