// The entry for Node. It is bundled as CommonJS, which both `require` and `import` can load.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solverOn } from "./solver.js";

export const solve = solverOn(new WebAssembly.Module(readFileSync(join(__dirname, "sched.wasm"))));
