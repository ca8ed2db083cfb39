// The charts, by uPlot. A chart is given as { rounds, lines, marks, logarithmic, range, height }, and a line as
// { label, values, colour, dashed, width }.

const AXIS_FONT = "12px system-ui, sans-serif";
const MARK_COLOURS = { retune: "muted", recovery: "bad" };
const MOST_ROUNDS_WITH_POINTS = 60;

class Chart {
  #hidden = new Set();

  constructor(card) {
    this.card = card;
  }

  /** Keeps the plot of a live run, and with it the reader's zoom and cursor, for as long as its lines stay the same. */
  show(title, caption, chart) {
    chart.lines = chart.lines.filter((line) => line.values.some((value) => value != null));
    // Logarithms on a linear scale span any range, and give ticks at whole powers of ten.
    const plotted = (value) => (!chart.logarithmic || value == null ? value : value > 0 ? Math.log10(value) : null);
    const data = [chart.rounds, ...chart.lines.map((line) => line.values.map(plotted))];
    // An empty card is hidden, and so has no width.
    if (!this.card.hasChildNodes()) fill(this.card, heading(title, caption));
    const shape = JSON.stringify([chart.lines.map((line) => line.label), chart.marks.length, themed("ink"), this.card.clientWidth]);
    const zoomed = this.plot && this.plot.scales.x.max - this.plot.scales.x.min < this.chart.rounds.at(-1) - this.chart.rounds[0];
    this.chart = chart;
    if (shape === this.shape) {
      this.plot.setData(data, !zoomed);
      return;
    }
    this.clear();
    this.shape = shape;
    const area = element("div.plot");
    fill(this.card, heading(title, caption), area, this.#legend());
    this.plot = new uPlot(this.#options(area.clientWidth), data, area);
    this.tip = Object.assign(element("div.tip"), { hidden: true });
    this.plot.over.append(this.tip);
    new ResizeObserver(() => area.isConnected && this.plot.setSize({ width: area.clientWidth, height: chart.height })).observe(area);
  }

  clear() {
    this.plot?.destroy();
    this.plot = this.shape = undefined;
    fill(this.card);
  }

  #options(width) {
    const { lines, logarithmic, height } = this.chart;
    const axis = { stroke: themed("muted"), font: AXIS_FONT, grid: { stroke: themed("grid"), width: 1 }, ticks: { show: false } };
    const wholeSteps = [...Array(10).keys()].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));
    const values = logarithmic
      ? { incrs: wholeSteps, values: (plot, ticks) => ticks.map(powerOfTen), size: 48 }
      : { values: (plot, ticks) => ticks.map((tick) => (tick && Math.abs(ticks[1] - ticks[0]) < 1e-4 ? tiny(tick) : minus(String(+tick.toPrecision(6))))), size: 62 };
    const range = (plot, least, most) =>
      least == null ? [0, 1] : logarithmic ? [Math.floor(least - 0.05), Math.ceil(most + 0.05)] : this.chart.range;
    return {
      width,
      height,
      padding: [14, 36, 0, 0],
      legend: { show: false },
      cursor: { y: false },
      scales: { x: { time: false }, y: { range } },
      axes: [
        { ...axis, incrs: wholeSteps, space: 70, values: (plot, ticks) => ticks.map(count), size: 26, label: "round", labelSize: 16, labelFont: AXIS_FONT },
        { ...axis, ...values, space: 32 },
      ],
      series: [{}, ...lines.map((line) => this.#series(line))],
      hooks: { drawAxes: [(plot) => this.#drawMarks(plot)], setCursor: [(plot) => this.#describe(plot.cursor)] },
    };
  }

  #series(line) {
    const stroke = themed(line.colour);
    const few = (plot) => !line.dashed && plot.scales.x.max - plot.scales.x.min <= MOST_ROUNDS_WITH_POINTS;
    return {
      stroke,
      show: !this.#hidden.has(line.label),
      width: line.width ?? 1.5,
      dash: line.dashed ? [6 * devicePixelRatio, 5 * devicePixelRatio] : undefined,
      pxAlign: false,
      points: { show: few, size: 5, fill: stroke },
    };
  }

  #legend() {
    const toggles = this.chart.lines.map((line, index) => {
      const toggle = element("button", key(line.colour, line.dashed ? "dashed" : ""), line.label);
      toggle.ariaPressed = !this.#hidden.has(line.label);
      toggle.onclick = () => {
        const show = this.#hidden.delete(line.label);
        if (!show) this.#hidden.add(line.label);
        toggle.ariaPressed = show;
        this.plot.setSeries(index + 1, { show });
      };
      return toggle;
    });
    return element("div.legend", toggles);
  }

  #drawMarks(plot) {
    const { ctx: pen, bbox: box } = plot;
    let labelledUpTo = -Infinity;
    pen.save();
    Object.assign(pen, { font: `${11 * devicePixelRatio}px system-ui, sans-serif`, textAlign: "center", textBaseline: "bottom" });
    pen.lineWidth = devicePixelRatio;
    pen.setLineDash([2 * devicePixelRatio, 3 * devicePixelRatio]);
    for (const mark of this.chart.marks) {
      const x = plot.valToPos(Math.max(1, mark.round), "x", true);
      if (x < box.left - 1 || x > box.left + box.width + 1) continue;
      pen.strokeStyle = pen.fillStyle = themed(MARK_COLOURS[mark.kind]);
      pen.stroke(new Path2D(`M${x} ${box.top}v${box.height}`));
      const half = pen.measureText(mark.kind + " ").width / 2;
      if (x - half > labelledUpTo) {
        pen.fillText(mark.kind, x, box.top - devicePixelRatio);
        labelledUpTo = x + half;
      }
    }
    pen.restore();
  }

  #describe({ idx, left, top }) {
    const { rounds, lines } = this.chart;
    const shown = lines.filter((line) => line.values[idx] != null && !this.#hidden.has(line.label));
    const rows = shown.map((line) => [key(line.colour, "dot"), line.label + " ", element("b", figure(line.values[idx]))]);
    if (this.tip) showTip(this.tip, left, top, idx != null && [element("b", "Round " + count(rounds[idx])), ...rows]);
  }
}

const marksOf = (run) => run.marks.filter((mark) => mark.kind in MARK_COLOURS).sort((one, other) => one.round - other.round);

function showConvergence(chart, run) {
  const { round, primal, dual, step, error } = run.curve;
  const slope = run.alpha ? "The dashed line falls by α each round: a run that keeps parallel to it converges as predicted. " : "";
  chart.show("Convergence", slope + "Drag to zoom, double-click to go back.", {
    rounds: round,
    logarithmic: true,
    height: 340,
    marks: marksOf(run),
    lines: [
      { label: "primal residual", values: primal, colour: "c1" },
      { label: "dual residual", values: dual, colour: "c2" },
      { label: "step ‖xₖ − xₖ₋₁‖", values: step, colour: run.knowsError ? "c3" : "c0", width: run.knowsError ? 1.5 : 2.25 },
      { label: "error ‖xₖ − x*‖", values: error, colour: "c0", width: 2.25 },
      { label: "predicted slope", values: predictedLine(run, decayOf(run)), colour: "ink", dashed: true },
    ],
  });
}

const logOfRates = (rates) => rates.map((value) => (value > 0 ? -Math.log(value) : null));

/** The first rounds' values can be thousands of times the limit, so the later ones set the scale. */
function rangeOfLateValues(lines) {
  const late = lines.flatMap((line) => {
    const known = line.values.filter((value) => value != null);
    return known.slice(known.length < LEAST_ROUNDS_FOR_A_RATE ? 0 : known.length / 4);
  });
  const least = late.reduce((one, other) => Math.min(one, other), 0);
  const most = late.reduce((one, other) => Math.max(one, other), 0);
  const margin = 0.2 * (most - least) || 1;
  return [least < 0 ? least - margin / 2 : 0, most + margin];
}

function showExponents(chart, caption, rounds, lines) {
  chart.show("Rate against its prediction", caption, { rounds, lines, marks: [], height: 300, range: rangeOfLateValues(lines) });
}

function showRate(chart, run) {
  const measure = run.knowsError ? "error" : "step";
  const caption = `The paper's plot: −log(${measure}) / k tends to −log α. Higher is faster.`;
  showExponents(chart, caption, run.curve.round, [
    { label: `−log(${measure}) / k`, values: exponentsOf(run), colour: "c0", width: 2.25 },
    { label: "−log(observed rate)", values: logOfRates(run.curve.observed), colour: "c3" },
    { label: "−log α", values: logOfRates(run.curve.predicted), colour: "ink", dashed: true },
  ]);
}

/** Each run's line, and dashed its prediction, over the rounds of all runs. */
function overlaid(runs, valuesOf, predictionOf, predictionLabel) {
  const [rounds, ...columns] = uPlot.join(runs.map((run) => [run.curve.round, valuesOf(run), predictionOf(run)]));
  const lines = runs.flatMap((run, index) => [
    { label: run.name, values: columns[2 * index], colour: colourOf(index), width: 2 },
    { label: `${run.name}: ${predictionLabel}`, values: columns[2 * index + 1], colour: colourOf(index), dashed: true, width: 1 },
  ]);
  return { rounds, lines };
}

function showComparison(convergence, rates, given) {
  const knowsError = given.every((run) => run.knowsError || !run.curve.round.length);
  const runs = given.map((run) => ({ ...run, knowsError }));
  const measure = knowsError ? "error" : "step";
  const decays = overlaid(runs, decayOf, (run) => predictedLine(run, decayOf(run)), "predicted");
  const caption = `Each run's ${measure}, and dashed the slope that its α predicts. Drag to zoom, double-click to go back.`;
  convergence.show("Convergence", caption, { ...decays, marks: [], logarithmic: true, height: 380 });
  const exponents = overlaid(runs, exponentsOf, (run) => logOfRates(run.curve.predicted), "−log α");
  showExponents(rates, `−log(${measure}) / k, which tends to −log α. Higher is faster.`, exponents.rounds, exponents.lines);
}

