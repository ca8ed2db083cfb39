// What the page derives from a run's records. Any of them may be missing, as a run can end or die at any point.

const TONES = { converged: "good", described: "good", running: "live", starting: "live", diverged: "bad", failed: "bad" };
const LEAST_ROUNDS_FOR_A_RATE = 20;
const FAR_SLOWER = 1000;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const retunesOf = (account) => (account.marks ?? []).filter((mark) => mark.kind === "retune").map((mark) => mark.round);

/** `data` is a RunData, with the progress of a live run beside it. */
function runOf(data) {
  const { account, curve } = data;
  const result = data.result ?? {};
  const last = (column) => curve[column].at(-1) ?? undefined;
  const status = data.lost ? "out of reach" : data.progress?.status ?? account.status ?? result.status ?? "unfinished";
  // Once there is a result, a figure that it lacks is not known: the last round's would pass for the run's.
  const figures = data.result
    ? { error: result.error, alpha: result.rate?.predicted, observed: result.rate?.observed, usableRounds: result.rate?.usable_rounds }
    : { error: account.error, alpha: last("predicted"), observed: last("observed"), usableRounds: account.usable_rounds };
  // An online α is worked out once more at the solution, and that is the one which the verdict uses.
  const lastRetune = Math.max(0, ...retunesOf(account));
  const predicted = curve.predicted.map((alpha, at) => (curve.round[at] > lastRetune ? (result.rate?.predicted ?? alpha) : alpha));
  return {
    ...data,
    curve: { ...curve, predicted },
    result,
    status,
    tone: TONES[status] ?? "warn",
    live: ["starting", "running", "waiting"].includes(status),
    message: account.message ?? result.message,
    network: account.network,
    marks: account.marks ?? [],
    model: result.model ?? account.model,
    costs: result.costs ?? account.costs,
    programs: result.programs ?? account.programs,
    unused: result.unused ?? account.unused,
    tolerance: result.settings?.tolerance ?? account.tolerance,
    rounds: result.rounds ?? last("round") ?? 0,
    seconds: last("seconds") ?? result.seconds,
    ...figures,
    knowsError: curve.error.some((error) => error != null),
  };
}

const isStudy = ({ status, result }) => (status === "converged" && result.coefficients != null) || result.status === "described";
const chipOf = (run) => element("span.chip." + run.tone, run.status);
const positive = (value) => (value > 0 && Number.isFinite(value) ? value : null);

/** The distance from x* where that is known. Elsewhere the step, which decays at the same rate. */
const decayOf = (run) => (run.knowsError ? run.curve.error : run.curve.step);

/** The paper's −log(error) / k, which tends to −log α. */
const exponentsOf = (run) => decayOf(run).map((value, at) => (value > 0 ? -Math.log(value) / run.curve.round[at] : null));

/**
 * For each stretch between retunes, a line that falls by α a round. Only its slope is a prediction: it is laid on the
 * stretch's second half, where the observed rate is measured, or from the stretch's start if the run is far slower.
 */
function predictedLine(run, values) {
  const { round, predicted, primal, dual } = run.curve;
  const line = round.map(() => null);
  const drawn = [...values, ...primal, ...dual].filter(positive);
  const [lowest, highest] = [Math.min(...drawn), Math.max(...drawn)];
  const starts = [0, ...retunesOf(run.account)];
  starts.forEach((start, index) => {
    const end = starts[index + 1] ?? Infinity;
    const stretch = [...round.keys()].filter((at) => round[at] > start && round[at] <= end && values[at] > 0);
    const slope = Math.log(predicted[stretch.at(-1)]);
    // Rounds at the rounding floor would pull the line up.
    const length = end === Infinity && run.usableRounds ? run.usableRounds : round[stretch.at(-1)] - start;
    const offsetAt = (at) => Math.log(values[at]) - slope * round[at];
    const offsets = stretch.filter((at) => round[at] > start + length / 2 && round[at] <= start + length).map(offsetAt);
    if (stretch.length < 4 || !offsets.length || !Number.isFinite(slope)) return;
    // The first round is left out after a retune, which parts this line from the one before.
    const own = stretch.slice(index ? 1 : 0);
    const offset = offsets.at(-1) - offsets[0] > Math.log(FAR_SLOWER) ? offsetAt(own[0]) : mean(offsets);
    for (const at of own) {
      const value = Math.exp(offset + slope * round[at]);
      line[at] = value <= 10 * highest && value >= lowest / 10 ? value : null;
    }
  });
  return line;
}

