import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { answers, problems, withoutMessages } from "./cases.js";
import { launchChromium, root } from "./tools.js";

const FOLDER = "/node_modules/sched-exact";
const manual = readFileSync(join(root, "docs/javascript.md"), "utf8");
const FILES = new Map([
  ["/", ["text/html", manual.split("```html")[1].split("```")[0]]],
  [`${FOLDER}/web.mjs`, ["text/javascript", readFileSync(`.${FOLDER}/web.mjs`)]],
  [`${FOLDER}/sched.wasm`, ["application/wasm", readFileSync(`.${FOLDER}/sched.wasm`)]],
]);

test("in Chromium, the manual's page works and each problem gets the command's answer", async (context) => {
  const server = createServer((request, response) => {
    const [type, content] = FILES.get(request.url) ?? ["text/plain"];
    response.writeHead(content ? 200 : 404, { "content-type": type }).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close());
  const browser = await launchChromium();
  context.after(() => browser.close());

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.equal(await page.locator("output:not(:empty)").textContent(), "4 cells");

  const solveAll = async ([url, text]) => {
    const { solve } = await import(url);
    return JSON.stringify(JSON.parse(text).map((problem) => solve(problem)));
  };
  const found = JSON.parse(await page.evaluate(solveAll, [`${FOLDER}/web.mjs`, JSON.stringify(problems)]));
  assert.deepEqual(found.map(withoutMessages), answers.map(withoutMessages));
});
