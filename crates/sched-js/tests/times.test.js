// The times of JavaScript and its libraries. The computer is in Berlin unless a test moves it.
import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { solve } from "sched-exact";
import { requireTool } from "./tools.js";

const dayjs = requireTool("dayjs");
dayjs.extend(requireTool("dayjs/plugin/utc"));
dayjs.extend(requireTool("dayjs/plugin/timezone"));
const moment = requireTool("moment-timezone");
const { DateTime, Duration } = requireTool("luxon");
const { Temporal } = requireTool("temporal-polyfill");

const HOUR = 3_600_000;
const LOCAL = {
  Date: (millis) => new Date(millis),
  "Day.js": (millis) => dayjs(millis),
  moment: (millis) => moment(millis),
  Luxon: (millis) => DateTime.fromMillis(millis),
  "a wrapper": (millis) => ({ toDate: () => new Date(millis) }),
};
const ZONED = {
  "Day.js": (millis, zone) => dayjs(millis).tz(zone),
  moment: (millis, zone) => moment.tz(millis, zone),
  Luxon: (millis, zone) => DateTime.fromMillis(millis, { zone }),
  Temporal: (millis, zone) => Temporal.Instant.fromEpochMilliseconds(millis).toZonedDateTimeISO(zone),
};

/** A zone, the evening before its clocks change, and the next morning. */
const NIGHTS = [
  ["Europe/Berlin", "2026-03-28T18:00:00+01:00", "2026-03-29T07:00:00+02:00"],
  ["Europe/Berlin", "2026-10-24T18:00:00+02:00", "2026-10-25T07:00:00+01:00"],
  ["America/St_Johns", "2026-03-07T18:00:00-03:30", "2026-03-08T07:00:00-02:30"],
  ["Australia/Lord_Howe", "2026-10-03T18:00:00+10:30", "2026-10-04T07:00:00+11:00"],
];

/** The end of a charge that is cheapest after the last price, which is known until midnight. */
function endOfCharge(evening, timeAt, more) {
  const starts = [0, 1, 2, 3, 4, 5].map((hour) => timeAt(Date.parse(evening) + hour * HOUR));
  const rules = { sense: "min", ties: "latest", total: "2h", assume: 1, from: "18:00", until: "07:00", poll: "30m" };
  const answer = solve({ problem: "switch", values: starts.map(() => 9), starts, now: starts[4], ...rules, ...more });
  return answer.times?.at(-1)[1] ?? answer.message;
}

beforeEach(() => {
  process.env.TZ = "Europe/Berlin";
});

test("the computer's zone holds past the last price, when the clocks change", () => {
  for (const [zone, evening, morning] of NIGHTS) {
    process.env.TZ = zone;
    for (const [name, timeAt] of Object.entries(LOCAL)) assert.equal(endOfCharge(evening, timeAt), morning, name);
  }
});

test("a time's own zone holds, wherever the computer is", () => {
  // Lagos has Berlin's offset in winter, and never changes it.
  for (const computer of ["UTC", "Africa/Lagos"]) {
    process.env.TZ = computer;
    for (const [zone, evening, morning] of NIGHTS) {
      for (const [name, timeIn] of Object.entries(ZONED)) {
        assert.equal(endOfCharge(evening, (millis) => timeIn(millis, zone)), morning, name);
      }
    }
  }
});

test("the problem's zone overrules both", () => {
  const [zone, evening, morning] = NIGHTS[2];
  const inTokyo = Object.values(ZONED).map((timeIn) => (millis) => timeIn(millis, "Asia/Tokyo"));
  for (const timeAt of [...Object.values(LOCAL), ...inTokyo]) {
    assert.equal(endOfCharge(evening, timeAt, { timezone: zone }), morning);
  }
});

test("a time in UTC or at a fixed offset stays there", () => {
  process.env.TZ = "Europe/London";
  const inUtc = [dayjs.utc, moment.utc, (millis) => ZONED.Luxon(millis, "utc"), (millis) => Temporal.Instant.fromEpochMilliseconds(millis)];
  for (const timeAt of inUtc) assert.equal(endOfCharge("2026-03-28T18:00Z", timeAt), "2026-03-29T07:00:00+00:00");
  const atThree = [(millis) => dayjs(millis).utcOffset(180), (millis) => moment(millis).utcOffset(180), (millis) => ZONED.Luxon(millis, "UTC+3")];
  for (const timeAt of atThree) assert.equal(endOfCharge("2026-03-28T18:00+03:00", timeAt), "2026-03-29T07:00:00+03:00");
});

test("a computer whose zone has no name keeps its offset", () => {
  // In TZ, the sign counts westwards.
  for (const [zone, offset] of [["GMT+3", "-03:00"], ["JST-9", "+09:00"], ["", "+00:00"]]) {
    process.env.TZ = zone;
    assert.equal(endOfCharge(`2026-03-28T18:00${offset}`, LOCAL.Date), `2026-03-29T07:00:00${offset}`);
  }
});

test("the two times that the clock shows 02:00 are told apart", () => {
  const inBerlin = Object.values(ZONED).map((timeIn) => (millis) => timeIn(millis, "Europe/Berlin"));
  for (const timeAt of [...Object.values(LOCAL), ...inBerlin]) {
    const starts = [0, 1, 2].map((hour) => timeAt(Date.UTC(2026, 9, 25, hour)));
    const { times } = solve({ problem: "windows", values: [1, 2, 4], starts, from: starts[1], until: starts[2] });
    assert.deepEqual(times, [["2026-10-25T02:00:00+01:00", "2026-10-25T03:00:00+01:00"]]);
  }
});

test("an invalid time is an error that names its place", () => {
  const starts = [5, 6].map((hour) => new Date(2026, 0, 14, hour));
  const sound = { problem: "switch", values: [1, 2], starts, sense: "min", total: Duration.fromISO("PT1H"), now: starts[0] };
  assert.equal(solve(sound).on, true);
  for (const bad of [new Date(NaN), dayjs("07:00"), moment.invalid(), DateTime.fromISO("soon"), Duration.invalid("soon")]) {
    const places = {
      until: { until: bad },
      "starts[1]": { starts: [starts[0], bad], timezone: "UTC" },
      "ran[0][1]": { ran: [[starts[0], bad]] },
    };
    for (const [place, fields] of Object.entries(places)) {
      const { status, message } = solve({ ...sound, ...fields });
      assert.ok(status === "error" && message.includes(place), `${place}: ${message}`);
    }
  }
});

test("a count of seconds or milliseconds since 1970 is not taken for a time", () => {
  const starts = [5, 6].map((hour) => new Date(2026, 0, 14, hour));
  for (const unit of [1, 1000]) {
    const block = [starts.map((date) => date / unit)];
    assert.equal(solve({ problem: "windows", values: [1, 2], starts, block }).status, "error");
  }
});
