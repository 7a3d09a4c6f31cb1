// Drives explore.html in Chromium, and compares what it shows with the tables. RESULTS is a folder of grid.conf.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import puppeteer from "puppeteer-core";

const folder = process.env.RESULTS;
const address = pathToFileURL(`${folder}/explore.html`).href;
const table = (name) => parse(readFileSync(`${folder}/export/${name}.csv`), { columns: true });
const byId = (name) => new Map(table(name).map((row) => [row.scenario_id, row]));
const scenarios = byId("scenarios");
const regrets = byId("regret");

const browser = await puppeteer.launch({
  executablePath: process.env.CHROMIUM,
  pipe: true,
  args: ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND"],
});
after(() => browser.close());

/** Opens a view. The test fails on any error or dialog, and on a request for anything but the page. */
async function open(t, view) {
  const page = await browser.newPage();
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("dialog", (dialog) => troubles.push("a dialog") && dialog.dismiss());
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || troubles.push(request.url()));
  t.after(() => assert.deepEqual(troubles, []));
  await page.setViewport({ width: 1200, height: 1000 });
  await page.goto(`${address}#${new URLSearchParams(view)}`);
  return page;
}

/** The text of the file that a button saves. */
const saved = (page, button) =>
  page.evaluate((id) => {
    let file;
    URL.createObjectURL = (blob) => (file = blob);
    HTMLAnchorElement.prototype.click = () => {};
    document.getElementById(id).click();
    return file.text();
  }, button);

const savedRows = async (page) => parse(await saved(page, "csv"), { columns: true });
const drawn = (page) =>
  page.evaluate(() =>
    echarts
      .getInstanceByDom(document.getElementById("chart"))
      .getOption()
      .series.map((layer) => layer.data),
  );

function assertInterval(shown, row, column) {
  const margin = 1.959964 * row[`${column}_se`];
  for (const [suffix, shift] of [
    ["", 0],
    ["_low", -margin],
    ["_high", margin],
  ]) {
    assert.ok(
      Math.abs(shown[column + suffix] - row[column] - shift) < 2e-7,
      `${column}${suffix} of ${row.scenario_id}`,
    );
  }
}

const ids = (rows) => rows.map((row) => row.scenario_id).sort();
const TREND = { measure: "regret", x: "prevalence", panels: "test_sensitivity", "at.assumed_prevalence": "16%" };

test("a trend draws and saves just the pinned scenarios, with the tables' numbers", async (t) => {
  const page = await open(t, TREND);
  const rows = await savedRows(page);

  assert.deepEqual(ids(rows), ids([...scenarios.values()].filter((row) => row.assumed_prevalence === "0.16")));
  rows.forEach((row) => assertInterval(row, regrets.get(row.scenario_id), "regret"));
  rows.forEach((row) => assert.equal(row.policy, scenarios.get(row.scenario_id).policy));
  const marks = (await drawn(page)).flat().filter((mark) => mark.length === 3);
  assert.deepEqual(
    marks.map(([x, y]) => [x, y]),
    rows.map((row) => [Number(scenarios.get(row.scenario_id).prevalence), Number(row.regret)]),
  );
});

test("a frontier has every threshold", async (t) => {
  const rows = await savedRows(await open(t, { view: "frontier" }));
  const frontier = table("frontier").filter((row) => row.cycle === "2");

  assert.equal(rows.length, 3 * 5);
  for (const shown of rows) {
    const row = frontier.find((each) => each.scenario_id === shown.scenario_id && each.threshold === shown.threshold);
    assertInterval(shown, row, "patient_sensitivity");
    assertInterval(shown, row, "patient_specificity");
  }
});

test("the winner map has the best and the tied, and nobody else", async (t) => {
  const page = await open(t, { view: "winners", x: "prevalence", y: "test_sensitivity", panels: "assumed_prevalence" });
  const rows = await savedRows(page);
  const winners = [...regrets.values()].filter((row) => row.verdict === "best" || row.verdict === "tie");

  assert.ok(winners.some((row) => row.verdict === "tie") && winners.length < regrets.size);
  assert.deepEqual(ids(rows), ids(winners));
  assert.equal((await drawn(page)).flat().length, winners.length);
  rows.forEach((row) => assertInterval(row, regrets.get(row.scenario_id), "cost"));
});

test("a hover names the scenario and its numbers, as text", async (t) => {
  const page = await open(t, {
    colour: "none",
    "at.policy": [...scenarios.values()].find((row) => row.policy.startsWith("odd")).policy,
  });
  const [row] = await savedRows(page);
  const [x, y] = await page.evaluate(
    (mark) => {
      const chart = document.getElementById("chart");
      const [left, top] = echarts.getInstanceByDom(chart).convertToPixel({ seriesIndex: 0 }, mark);
      return [left + chart.getBoundingClientRect().left, top + chart.getBoundingClientRect().top];
    },
    (await drawn(page))[0][0].slice(0, 2),
  );
  await page.mouse.move(x, y);
  const text = await (await page.waitForSelector("#hover")).evaluate((box) => box.textContent);

  for (const part of [row.scenario_id, "<b>{c}", `cost: ${row.cost} [${row.cost_low}, ${row.cost_high}]`]) {
    assert.ok(text.includes(part), `${part} in ${text}`);
  }
});

test("the address keeps a choice, and one that makes no sense is passed over", async (t) => {
  const page = await open(t, { view: "nonsense", x: "gone", "at.policy": "<i>" });
  await page.select("select[name=measure]", "tests");
  await page.reload();

  assert.ok("tests_low" in (await savedRows(page))[0]);
});

test("the saved SVG is well formed, and has the odd names as text", async (t) => {
  const page = await open(t, TREND);
  const texts = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, "image/svg+xml");
      return svg.querySelector("parsererror, img, script, b")
        ? []
        : [...svg.querySelectorAll("text")].map((each) => each.textContent);
    },
    await saved(page, "svg"),
  );

  for (const name of [
    "</script><img src=x onerror=alert(1)> {a} &",
    ...new Set([...scenarios.values()].map((row) => row.policy)),
  ]) {
    assert.ok(
      texts.some((text) => text.startsWith(name)),
      `${name} in ${texts}`,
    );
  }
});
