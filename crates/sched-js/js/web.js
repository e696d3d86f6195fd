// The entry for browsers. An import of it waits until the WebAssembly has arrived.
import { solverOn } from "./solver.js";

const response = await fetch(new URL("sched.wasm", import.meta.url));
if (!response.ok) throw new Error(`${response.url} could not be loaded: status ${response.status}`);

export const solve = solverOn(await WebAssembly.compile(await response.arrayBuffer()));
export default { solve };
