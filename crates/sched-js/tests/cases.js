// Problems of every kind, and what the command answers to each.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./tools.js";

function parseLines(text) {
  return text.trim().split("\n").map((line) => JSON.parse(line));
}

/** Two days of hours, in which the clocks of Berlin go back. */
const starts = Array.from({ length: 49 }, (_, hour) => new Date(Date.UTC(2026, 9, 23, 22 + hour)).toISOString());
const values = starts.map((_, hour) => ((hour * 37) % 53) / 10 - 0.5);
const prices = { values, starts, timezone: "Europe/Berlin", sense: "min" };
const night = { ...prices, problem: "switch", from: "18:00", until: "07:00", poll: "15m" };
const heights = Array.from({ length: 8 }, (_, row) => values.slice(3 * row, 3 * row + 9));

const questions = [
  { ...prices, problem: "windows", total: "90m", block: ["02:00-02:30", "sun 10:00-15:00"], power: 7.4 },
  { ...prices, problem: "windows", count: "1-2", length: "2h", every: "day", by_count: true },
  { ...prices, problem: "windows", count: 1, length: "25h", every: "day" },
  { ...prices, problem: "windows", count: { max: 2 }, length: "1h-3h", by_count: true, until: "06:30" },
  { ...prices, problem: "windows", total: "3h", per: "day" },
  { ...prices, problem: "windows", total: "5h", quota: "18:00-20:00=1h-" },
  { ...prices, problem: "windows", energy: 31, power: 11, add: [0.1, "2@07:00-22:00"], multiply: 1.19 },
  { ...prices, problem: "windows", total: "2h-6h", worth: 1, power: 2, surplus: values, export_price: 0.1 },
  { ...prices, problem: "windows", total: "1h", timezone: "America/Sao_Paulo", from: "22:00" },
  { ...prices, problem: "anchored", activities: [{ anchor: "08:00", min: "1h", max: "3h" }] },
  { problem: "lexmin", values, starts, count: 2, length: "90m" },
  { problem: "windows", values, total: { max: 60 }, cover: "most", quotas: [{ start: 0, end: 9, total: 2 }] },
  { ...night, total: "4h", now: "2026-10-24T23:30+02:00", ran: [["2026-10-24T23:00+02:00", null]] },
  { ...night, total: "4h", now: "2026-10-25T06:00+01:00" },
  { ...night, total: "4h", now: "2026-10-25T19:00+01:00", assume: 1 },
  { problem: "windows", values, count: 1, length: [2, null] },
  { ...prices, problem: "windows", energy: "20kWh", power: "11kW", price_per: "MWh", finish_with: "30m" },
  { ...prices, problem: "windows", energy: [8, 9], power: [2, 4], add: [0.1, { values, starts }] },
  { ...prices, problem: "windows", total: "2h", power: 2, surplus: values, export_price: { values, starts } },
  { ...prices, problem: "windows", total: "1h", starts: starts.map((time) => time.slice(0, 16)), file_timezone: "UTC" },
  { ...night, energy_left: 9, power: [2, 4], now: "2026-10-25T06:00+01:00" },
  { ...night, total_left: "3h", overrun: "1h", assume: "daily", now: "2026-10-25T06:00+01:00" },
  { problem: "matrix", heights, max_slope: "2deg", cell_size: "30m", max_cols: "100m", sites: 2 },
  { problem: "matrix", heights, step: 2, max_distinct: 2, block_above: 4, block_below: 0 },
  { problem: "matrix", heights, only: [values[0], values[1]] },
];

const files = [
  "examples/problems.jsonl",
  "crates/sched-cli/tests/released/problems.jsonl",
  "crates/sched-cli/tests/released/problems-0.1.1.jsonl",
];
export const problems = [...questions, ...files.flatMap((file) => parseLines(readFileSync(join(root, file), "utf8")))];

const command = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/sched");
const input = problems.map((problem) => JSON.stringify(problem)).join("\n");
const run = spawnSync(command, ["solve"], { input, encoding: "utf8" });
if (run.error) throw run.error;
export const answers = parseLines(run.stdout);

const failed = answers.slice(0, questions.length).find((answer) => answer.status === "error");
if (failed) throw new Error(`one of the questions is not sound: ${failed.message}`);

/** The command's messages name flags, and larger limits. */
export function withoutMessages(answer) {
  return JSON.parse(JSON.stringify(answer, (key, value) => (key === "message" ? typeof value : value)));
}
