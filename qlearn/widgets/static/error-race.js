// The error of three ways to estimate a chance p, against the runs of the preparation A.
// A spread is a list of [estimate, its chance].

import { html } from "./elements.js";
import { widget } from "./kit.js";
import { circuitTable, estimator } from "./likelihood.js";
import { range, seeded } from "./numbers.js";
import { axes, curve, dot, lineKey } from "./plot.js";

const { PI, sin, log } = Math;
const PRECISIONS = range(9).map((i) => i + 1);
const TRIALS = 300;
const FLOOR = 1e-5;

// The chance of each number of hits, each from the one before.
function binomial(shots, p) {
  if (p <= 0 || p >= 1) return range(shots + 1).map((hits) => Number(hits === (p <= 0 ? 0 : shots)));
  const chances = new Array(shots + 1);
  for (let hits = 0, logarithm = shots * log(1 - p); hits <= shots; hits++) {
    if (hits) logarithm += log(((shots - hits + 1) / hits) * (p / (1 - p)));
    chances[hits] = Math.exp(logarithm);
  }
  return chances;
}

function sampling(p, shots) {
  const spread = [];
  binomial(shots, p).forEach((chance, hits) => chance > 1e-14 && spread.push([hits / shots, chance]));
  return spread;
}

// The median of the shots is at most some value if half of them are, or more.
function fourier(p, t, shots) {
  const [T, half] = [2 ** t, Math.asin(Math.sqrt(p))];
  const peak = (x) => (Math.abs(sin(x)) < 1e-12 ? 1 : (sin(T * x) / (T * sin(x))) ** 2);
  let [one, before] = [0, 0];
  return range(T / 2 + 1).map((y) => {
    const angle = (PI * y) / T;
    one += (peak(half - angle) + peak(half + angle)) / (y === 0 || 2 * y === T ? 2 : 1);
    const median = binomial(shots, one).slice(Math.ceil(shots / 2)).reduce((a, b) => a + b);
    const chance = median - before;
    before = median;
    return [sin(angle) ** 2, chance];
  });
}

const TURNS = [1, ...PRECISIONS.map((t) => 2 ** t + 1)]; // 2k + 1, for k = 0, 1, 2, 4, …
let tables;

// A spread for each precision. Each trial adds one circuit at a time.
function likelihood(p, shots) {
  tables ??= TURNS.map(circuitTable);
  const [random, half] = [seeded(1), Math.asin(Math.sqrt(p))];
  const [chances, eachShot] = [TURNS.map((m) => sin(m * half) ** 2), range(shots)];
  const estimate = estimator(tables, shots);
  const trials = range(TRIALS).map(() =>
    estimate(chances.map((chance) => eachShot.filter(() => random() < chance).length)));
  return PRECISIONS.map((t) => trials.map((angles) => [sin(angles[t]) ** 2, 1 / TRIALS]));
}

// For each method, a list of [cost, spread].
function race(p, shots) {
  const cost = (t) => shots * (2 ** (t + 1) - 1);
  return [
    PRECISIONS.map((t) => [cost(t), sampling(p, cost(t))]),
    PRECISIONS.map((t) => [cost(t), fourier(p, t, shots)]),
    likelihood(p, shots).map((spread, i) => [cost(i + 1) + shots * (i + 1), spread]),
  ];
}

function within(spread, p, share) {
  let total = 0;
  const errors = spread.map(([estimate, chance]) => [Math.abs(estimate - p), chance]);
  return errors.sort(([a], [b]) => a - b).find(([, chance]) => (total += chance) >= share - 1e-12)[0];
}

const METHODS = [
  { name: "sampling", title: "Sampling", colour: "blue", dash: "dotted" },
  { name: "Fourier", title: "Fourier estimate", colour: "orange", dash: "" },
  { name: "likelihood", title: "Likelihood", colour: "green", dash: "dashed" },
];
const count = (n) => n.toLocaleString("en");

function paint(curves, width, height) {
  const { marks, X, Y } = axes(width, height,
    { from: 1, to: 3e4, log: true, ticks: [1, 10, 100, 1000, 10000], format: count, title: "runs of A" },
    { from: FLOOR, to: 1, log: true, ticks: [FLOOR, 1e-4, 1e-3, 0.01, 0.1, 1], title: "error",
      format: (error) => (error === FLOOR ? "0" : String(error)) },
    { left: 66 });
  return [marks, curves.map((errors, i) => {
    const { colour, dash } = METHODS[i];
    const points = errors.map(([cost, error]) => [X(cost), Y(Math.max(FLOOR, error))]);
    return [curve(points, `${colour} ${dash}`), points.map((point) => dot(...point, 3, colour))];
  })];
}

function view(root, ui) {
  let known, spreads, curves;
  ui.onChange(() => {
    const [p, shots] = [ui.get("percent") / 100, ui.get("shots")];
    if (known !== `${p} ${shots}`) [known, spreads] = [`${p} ${shots}`, race(p, shots)];
    curves = spreads.map((method) => method.map(([cost, spread]) => [cost, within(spread, p, ui.get("confidence") / 100)]));
  });
  const last = (i) => curves[i].at(-1)[1].toFixed(4);

  root.append(
    ui.controls(ui.slider("percent", "True p, in %"), ui.slider("shots", "Shots"),
      ui.slider("confidence", "Confidence, in %")),
    ui.panels(ui.panel({ title: "Error against cost", height: 300, wide: true,
      describe: () => `Three curves on logarithmic axes. They end at the errors ${range(3).map(last).join(", ")}.` },
      (width, height) => paint(curves, width, height))),
    html("div", { class: "ql-legend" },
      METHODS.map(({ title, colour, dash }) => html("span", {}, lineKey(`${colour} ${dash}`), title))),
    ui.readout(() => [
      `At the last point, ${ui.get("confidence")}% of trials are out by no more than this:`,
      METHODS.map(({ name, title }, i) => html("div", {},
        `${title} `, html("strong", { "data-value": name }, last(i)), `, for ${count(curves[i].at(-1)[0])} runs of A`)),
    ]),
  );
}

export default widget("error-race", view);
