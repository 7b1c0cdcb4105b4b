// Uses reports as a reader would, in Chromium with the network off. Usage: node report.js CHROMIUM REPORT.html...
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [executablePath, ...reports] = process.argv.slice(2);
assert(reports.length > 0);
const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"];
const browser = await chromium.launch({ executablePath, args });
try {
  for (const report of reports) {
    for (const width of [1280, 390]) await read(pathToFileURL(report).href, width);
  }
} finally {
  await browser.close();
}

async function read(url, width) {
  const page = await (await browser.newContext({ offline: true, viewport: { width, height: 800 } })).newPage();
  const faults = [];
  page.on("console", message => faults.push(message.text()));
  page.on("pageerror", error => faults.push(error.message));
  page.on("request", request => request.url().startsWith(url) || faults.push(`fetched ${request.url()}`));
  await page.goto(url);
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page scrolls sideways");

  const rows = page.locator("#event-table tbody tr:not([hidden])");
  const column = index => rows.evaluateAll((shown, i) => shown.map(row => row.cells[i].textContent), index);
  const [satellites, kinds] = [await column(0), await column(1)];
  const wanted = satellites.at(-1);
  await page.fill("#filter", `${wanted.toLowerCase()} midnight`);
  const expected = satellites.filter((satellite, i) => satellite === wanted && kinds[i] === "midnight");
  assert(expected.length > 1 && expected.length < satellites.length);
  assert.deepEqual(await column(0), expected);

  await page.click("#event-table th:has-text('β')");
  await page.click("#event-table th:has-text('β')");
  const betas = (await column(6)).map(Number);
  assert.deepEqual(betas, betas.toSorted((a, b) => b - a));

  const start = (await column(2))[0];
  await rows.first().locator("td").nth(1).click();
  const figure = page.locator("figure:target");
  await figure.locator("svg").waitFor();
  assert.match(await figure.textContent(), new RegExp(`${wanted} midnight turn.*${start}.*Yaw \\(deg\\)`, "s"));
  const box = await figure.boundingBox();
  assert(box.y >= 0 && box.y < 800, `the plot is at ${box.y}, out of view`);
  assert.deepEqual(faults, []);
}
