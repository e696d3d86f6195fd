/**
 * Solves a problem of `sched solve`. It never throws: the `status` of the answer tells how it went.
 * The project's `docs/problems.md` and `docs/commands.md` say what each field means.
 */
export function solve<P extends Problem>(problem: Only<P>, limits?: Limits): Answers[P["problem"]];

/** `P`, if it has no field that its kind of problem lacks. */
type Only<P extends Problem> = P &
  NoInfer<P extends unknown ? { [Field in Exclude<keyof P, keyof KindOf<P>>]: never } : never>;
type KindOf<P extends Problem> = Extract<Problem, { problem: P["problem"] }>;

export type Problem = Windows | Switch | Anchored | Lexmin | Pack | Polygon | Matrix;

/** The answer to each kind of problem. */
export interface Answers {
  windows: Optimal<Plan> | Failure<Plan>;
  switch: Optimal<Decision> | Failure<Decision>;
  anchored: Optimal<Schedule> | Failure<Schedule>;
  lexmin: Optimal<Schedule<number[]>> | Failure<Schedule<number[]>>;
  pack: Optimal<Packing> | Failure<Packing>;
  polygon: Optimal<Division> | Failure<Division>;
  matrix: Optimal<Sites> | Failure<Sites>;
}

export type Answer = Answers[keyof Answers];

export interface Limits {
  /** The most steps of work; by default 1e12. */
  max_work?: number;
  /** The most bytes for the solver's tables; by default 1 GiB, and never more than 2 GiB. */
  max_memory?: number;
}

/** Each field may be left out, or be null. */
type Optional<Fields> = { [Field in keyof Fields]?: Fields[Field] | null | undefined };
type OneOrMore<Item> = Item | readonly Item[];

export type Numeric = number | bigint;
/** An array or a typed array. Where a value may be missing, it is null or NaN. */
export type Numbers = ArrayLike<Numeric | null | undefined> & object;
export type Grid = readonly Numbers[];
/** A Date, ISO 8601 text, or an object that gives such text. */
export type Time = Date | string | { toJSON(): string | null };
/** A time, or text such as "07:00", "now" or "+8h", or the number of a slot. */
export type When = Time | number;
/** A number of slots, or a duration such as "90m". */
export type Length = number | string;
/** Bounds of which either may be left out. */
export type Bounds<End> = object & Optional<{ min: End; max: End }>;
/** Exactly one value, bounds, or text such as "1h-4h". */
export type Range<End> = End | Bounds<End> | string;
/** Text such as "16:00-19:00" or "mon-fri 07:00-22:00", or a start and an end. */
export type Hours = string | readonly [When, When];
/** An amount, text such as "0.08@07:00-22:00", or an amount with its hours. */
export type Fee = Numeric | string | { amount: Numeric; hours?: Hours | null };
/** Text such as "18:00-20:00=1h-", or a span with its bounds. */
export type Quota =
  | string
  | ({ start: When; end: When } & Optional<{ total: Range<Length>; count: Range<number> }>);
/** Text such as "START/END", or a start and an end that is null while the run is on. */
export type Run = string | readonly [When, When | null | undefined];

export type Series = { values: Numbers } & Optional<{ starts: readonly Time[]; ends: readonly Time[] }>;

type OnSeries = Series &
  Optional<{ timezone: string; from: When; until: When; now: When; part_slots: boolean }>;

type Preference = Optional<{ sense: "max" | "min"; ties: "earliest" | "latest" }>;

/** What `windows` and `switch` have in common. */
type Rules = OnSeries &
  Preference &
  Optional<{
    count: Range<number>;
    length: Range<Length>;
    total: Range<Length>;
    energy: Range<Numeric>;
    cover: "best" | "most";
    quotas: readonly Quota[];
    quota: OneOrMore<Quota>;
    per: "day" | "week";
    min_gap: Length;
    max_gap: Length;
    block: string | readonly Hours[];
    block_above: Numeric;
    block_below: Numeric;
    power: Numeric;
    add: OneOrMore<Fee>;
    multiply: Numeric;
    surplus: Numbers | Series;
    export_price: Numeric;
    worth: Numeric;
    start_cost: Numeric;
  }>;

export type Activity = Bounds<Length> & Optional<{ profile: Numbers; release: When; deadline: When }>;

/** Without times, a count and a length are always bounds. */
type TimesOrBounds = { starts: readonly Time[] } | Optional<{ count: Bounds<number>; length: Bounds<number> }>;

export type Windows = { problem: "windows" } & Rules &
  TimesOrBounds &
  Optional<{
    activities: readonly (Activity | string)[];
    order: "given" | "any";
    running: Length;
    idle: Length;
    every: "day" | "week";
    by_count: boolean;
  }>;

export type Switch = { problem: "switch"; starts: readonly Time[] } & Rules &
  Optional<{ ran: readonly Run[]; poll: Length; assume: Numeric }>;

export type Anchored = {
  problem: "anchored";
  activities: readonly (({ anchor: When } & Bounds<Length>) | string)[];
} & OnSeries &
  Preference;

export type Lexmin = { problem: "lexmin"; count: number; length: Length } & OnSeries;

export type Pack = {
  problem: "pack";
  activities: readonly { anchor: Numeric; length: Numeric }[];
} & Optional<{ from: Numeric; until: Numeric }>;

export type Polygon = { problem: "polygon"; vertices: Grid; parts: number } & Optional<{
  max_chords: number;
  objective: "area" | "perimeter";
  weights: Grid;
  min_vertices: number;
}>;

/** A number of cells, or with `cell_size` a length such as "2m". */
export type Side = number | string;

export type Matrix = { problem: "matrix"; heights: Grid } & Optional<{
  max_distinct: number;
  max_range: Numeric;
  step: Numeric;
  block_above: Numeric;
  block_below: Numeric;
  only: Numeric | Numbers;
  /** Such as "5%" or "3deg". */
  max_slope: string;
  /** Metres, or a length such as "5cm". */
  cell_size: number | string;
  utilities: Grid;
  aggregate: "sum" | "max";
  min_rows: Side;
  min_cols: Side;
  max_rows: Side;
  max_cols: Side;
  min_aspect: readonly [cols: number, rows: number];
  max_aspect: readonly [cols: number, rows: number];
  sites: number;
}>;

export interface Warning {
  /** A word for programs, such as "beyond_data". Later releases may add kinds. */
  kind: string;
  message: string;
}

export type Optimal<Fields> = { status: "optimal"; warnings?: Warning[] } & Fields;

/** It has the fields of an answer only if some periods of a plan are infeasible and others not. */
export type Failure<Fields> = {
  status: "infeasible" | "error";
  message: string;
  warnings?: Warning[];
} & Partial<Fields>;

/** The first slot, row or column, and the one after the last. */
export type Span = [start: number, end: number];
/** A start and an end in ISO 8601. */
export type Interval = [start: string, end: string];

export interface Schedule<Value = number> {
  value: Value;
  windows: Span[];
  times?: Interval[];
  slot_seconds?: number;
}

export interface Plan extends Schedule {
  values_by_count?: (number | null)[];
  periods?: Period[];
}

export interface Period {
  from: string;
  until: string;
  status: "optimal" | "infeasible";
  message?: string;
  value?: number;
  windows: Span[];
  times: Interval[];
  values_by_count?: (number | null)[];
}

export interface Decision {
  on: boolean;
  next_change: string | null;
  short_seconds: number;
  complete: boolean;
  value: number;
  times: Interval[];
}

export interface Packing {
  value: number;
  placed: { activity: number; start: number; end: number }[];
}

export interface Division {
  value: number;
  parts: number[][];
}

export interface Site {
  value: number;
  area: number;
  rows: Span;
  cols: Span;
}

export interface Sites extends Site {
  sites?: Site[];
}

// Without this, the types above that are not marked would be exported too.
export {};
