// The moments of JavaScript and its libraries as text. They are known by their shape, so none is imported.

const MINUTE = 60_000;

/**
 * @typedef {object} Moment
 * @property {number} millis Since 1970, or NaN if it is invalid.
 * @property {number} offset The minutes that its clock is ahead of UTC.
 * @property {string | undefined} zone The name of its own zone.
 * @property {boolean} isLocal Without a zone of its own, whether it is in the computer's or at a fixed offset.
 */

/**
 * @param {Date} date
 * @returns {Moment} A subclass, such as date-fns has, may have a clock of its own.
 */
export function momentOfDate(date) {
  const millis = date.getTime();
  const offset = -date.getTimezoneOffset();
  return { millis, offset, zone: date.timeZone, isLocal: offset === localOffset(millis) };
}

/**
 * @param {any} value
 * @returns {Moment | undefined} If it is a time of Luxon, or wraps a `Date` as Day.js and moment do.
 */
export function momentOfLibrary(value) {
  if (value?.isLuxonDateTime) {
    const type = value.zone?.type;
    const zone = type === "iana" ? value.zoneName : undefined;
    return { millis: value.toMillis(), offset: value.offset, zone, isLocal: type === "system" };
  }
  if (typeof value?.toDate !== "function") return undefined;
  const millis = value.toDate().getTime();
  const offset = value.utcOffset?.() ?? localOffset(millis);
  // Day.js has no public way to ask for the zone that its plugin has set.
  const zone = value.isLocal ? value.tz?.() : value.$x?.$timezone;
  const isLocal = value.isLocal?.() ?? (!value.isUTC?.() && offset === localOffset(millis));
  return { millis, offset, zone, isLocal };
}

function localOffset(millis) {
  return -new Date(millis).getTimezoneOffset();
}

/**
 * @returns {string | undefined} None for a `TZ` such as GMT+3, whose sign is not that of an offset.
 */
export function computerZone() {
  const name = globalThis.Intl?.DateTimeFormat().resolvedOptions().timeZone;
  return /^(GMT|UTC)?[+-]/.test(name) ? undefined : name;
}

/**
 * @param {Moment} moment
 * @returns {string} ISO 8601, with the offset to the minute.
 */
export function withOffset({ millis, offset }) {
  const minutes = Math.round(offset);
  const clock = (time) => new Date(time).toISOString();
  const suffix = (minutes < 0 ? "-" : "+") + clock(MINUTE * Math.abs(minutes)).slice(11, 16);
  return clock(millis + MINUTE * minutes).replace("Z", suffix);
}
