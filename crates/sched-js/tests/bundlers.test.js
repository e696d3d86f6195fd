// Each bundler runs with no setting, in a folder of its own.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { launchChromium, requireTool, run } from "./tools.js";

const CALL = 'solve({ problem: "windows", values: [3, -5, 4] }).value';

function project(folder, files) {
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

test("esbuild makes one file for Node, which runs far from the package", (context) => {
  project("server", {
    "imports.mjs": `import { solve } from "sched-exact"; console.log(${CALL});`,
    "default.mjs": `import sx from "sched-exact"; console.log(sx.${CALL});`,
    "requires.cjs": `console.log(require("sched-exact").${CALL});`,
  });
  const elsewhere = mkdtempSync(join(tmpdir(), "bundle-"));
  context.after(() => rmSync(elsewhere, { recursive: true }));
  for (const [entry, output, ...flags] of [["imports.mjs", "a.cjs"], ["requires.cjs", "b.cjs"], ["default.mjs", "c.mjs", "--format=esm"]]) {
    run("esbuild", `server/${entry}`, "--bundle", "--platform=node", `--outfile=${join(elsewhere, output)}`, ...flags);
    assert.equal(run("node", join(elsewhere, output)), "7\n");
  }
});

test("Vite builds pages that solve in Chromium, also in a worker", async (context) => {
  const show = (id, value) => `document.getElementById("${id}").textContent = ${value}`;
  project("site", {
    "index.html": '<p id="page"></p><p id="worker"></p><p id="fetched"></p><script type="module" src="/main.js"></script>',
    "main.js": `import { solve } from "sched-exact";
      import fetched from "sched-exact/web.mjs";
      ${show("page", CALL)};
      ${show("fetched", `fetched.${CALL}`)};
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => { ${show("worker", "data")} };`,
    "worker.js": `import { solve } from "sched-exact"; postMessage(${CALL});`,
  });
  run("vite", "build", "site");
  const { preview } = await import(requireTool.resolve("vite"));
  const server = await preview({ root: "site", preview: { host: "127.0.0.1", port: 0 } });
  context.after(() => server.close());
  const browser = await launchChromium();
  context.after(() => browser.close());

  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  for (const id of ["page", "worker", "fetched"]) {
    assert.equal(await page.locator(`#${id}:not(:empty)`).textContent(), "7");
  }
});
