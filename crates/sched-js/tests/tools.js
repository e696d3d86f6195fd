// The tests run outside the checkout, and take their tools and the libraries of time from it.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";

export const root = process.env.SCHED_ROOT;
export const requireTool = createRequire(join(root, "crates/sched-js/package.json"));

/** Gives what the program prints, and fails if it does. */
export function run(program, ...words) {
  const { status, stdout, stderr, error } = spawnSync(program, words, { encoding: "utf8" });
  assert.equal(status, 0, error ?? stdout + stderr);
  return stdout;
}

export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
  return requireTool("playwright-core").chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
