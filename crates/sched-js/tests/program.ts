// What the types allow and refuse. This is compiled, and never run.
import { solve, type Answer, type Problem } from "sched-exact";
import web, { solve as solveInBrowser, type Switch } from "sched-exact/web.mjs";

const values = Float64Array.of(3, 1, 2);
const starts = [new Date(0), "1970-01-01T01:00Z", new Date(7_200_000)];

const decision = solve({ problem: "switch", values, starts, total: "2h", ran: [[new Date(0), null]] });
export const on: boolean | string = decision.status === "optimal" ? decision.on : decision.message;

const site = solve({ problem: "matrix", heights: [values, [1, null, 2n]] }, { max_work: 1e9 });
export const rows: [number, number] | undefined = site.rows;

export const solveAny = (problem: Problem): Answer => solve(problem);

const charger: Switch = { problem: "switch", values, starts, energy: [8, null], power: [4, 11], assume: "daily" };
export const power: number | undefined = solveInBrowser(charger).power;
export const powers: [string, string, number][] | undefined = web.solve(charger).powers;
solve({ problem: "windows", values, count: 1 });

// @ts-expect-error: the answer may be a failure.
export const area: number = site.area;
// @ts-expect-error: only a switch is on or off.
export const isOn = site.on;
// @ts-expect-error: the field is misspelled.
solve({ problem: "windows", values, totl: 2 });
// @ts-expect-error: the field belongs to another problem.
solve({ problem: "windows", values, heights: [values] });
// @ts-expect-error: a switch needs times.
solve({ problem: "switch", values });
// @ts-expect-error: text is no list of numbers.
solve({ problem: "windows", values: "312" });
// @ts-expect-error: the browser's entry has the same types.
web.solve({ problem: "windows", values, totl: 2 });
