// `tsc` checks a program, each recorded problem and answer, and the fields that the solver itself lists.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { solve } from "sched-exact";
import { answers, problems } from "./cases.js";
import { run } from "./tools.js";

const KINDS = ["Windows", "Switch", "Anchored", "Lexmin", "Pack", "Polygon", "Matrix", "Levels"];
const OPTIONS = ["--noEmit", "--strict", "--target", "es2022"];

function recorded(problem, index) {
  if (answers[index].status === "error") return "";
  return `(${JSON.stringify(problem)}) satisfies sx.Problem;
    (${JSON.stringify(answers[index])}) satisfies sx.Answers["${problem.problem}"];`;
}

/** The error for an unknown field ends with the list of those that are known. */
function fieldsIn(kind) {
  const sound = problems.find((problem) => problem.problem === kind.toLowerCase());
  return solve({ ...sound, unknown: 1 }).message.split("the fields are ")[1].split(", ");
}

function knownFields(kind) {
  const fields = fieldsIn(kind);
  // A switch reads the fields of windows, and then refuses some.
  const keys = kind === "Switch" ? "keyof sx.Switch | keyof sx.Windows" : `keyof sx.${kind}`;
  return `({ ${fields.map((field) => `${field}: 0`).join(", ")} }) satisfies Record<${keys}, 0>;`;
}

test("every field may be a getter", () => {
  for (const field of KINDS.flatMap(fieldsIn)) {
    const inherited = Object.create(Object.defineProperty({}, field, { get: () => new Map() }));
    assert.match(solve(inherited).message, new RegExp(`^${field} `));
  }
});

test("the types fit", () => {
  const lines = ['import * as sx from "sched-exact";', ...KINDS.map(knownFields), ...problems.map(recorded)];
  writeFileSync("recorded.cts", lines.join("\n"));
  run("tsc", ...OPTIONS, "--module", "nodenext", "recorded.cts");
});

test("programs compile for Node and for a bundler, also one written against the release", () => {
  for (const module of ["nodenext", "preserve"]) {
    run("tsc", ...OPTIONS, "--module", module, "program.ts", "released/program.ts");
  }
});
