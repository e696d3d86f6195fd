// A program written against the release whose types are frozen in types.d.ts. It is compiled, and never run.
import { solve } from "sched-exact";
import type * as Now from "sched-exact";
import type * as Then from "./types.js";

type Fits<_Narrow extends Wide, Wide> = true;

// What a program gave is still taken.
export type Taken = [
  Fits<Then.Problem, Now.Problem>,
  Fits<Then.Windows, Now.Windows>,
  Fits<Then.Switch, Now.Switch>,
  Fits<Then.Anchored, Now.Anchored>,
  Fits<Then.Lexmin, Now.Lexmin>,
  Fits<Then.Pack, Now.Pack>,
  Fits<Then.Polygon, Now.Polygon>,
  Fits<Then.Matrix, Now.Matrix>,
  Fits<Then.Limits, Now.Limits>,
  Fits<Then.Range<number>, Now.Range<number>>,
];

// The parts of problems and the answers can be both read and built as before.
type PartsThen = [
  Then.Numeric, Then.Numbers, Then.Grid, Then.Time, Then.When, Then.Length, Then.Bounds<number>, Then.Hours,
  Then.Fee, Then.Run, Then.Series, Then.Activity, Then.Side, Then.Warning, Then.Span, Then.Interval, Then.Schedule,
  Then.Schedule<number[]>, Then.Plan, Then.Period, Then.Decision, Then.Packing, Then.Division, Then.Site,
  Then.Sites, Then.Optimal<{}>, Then.Failure<{}>, Then.Answers["windows"], Then.Answers["switch"],
];
type PartsNow = [
  Now.Numeric, Now.Numbers, Now.Grid, Now.Time, Now.When, Now.Length, Now.Bounds<number>, Now.Hours, Now.Fee,
  Now.Run, Now.Series, Now.Activity, Now.Side, Now.Warning, Now.Span, Now.Interval, Now.Schedule,
  Now.Schedule<number[]>, Now.Plan, Now.Period, Now.Decision, Now.Packing, Now.Division, Now.Site, Now.Sites,
  Now.Optimal<{}>, Now.Failure<{}>, Now.Answers["windows"], Now.Answers["switch"],
];
export type Kept = [Fits<PartsThen, PartsNow>, Fits<PartsNow, PartsThen>, Fits<Then.Answer, Now.Answer>];
export type Quotas = [Fits<Then.Quota, Now.Quota>, Fits<Now.Quota, Then.Quota>];

export const plan = (problem: Then.Windows): Then.Answers["windows"] => solve(problem);
export const decide = (problem: Then.Switch): Then.Answers["switch"] => solve(problem);
export const solveAny = (problem: Then.Problem): Then.Answer => solve(problem);
export const least = (range: Now.Range<number>) => (typeof range === "object" ? range.min : range);
