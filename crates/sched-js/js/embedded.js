// The entry for bundlers, which ask for the condition `module`. It holds the WebAssembly itself and has no
// top-level await, because bundlers differ in whether they copy a second file and whether they allow that.
import bytes from "sched-wasm";
import { solverOn } from "./solver.js";

export const solve = solverOn(new WebAssembly.Module(bytes));
export default { solve };
