import { solve } from "./index.js";

export * from "./index.js";
declare const sx: { solve: typeof solve };
export default sx;
