// The tables of a run: coefficients, agents, nodes, events and settings.

const MOST_AGENTS_LISTED = 15;
const SLOWEST_LISTED = 10;
const NODE_TONES = { up: "good", awaited: "warn", away: "bad", refused: "bad", failed: "bad" };
const MARK_TONES = { warning: "warn", node: "warn", recovery: "bad" };

const placed = (kind, left, width) => styled(element("i." + kind), { left: percent(left), width: width == null ? "" : percent(width) });

/** Each row has its own scale around a shared zero, as coefficients come in different units. */
function intervalOf({ value, lower, upper }) {
  if (lower == null || upper == null) return null;
  const at = (number) => 0.5 + number / (2.05 * Math.max(-lower, upper) || 1);
  const parts = [placed("zero", 0.5), placed("span", at(lower), at(upper) - at(lower)), placed("point", at(value))];
  return element(lower > 0 || upper < 0 ? "div.track.live" : "div.track", parts);
}

function barOf(value, largest) {
  const at = 0.5 + value / (2.05 * largest || 1);
  return element(value ? "div.track.live" : "div.track", placed("zero", 0.5), placed("span", Math.min(0.5, at), Math.abs(at - 0.5)), placed("point", at));
}

const estimatesOf = (run) => run.result.coefficients ?? run.result.variables ?? (run.result.solution ?? []).map((value, at) => ({ name: `x[${at + 1}]`, value }));

function solutionCard(run) {
  const rows = estimatesOf(run);
  if (!rows.length) return null;
  const { coefficients, variables, unknowns, fit } = run.result;
  const inferred = rows.some((row) => row.std_error != null);
  const ratio = inferred && ratioTitle(run.result);
  const largest = Math.max(...rows.map((row) => Math.abs(row.value)));
  const caption = present([
    run.status !== "converged" && "These are the last estimates, not the solution.",
    rows.length < unknowns && `The ${coefficients || variables ? "largest" : "first"} ${rows.length} of ${count(unknowns)}; result.json has all.`,
    inferred && "Each 95% interval is drawn to its own scale around zero, and is blue where it leaves zero out.",
    fit && `Deviance ${figure(fit.deviance, 6)}${inferred ? ` on ${count(fit.residual_degrees)} degrees of freedom` : ""}.`,
    !fit && `Objective ${figure(run.result.objective, 8)}.`,
  ]);
  const columns = [
    ["", "name"],
    ["Estimate"],
    ...[["Std. error"], ["p"], ["2.5%"], ["97.5%"]].map((column) => inferred && column),
    ratio && [`${ratio} (95%)`],
    rows.length > 1 && ["", "graphic"],
  ];
  const cells = (row) => [
    row.name,
    element("b", figure(row.value, coefficients ? 5 : 8)),
    figure(row.std_error),
    pValue(row.p_value),
    figure(row.lower),
    figure(row.upper),
    row.ratio_lower != null && [element("b", figure(row.ratio)), ` (${figure(row.ratio_lower)} to ${figure(row.ratio_upper)})`],
    inferred ? intervalOf(row) : barOf(row.value, largest),
  ];
  return [heading(coefficients ? "Coefficients" : variables ? "Shared variables" : "Solution", caption.join(" ")), table(columns, rows.map(cells))];
}

const medianOf = (values) => Float64Array.from(values).sort()[Math.floor((values.length - 1) / 2)];

function agentsCard(run) {
  const { network } = run;
  const { compute_micros: compute, wait_micros: wait, bytes: traffic } = run.account.efforts;
  const timed = compute.length > 0;
  if (!timed && !network.rows.length) return null;
  const agents = [...network.agents.keys()];
  const many = agents.length > MOST_AGENTS_LISTED;
  const shown = many ? agents.sort((one, other) => compute[other] - compute[one]).slice(0, SLOWEST_LISTED) : agents;
  const longest = Math.max(1, ...shown.map((agent) => compute[agent] + wait[agent]));
  const awaited = awaitedAgents(run);
  const cells = (name, node, of) => [
    name,
    node,
    count(of(network.rows)),
    duration(of(compute) / 1e6),
    duration(of(wait) / 1e6),
    bytes(of(traffic)),
    element("div.track", placed("wait", 0, Math.min(1, (of(compute) + of(wait)) / longest)), placed("compute", 0, of(compute) / longest)),
  ];
  const nameOf = (agent) => [network.agents[agent], awaited.has(agent) && [" ", element("span.chip.bad", "waited for")]];
  const rows = shown.map((agent) => cells(nameOf(agent), network.nodes[network.agent_nodes[agent]], (values) => values[agent]));
  if (many) rows.push(cells(element("b", `Median of ${count(agents.length)}`), "", medianOf));
  const columns = [
    ["Agent", "name"],
    network.nodes.length > 1 && ["Node", "text"],
    network.rows.length > 0 && ["Rows"],
    ...[["Computing"], ["Waiting"], ["Traffic"], ["", "graphic"]].map((column) => timed && column),
  ];
  const caption = timed
    ? `${many ? `The ${SLOWEST_LISTED} that computed longest. ` : ""}Blue is computing, grey is waiting for others.${run.account.behind ? ` The times are those saved ${savedAt(run)}.` : ""}`
    : "No round has been reported.";
  return [heading("Agents", caption), table(columns, rows)];
}

function nodesCard(run) {
  const nodes = run.account.nodes ?? [];
  if (!nodes.length) return null;
  const { network } = run;
  const rolesOf = (name) => {
    const node = network?.nodes.indexOf(name);
    const agents = network?.agents.filter((_, agent) => network.agent_nodes[agent] === node) ?? [];
    const held = agents.length > 3 ? counted(agents.length, "agent") : agents.map((agent) => "agent " + agent);
    return present([network && node === network.coordinator && "coordinator", held]).join(", ");
  };
  const rows = nodes.map((node) => [
    element("b", node.name),
    element("span.chip." + NODE_TONES[node.state], node.state),
    count(node.restarts),
    [rolesOf(node.name), node.detail && element("div.muted", node.detail)],
  ]);
  const caption = run.live ? "As this node sees them." : "As they were last seen.";
  return [heading("Nodes", caption), table([["Node", "name"], ["State", "word"], ["Restarts"], ["", "prose"]], rows)];
}

function eventsCard(run) {
  if (!run.marks.length) return null;
  const rows = run.marks.map((mark) => [count(mark.round), element("span.chip." + (MARK_TONES[mark.kind] ?? ""), mark.kind), mark.text]);
  return [heading("Events", "In the order in which they happened."), table([["Round"], ["", "word"], ["", "prose"]], rows)];
}

function settingsCard(run) {
  const { account, result, network } = run;
  const limit = result.settings?.max_rounds ?? (account.behind ? null : account.max_rounds);
  const settings = [
    ["Job", account.job ?? result.job?.file],
    ["Columns", !result.coefficients && network?.model.length > 0 && lines(network.model)],
    ["Method", account.settings ?? result.settings?.method],
    ["Tolerance", run.tolerance && tiny(run.tolerance)],
    ["Round limit", limit && count(limit)],
    ["Network", network?.description ?? result.settings?.network],
    ["Messages", result.messages ? `${count(result.messages)}, with ${bytes(result.bytes)}` : null],
    ["Job digest", result.job?.digest.slice(0, 16)],
    ["Versions", present([`admm ${account.version ?? result.versions?.admm ?? UNKNOWN}`, result.versions && "Java " + result.versions.java]).join(", ")],
  ];
  return [element("h2", "Settings and versions"), facts(settings)];
}

const runLabel = (run, index) => [key(colourOf(index), "dot"), run.name];

function verdictWords({ result }) {
  const verdict = result.rate?.verdict;
  return verdict === "too-few-rounds" ? "not judged" : (verdict?.replaceAll("-", " ") ?? UNKNOWN);
}

function runsCard(runs) {
  const columns = [["Run", "name"], ["Status", "word"], ["Rounds"], ["Tolerance"], ["Time"], ["Predicted α"], ["Observed"], ["Verdict", "word"]];
  const rows = runs.map((run, index) => [
    element("b", runLabel(run, index)),
    chipOf(run),
    count(run.rounds),
    tiny(run.tolerance),
    duration(run.seconds),
    rate(run.alpha),
    rate(run.observed),
    verdictWords(run),
  ]);
  return table(columns, rows);
}

function problemsCard(runs) {
  const rows = runs.map((run, index) => [
    element("b", runLabel(run, index)),
    problemOf(run) ?? "Not recorded",
    count(run.result.rows),
    run.account.settings ?? UNKNOWN,
    run.result.settings?.network ?? run.network?.description ?? UNKNOWN,
  ]);
  const columns = [["Run", "name"], ["Problem", "text"], runs.some((run) => run.result.rows) && ["Rows"], ["Method", "text"], ["Network", "text"]];
  return [element("h2", "Problems and methods"), table(columns, rows)];
}

function solutionsCard(runs) {
  const values = runs.map((run) => new Map(estimatesOf(run).map((row) => [row.name, row.value])));
  const names = [...new Set(values.flatMap((byName) => [...byName.keys()]))];
  if (!names.length) return null;
  const rows = names.map((name) => [name, ...values.map((byName) => figure(byName.get(name), 8))]);
  const columns = [["", "name"], ...runs.map((run, index) => [runLabel(run, index)])];
  const shortened = runs.find((run, index) => values[index].size < run.result.unknowns);
  const caption = present([
    runs.some((run) => run.status !== "converged") && "A run that did not converge shows its last estimates.",
    shortened && `These are ${shortened.result.coefficients || shortened.result.variables ? "those that are among the largest of some run" : "the first unknowns"}; result.json has all.`,
    rows.some((row) => row.includes(UNKNOWN)) && `“${UNKNOWN}” means that the run has no such estimate.`,
  ]);
  return [heading("Solutions", caption.join(" ")), table(columns, rows)];
}

