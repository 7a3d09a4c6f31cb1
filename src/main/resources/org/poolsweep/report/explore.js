// Picks and draws the numbers that Explorer.java has put into the page. It estimates nothing.
"use strict";

/**
 * @typedef {{key: string, name: string, isMethod: boolean, levels: string[], numbers?: number[], of: number[]}} Dimension
 * @typedef {{mean: (number | null)[], margin: (number | null)[]}} Series
 * @typedef {{key: string, name: string, values: Series}} Measure
 * @typedef {{key: string, title: string, note: string, ids: string[], dimensions: Dimension[], method: Dimension,
 *   verdicts: string[], measures: Measure[],
 *   frontiers?: {thresholds: number[], sensitivity: Series, specificity: Series}}} Experiment
 * @typedef {{data: Experiment, kind: string, measure: Measure, x: Dimension, colour: Dimension, panels: Dimension,
 *   pins: Map<Dimension, number>}} View
 * @typedef {{mean: number | null, low: number | null, high: number | null}} Interval
 * @typedef {{scenario: number, fields: [string, string][], values: [string, Interval][]}} Point
 * @typedef {import("echarts").SeriesOption} Layer
 */

const COLOURS = [
  ...["#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#303030", "#999933"],
  ...["#882255", "#332288", "#44aa99", "#909090", "#117733", "#aa4499", "#661100", "#ddcc77"],
  ...["#ee8866", "#77aadd", "#bbcc33", "#ffaabb"],
];
const MOST_PANELS = 24;
const MOST_LINES = 40;

/** @type {Dimension} */
const NONE = { key: "none", name: "nothing", isMethod: false, levels: [""], of: [] };

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Experiment[]} */
const experiments = JSON.parse(element("data").textContent ?? "[]");
const chart = echarts.init(element("chart"), undefined, { renderer: "svg", height: 400 });

/** @type {Point[]} What the chart shows. Each mark names its point by its index here. */
let points = [];

// The view, which lives in the address.

/**
 * Adds a menu, and returns the item that the address chooses, or else the default one.
 * @template T
 * @param {string} place
 * @param {string} key
 * @param {string} label
 * @param {[string, string, T][]} items the text in the address, the text in the menu, and the item
 * @param {number} fallback
 * @returns {T}
 */
function choose(place, key, label, items, fallback = 0) {
  const address = new URLSearchParams(location.hash.slice(1));
  const named = items.findIndex(([value]) => value === address.get(key));
  const menu = document.createElement("select");
  menu.name = key;
  menu.append(...items.map(([value, text]) => new Option(text, value)));
  menu.selectedIndex = named < 0 ? fallback : named;
  menu.onchange = () => {
    address.set(key, menu.value);
    location.hash = address.toString();
  };
  const control = document.createElement("label");
  control.append(label, menu);
  control.hidden = items.length < 2;
  element(place).append(control);
  return items[menu.selectedIndex][2];
}

/** @returns {View} */
function readView() {
  element("controls").replaceChildren();
  element("pins").replaceChildren();
  const data = choose(
    "controls",
    "experiment",
    "Experiment",
    experiments.map((each) => [each.key, each.title, each]),
  );
  const cells = data.dimensions.filter((each) => !each.isMethod);
  /** @type {[string, string, string][]} */
  const kinds = [["trend", "Trend", "trend"]];
  if (data.frontiers) kinds.push(["frontier", "Frontier", "frontier"]);
  if (cells.length > 0) kinds.push(["winners", "Winner map", "winners"]);
  const kind = choose("controls", "view", "View", kinds);
  const measures = kind === "trend" ? data.measures : data.measures.slice(0, 1);
  const measure = choose(
    "controls",
    "measure",
    "Measure",
    measures.map((each) => [each.key, each.name, each]),
  );

  const free = new Set(kind === "winners" ? cells : data.dimensions);
  /** @type {(key: string, label: string, optional: boolean, usual?: Dimension) => Dimension} */
  const role = (key, label, optional, usual) => {
    const offered = [...(optional ? [NONE] : []), ...free];
    const chosen = choose(
      "controls",
      key,
      label,
      offered.map((each) => [each.key, each.name, each]),
      Math.max(0, offered.indexOf(usual ?? NONE)),
    );
    free.delete(chosen);
    return chosen;
  };
  const longest = () => cells.filter((each) => free.has(each)).sort((a, b) => b.levels.length - a.levels.length)[0];
  const x = kind === "frontier" ? NONE : role("x", "Axis", false, longest());
  const colour =
    kind === "winners" ? role("y", "Rows", true, longest()) : role("colour", "Colour", true, data.dimensions[0]);
  const panels = role("panels", "Panels", true);

  // The default pins are those of one scenario, so that the first view is never empty.
  const pins = new Map();
  let matching = data.ids.map((_, scenario) => scenario);
  for (const each of free) {
    const present = [...new Set(matching.map((scenario) => each.of[scenario]))].filter((level) => level >= 0);
    const middle = present.sort((a, b) => a - b)[Math.floor((present.length - 1) / 2)] ?? 0;
    /** @type {[string, string, number][]} */
    const levels = each.levels.map((text, level) => [text, text, level]);
    const level = choose("pins", `at.${each.key}`, each.name, levels, middle);
    pins.set(each, level);
    matching = matching.filter((scenario) => each.of[scenario] === level || each.of[scenario] < 0);
  }
  return { data, kind, measure, x, colour, panels, pins };
}

// What a view shows.

/** @type {(dimension: Dimension, scenario: number) => number} */
const levelOf = (dimension, scenario) => (dimension === NONE ? 0 : dimension.of[scenario]);

/**
 * @param {number[]} scenarios
 * @param {Dimension} dimension
 * @returns {[number, number[]][]} by rising level
 */
function groups(scenarios, dimension) {
  /** @type {Map<number, number[]>} */
  const found = new Map();
  for (const scenario of scenarios) {
    const level = levelOf(dimension, scenario);
    if (!found.has(level)) found.set(level, []);
    found.get(level)?.push(scenario);
  }
  return [...found].sort(([a], [b]) => a - b);
}

/** @type {(series: Series, index: number) => Interval} */
function interval(series, index) {
  const mean = series.mean[index];
  const margin = series.margin[index];
  if (mean === null || margin === null) return { mean, low: null, high: null };
  return { mean, low: Number((mean - margin).toFixed(7)), high: Number((mean + margin).toFixed(7)) };
}

/**
 * Notes a point, and returns its index.
 * @type {(view: View, scenario: number, more: [string, string][], values: [string, Interval][]) => number}
 */
function addPoint({ data }, scenario, more, values) {
  /** @type {[string, string][]} */
  const fields = [data.method, ...data.dimensions].map((each) => [each.key, each.levels[each.of[scenario]] ?? ""]);
  return points.push({ scenario, fields: [["scenario_id", data.ids[scenario]], ...fields, ...more], values }) - 1;
}

/**
 * A line through some points, with a bar for each interval.
 * @param {string} name
 * @param {number} level
 * @param {{point: number, x: Interval, y: Interval}[]} dots
 * @param {boolean} joined
 * @returns {Layer[]}
 */
function line(name, level, dots, joined) {
  const color = COLOURS[level % COLOURS.length];
  const bars = dots.flatMap(({ x, y }) => [
    ...(y.low === null
      ? []
      : [
          [x.mean, y.low],
          [x.mean, y.high],
          [x.mean, null],
        ]),
    ...(x.low === null
      ? []
      : [
          [x.low, y.mean],
          [x.high, y.mean],
          [x.mean, null],
        ]),
  ]);
  const data = dots.map(({ point, x, y }) => [x.mean, y.mean, point]);
  return /** @type {Layer[]} */ ([
    {
      type: "line",
      name,
      color,
      data,
      symbol: "circle",
      symbolSize: 8,
      showAllSymbol: true,
      lineStyle: { width: joined ? 2 : 0 },
    },
    { type: "line", name, color, data: bars, symbol: "none", silent: true, lineStyle: { width: 1, opacity: 0.7 } },
  ]);
}

/** @type {(view: View, scenarios: number[], name: string, level: number) => Layer[]} */
function trend(view, scenarios, name, level) {
  const { x, measure } = view;
  const dots = groups(scenarios, x).flatMap(([at, alike]) =>
    alike.map((scenario) => {
      const y = interval(measure.values, scenario);
      const point = addPoint(view, scenario, [], [[measure.key, y]]);
      return { point, x: { mean: x.numbers ? x.numbers[at] : at, low: null, high: null }, y };
    }),
  );
  return line(name, level, dots, x.numbers !== undefined);
}

/** @type {(view: View, scenarios: number[], name: string, level: number) => Layer[]} */
function frontier(view, scenarios, name, level) {
  const { thresholds, sensitivity, specificity } = /** @type {NonNullable<Experiment["frontiers"]>} */ (
    view.data.frontiers
  );
  return scenarios.flatMap((scenario) => {
    const dots = thresholds.map((threshold, t) => {
      const x = interval(specificity, scenario * thresholds.length + t);
      const y = interval(sensitivity, scenario * thresholds.length + t);
      const point = addPoint(
        view,
        scenario,
        [["threshold", `${threshold}`]],
        [
          ["patient_specificity", x],
          ["patient_sensitivity", y],
        ],
      );
      return { point, x, y };
    });
    return line(name, level, dots, true);
  });
}

/**
 * A tile for each cell: the best method on top, and those that tie with it along the foot.
 * @type {(view: View, scenarios: number[]) => Layer[]}
 */
function winners(view, scenarios) {
  const { data } = view;
  /** @type {Map<number, number[][]>} */
  const byMethod = new Map();
  for (const [column, ofColumn] of groups(scenarios, view.x)) {
    for (const [row, cell] of groups(ofColumn, view.colour)) {
      const shown = ["best", "tie"].flatMap((verdict) =>
        cell.filter((scenario) => data.verdicts[scenario] === verdict),
      );
      shown.forEach((scenario, place) => {
        /** @type {[string, Interval][]} */
        const values = data.measures.slice(0, 2).map((each) => [each.key, interval(each.values, scenario)]);
        const point = addPoint(view, scenario, [["verdict", data.verdicts[scenario]]], values);
        const method = data.method.of[scenario];
        if (!byMethod.has(method)) byMethod.set(method, []);
        byMethod.get(method)?.push([column, row, point, place, shown.length - 1]);
      });
    }
  }
  return [...byMethod].map(([method, tiles]) => ({
    type: "custom",
    name: data.method.levels[method],
    color: COLOURS[method % COLOURS.length],
    data: tiles,
    encode: { x: 0, y: 1 },
    renderItem({ dataIndex }, api) {
      const [column, row, , place, tied] = tiles[dataIndex];
      const [x, y] = api.coord([column, row]);
      const [width, height] = api
        .coord([column + 1, row + 1])
        .map((next, side) => 0.96 * Math.abs(next - [x, y][side]));
      const foot = tied > 0 ? 0.3 * height : 0;
      const left = x - width / 2;
      const shape =
        place === 0
          ? { x: left, y: y - height / 2, width, height: height - foot }
          : { x: left + ((place - 1) * width) / tied, y: y + height / 2 - foot, width: width / tied, height: foot };
      return { type: "rect", shape, style: { fill: COLOURS[method % COLOURS.length] } };
    },
  }));
}

// Drawing.

/** @param {number} index */
function hover(index) {
  const { fields, values } = points[index];
  const box = document.createElement("div");
  box.id = "hover";
  box.style.whiteSpace = "pre-line";
  box.textContent = [
    ...fields.filter(([, text]) => text !== "").map(([key, text]) => `${key}: ${text}`),
    ...values.map(([key, { mean, low, high }]) => `${key}: ${mean}` + (low === null ? "" : ` [${low}, ${high}]`)),
  ].join("\n");
  return box;
}

/** @type {(dimension: Dimension, asLevels: boolean) => object} */
function axis({ name, levels, numbers }, asLevels) {
  if (asLevels || !numbers) {
    const axisLabel = {
      width: 110,
      overflow: "truncate",
      formatter: (/** @type {string} */ level) => levels[Number(level)],
    };
    return {
      type: "category",
      name: name === NONE.name ? "" : name,
      data: levels.map((_, level) => `${level}`),
      axisLabel,
    };
  }
  const inPercent = levels[0].endsWith("%");
  const formatter = (/** @type {number} */ value) =>
    inPercent ? `${Number((100 * value).toPrecision(6))}%` : `${value}`;
  return { type: "value", name, scale: true, axisLabel: { formatter } };
}

/** The range that shows one of the values of every point, so that all panels have the same. @param {number} value */
function range(value) {
  const ends = points.flatMap(({ values }) => Object.values(values[value][1])).filter((end) => end !== null);
  const [low, high] = ends.reduce(([a, b], end) => [Math.min(a, end), Math.max(b, end)], [Infinity, -Infinity]);
  const step = 10 ** Math.floor(Math.log10(high - low || 1)) / 2;
  const round = (/** @type {number} */ steps) => Number((steps * step).toPrecision(12));
  return low < high ? { min: round(Math.floor(low / step)), max: round(Math.ceil(high / step)) } : {};
}

function draw() {
  const focused = document.activeElement?.getAttribute("name");
  const view = readView();
  document.getElementsByName(focused ?? "")[0]?.focus();
  const { data, kind, x, colour, panels, pins } = view;
  const scenarios = data.ids
    .map((_, scenario) => scenario)
    .filter((scenario) => [...pins].every(([each, level]) => each.of[scenario] === level || each.of[scenario] < 0))
    .filter((scenario) => levelOf(x, scenario) >= 0 && levelOf(panels, scenario) >= 0);
  const parts = groups(scenarios, panels);
  const lines = kind === "winners" ? 0 : groups(scenarios, colour).length;
  const tooMany = parts.length > MOST_PANELS || lines > MOST_LINES;
  element("message").textContent = tooMany
    ? `A view takes up to ${MOST_PANELS} panels and ${MOST_LINES} colours. Choose a setting with fewer values.`
    : scenarios.length === 0
      ? "No scenario has all these settings."
      : "";
  element("note").textContent =
    `${data.note} Bars and brackets are 95% intervals.` +
    (kind === "frontier" ? " Scroll over a frontier to zoom." : "");

  points = [];
  const shown = tooMany ? [] : parts;
  const series = shown.flatMap(([, own], panel) => {
    const layers =
      kind === "winners"
        ? winners(view, own)
        : groups(own, colour).flatMap(([level, some]) =>
            (kind === "trend" ? trend : frontier)(
              view,
              some,
              colour.levels[level] ?? "others",
              level < 0 ? colour.levels.length : level,
            ),
          );
    return layers.map((layer) => ({ ...layer, xAxisIndex: panel, yAxisIndex: panel }));
  });

  const names = [...new Set(series.map((layer) => `${layer.name}`))].filter((name) => name !== "");
  const columns = shown.length === 4 ? 2 : Math.max(1, Math.min(3, shown.length));
  const width = element("chart").clientWidth;
  const legend = names.reduce((sum, name) => sum + 7 * name.length + 45, 0);
  const top = 45 + 24 * Math.ceil(legend / (0.85 * width));
  const height = columns === 1 ? 480 : 340;
  const corner = (/** @type {number} */ panel) => ({
    left: ((panel % columns) * width) / columns + 85,
    top: top + Math.floor(panel / columns) * height + 30,
  });
  const value = (/** @type {string} */ name, /** @type {number} */ index) => ({
    type: "value",
    name,
    axisLabel: { showMinLabel: false, showMaxLabel: false },
    ...range(index),
  });
  const [across, up] =
    kind === "frontier"
      ? [value("Specificity per patient", 0), value("Sensitivity per patient", 1)]
      : [axis(x, kind === "winners"), kind === "winners" ? axis(colour, true) : value(view.measure.name, 0)];
  const placed = (/** @type {object} */ side, /** @type {number} */ nameGap) =>
    shown.map((_, gridIndex) => ({ ...side, gridIndex, nameGap, nameLocation: "middle", axisLine: { onZero: false } }));
  const pinned = [...pins].map(([each, level]) => `${each.name} ${each.levels[level]}`);
  chart.resize({ width, height: top + height * Math.ceil(shown.length / columns) });
  chart.setOption(
    {
      animation: false,
      backgroundColor: "#fff",
      title: [
        {
          text: [data.title, ...pinned].join(", "),
          textStyle: { fontSize: 14, width: width - 10, overflow: "truncate" },
        },
        ...shown.map(([level], panel) => ({
          text: panels === NONE ? "" : `${panels.name} ${panels.levels[level]}`,
          left: corner(panel).left,
          top: corner(panel).top - 26,
          textStyle: { fontSize: 12 },
        })),
      ],
      legend: { data: names, top: 30, left: 0, icon: "rect", itemWidth: 14 },
      tooltip: { confine: true, formatter: (/** @type {{value: number[]}} */ mark) => hover(mark.value[2]) },
      grid: shown.map((_, panel) => ({ ...corner(panel), width: width / columns - 105, height: height - 85 })),
      xAxis: placed(across, 30),
      yAxis: placed(up, 60),
      // Calling everybody positive is on every frontier, and would squeeze the rest into a corner.
      dataZoom:
        kind === "frontier"
          ? [{ type: "inside", xAxisIndex: shown.map((_, panel) => panel), startValue: 0.7, filterMode: "none" }]
          : [],
      series,
    },
    true,
  );
}

// Saving.

/** @type {(name: string, type: string, text: string) => void} */
function save(name, type, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
}

/** Text that a spreadsheet would take for a formula gets an apostrophe. @param {string} text */
const quoted = (text) => `"${(/^'*(?:[\t\r]|\s*[=+@-])/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

function csv() {
  const rows = points.map(({ fields, values }) => [
    ...fields.map(([, text]) => quoted(text)),
    ...values.flatMap(([, { mean, low, high }]) => [mean, low, high]),
  ]);
  const header = points
    .slice(0, 1)
    .map(({ fields, values }) => [
      ...fields.map(([key]) => key),
      ...values.flatMap(([key]) => [key, `${key}_low`, `${key}_high`]),
    ]);
  return [...header, ...rows].map((row) => `${row.join(",")}\n`).join("");
}

if (experiments.length === 0) {
  element("message").textContent = "This folder has no runs yet.";
} else {
  element("csv").onclick = () => save("view.csv", "text/csv", csv());
  element("svg").onclick = () => {
    const svg = /** @type {Element} */ (element("chart").querySelector("svg"));
    save("view.svg", "image/svg+xml", new XMLSerializer().serializeToString(svg));
  };
  addEventListener("hashchange", draw);
  addEventListener("resize", draw);
  draw();
}
