// The top of the page: what happened in a sentence, whom to call, and the few figures that matter.

const MOST_NOTICES = 2;

/** These bear on the estimates, which a reader may take without reading further. */
const MOST_NOTICES_OF_A_STUDY = 8;

const ENDINGS = { failed: "Failed", diverged: "Diverged", interrupted: "Interrupted" };

const savedAt = ({ account }) => (account.round == null ? "at an earlier round" : `at round ${count(account.round)}`);

function headlineOf(run) {
  const { progress } = run;
  if (run.lost) {
    return [
      run.rounds ? `Last seen at round ${count(run.rounds)}` : "Out of reach",
      `This page lost touch with the run at ${run.lost.toLocaleTimeString()}, and keeps trying. If the run has ended, report.html in its folder tells how.`,
    ];
  }
  if (run.status === "waiting") return ["Waiting for " + progress.waiting_for.join(", "), "The run goes on once every node answers."];
  if (run.live && !run.account.coordinates) return [`Node ${run.account.node} is ${run.status}`];
  if (run.status === "starting") return ["Starting", "The agents are reading their data and agreeing on the problem."];
  if (run.live) {
    const left = progress.seconds_left == null ? "" : `, about ${duration(Math.max(1, progress.seconds_left))} left`;
    if (!progress.ends_at_max_rounds) return [`Round ${count(progress.round)}${left}`];
    return [
      `Round ${count(progress.round)}${left && left + " until max-rounds"}`,
      `At the predicted rate it will stop at solver.max-rounds = ${count(run.account.max_rounds)} before it converges.`,
    ];
  }
  if (run.message == null) {
    return present([
      `Unfinished at round ${count(run.rounds)}`,
      "The run was still going, or had been killed, when this report was written.",
      run.account.behind && `Its events, settings, nodes and agents' times were last saved ${savedAt(run)}.`,
    ]);
  }
  const message = run.message.split("\n");
  if (run.account.coordinates === false) return [`Node ${run.account.node} has ended`, ...message];
  const after = run.rounds ? ` after ${counted(run.rounds, "round")}` : "";
  if (isStudy(run) && run.model) {
    const size = `${counted(run.result.rows, "row")} at ${counted(run.result.agents, "site")}.`;
    return run.status === "described" ? ["Table 1", size + " No model was fitted."] : [regressionOf(run.model), `${size} Converged in ${counted(run.rounds, "round")}.`];
  }
  if (run.status === "converged") return [`Converged in ${counted(run.rounds, "round")}`];
  // The message begins by saying what the headline does.
  const rest = run.message.replace(/^(Not converged: |Diverged: |Interrupted[^.]*\. )/, "").split("\n");
  return [(ENDINGS[run.status] ?? "Not converged") + after, ...rest.map((line) => line.replace(/^(the|rounding) /, sentenceCase))];
}

function verdictOf(run) {
  const { account } = run;
  if (account.coordinates === false) return "The rounds and the result are with the coordinator's node.";
  // Earlier versions stored words for this verdict that read as a failure.
  if (run.status === "converged" && account.verdict?.startsWith("Too few rounds")) {
    return `It converged before its rate could be judged: observed ${rate(run.observed)}, against the ${account.prediction}.`;
  }
  if (account.verdict) return sentence(account.verdict);
  if (run.status !== "running" || !account.prediction) return null;
  return !(run.usableRounds >= LEAST_ROUNDS_FOR_A_RATE)
    ? `It is too early to hold the observed rate against the ${account.prediction}.`
    : `The observed rate is ${rate(run.observed)}, against the ${account.prediction}.`;
}

function headerOf(run) {
  const [title, ...details] = headlineOf(run);
  const { progress, account } = run;
  const share = run.live && progress.rounds_left != null && progress.round / (progress.round + progress.rounds_left);
  const warnings = run.marks.filter((mark) => mark.kind === "warning");
  const verdict = !isStudy(run) && verdictOf(run);
  return [
    element("div.crumbs", element("b", "admm"), element("span", run.name), account.job !== run.name && element("span", account.job), chipOf(run)),
    element("h1", title),
    run.tone === "bad" && details.length > 0
      ? element("div.notice.bad.lead", details.map((line) => element("p", line)))
      : details.map((line) => element("p.lead", line)),
    verdict && element("p.lead", verdict),
    share !== false && element("div.meter." + run.tone, styled(element("i"), { width: percent(share) })),
    run.status === "running" && progress.waiting_for.length > 0 && element("p.notice.live", element("b", "Waiting for "), progress.waiting_for.join(", ")),
    warnings.slice(isStudy(run) ? -MOST_NOTICES_OF_A_STUDY : -MOST_NOTICES).map((mark) => element("p.notice.warn", mark.round > 0 && element("b", `Round ${count(mark.round)}: `), mark.text)),
  ];
}

function figuresCard(run) {
  if (!run.rounds) return null;
  const { account, result, network, progress } = run;
  const rows = network?.rows.reduce((sum, number) => sum + number, 0);
  const times = (kind) => run.marks.filter((mark) => mark.kind === kind).length;
  const [retunes, recoveries] = [times("retune"), times("recovery")];
  const history = present([retunes > 0 && counted(retunes, "retune"), recoveries > 0 && `${recoveries} ${recoveries > 1 ? "recoveries" : "recovery"}`]);
  const source = result.rate?.source ?? account.prediction?.split(" ")[0];
  const more = run.live && progress.rounds_left != null;
  const roundsNote = more && (progress.ends_at_max_rounds ? `${count(progress.rounds_left)} more until max-rounds` : `about ${count(progress.rounds_left)} more`);
  const figures = [
    ["Rounds", count(run.rounds), roundsNote || (!account.behind && account.marks && (history.join(", ") || "no retunes"))],
    ["Time in rounds", duration(run.seconds), duration(run.seconds / run.rounds) + " a round"],
    ["Predicted rate α", rate(run.alpha), run.alpha ? source : "no prediction"],
    ["Observed rate", rate(run.observed), run.observed == null ? "not measured" : run.usableRounds > 0 && `from ${counted(run.usableRounds, "round")}`],
    ["Estimated error", tiny(run.error), account.behind ? "not saved for this round" : "tolerance " + tiny(run.tolerance)],
    network && ["Agents", count(network.agents.length), present([rows > 0 && counted(rows, "row"), counted(network.unknowns, "unknown")]).join(", ")],
  ].filter(Boolean);
  return [
    isStudy(run) && heading("How it was solved", verdictOf(run)),
    element("dl.figures", figures.map(([name, value, note]) => element("div", element("dt", name), element("dd", value, element("small", note))))),
  ];
}

function comparisonHeader(runs, ranking) {
  return [
    element("div.crumbs", element("b", "admm"), element("span", "comparison")),
    element("h1", `${runs.length} runs side by side`),
    element("p.lead", ranking),
  ];
}

