// Puts the page together, and keeps a live one up to date.

const POLL_MILLIS = 1000;
const SILENCE_MILLIS = 10_000;

/** The state of a large network takes the solver's machine longer to write. */
const AGENTS_PER_POLL_SECOND = 2000;

const page = JSON.parse(document.getElementById("data").textContent);
const card = (id) => Object.assign(element("section.card"), { id });
const cards = Object.fromEntries(
  ["figures", "nodes", "convergence", "rate", "network", "solution", "agents", "events", "settings"].map((id) => [id, card(id)]),
);
const header = element("header");
const connection = element("div");
const charts = { convergence: new Chart(cards.convergence), rate: new Chart(cards.rate) };

fill(
  document.querySelector("main"),
  connection,
  header,
  cards.figures,
  cards.nodes,
  cards.convergence,
  element("div.row", cards.rate, cards.network),
  element("div.row", cards.solution, cards.agents),
  element("div.row", cards.events, cards.settings),
);

/** Leaves what has not changed alone, so that a reader's selection and scrolling survive a refresh. */
function update(section, children) {
  const fresh = section.cloneNode();
  fill(fresh, children);
  if (!fresh.isEqualNode(section)) section.replaceChildren(...fresh.childNodes);
}

function showRun(run) {
  document.title = `${headlineOf(run)[0]} · ${run.name} · admm`;
  update(header, headerOf(run));
  update(cards.figures, figuresCard(run));
  update(cards.nodes, nodesCard(run));
  update(cards.solution, solutionCard(run));
  update(cards.agents, run.network && agentsCard(run));
  update(cards.events, eventsCard(run));
  update(cards.settings, settingsCard(run));
  if (run.rounds) {
    showConvergence(charts.convergence, run);
    showRate(charts.rate, run);
  } else {
    Object.values(charts).forEach((chart) => chart.clear());
  }
  // A large network takes a moment to lay out, which the rest of the page need not wait for.
  if (run.network) setTimeout(showNetwork, 0, cards.network, run);
}

function showRuns(runs) {
  document.title = runs.map((run) => run.name).join(", ") + " · admm";
  update(header, comparisonHeader(runs));
  update(cards.figures, runsCard(runs));
  update(cards.solution, solutionsCard(runs));
  if (runs.some((run) => run.rounds)) showComparison(charts.convergence, charts.rate, runs);
}

function show() {
  const runs = page.runs.map(runOf);
  if (runs.length === 1) showRun(runs[0]);
  else showRuns(runs);
}

async function follow() {
  let heard = new Date();
  while (!page.runs[0].ended) {
    const { network } = page.runs[0].account;
    await new Promise((wake) => setTimeout(wake, POLL_MILLIS * Math.max(1, (network?.agents.length ?? 0) / AGENTS_PER_POLL_SECOND)));
    try {
      const answer = await fetch(network ? "state.json?brief" : "state.json", { signal: AbortSignal.timeout(SILENCE_MILLIS) });
      const state = await answer.json();
      // Another run may have taken over the port.
      if (network && state.name !== page.runs[0].name) return location.reload();
      state.account.network ??= network;
      page.runs = [state];
      heard = new Date();
      update(connection, null);
    } catch {
      update(connection, element("p.notice.bad", `The run has not answered since ${heard.toLocaleTimeString()}. This is how it was last seen.`));
    }
    show();
  }
}

show();
addEventListener("resize", show);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
if (page.live) follow();
