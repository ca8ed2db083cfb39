// Puts the page together, and keeps a live one up to date.

const POLL_MILLIS = 1000;
const SILENCE_MILLIS = 10_000;

/** The state of a large network takes the solver's machine longer to write. */
const AGENTS_PER_POLL_SECOND = 2000;

const page = JSON.parse(document.getElementById("data").textContent);
const card = (id) => Object.assign(element("section.card"), { id });
const cards = Object.fromEntries(
  ["figures", "problem", "description", "sites", "path", "unused", "nodes", "convergence", "rate", "network", "solution", "agents", "events", "settings"].map((id) => [id, card(id)]),
);
const header = element("header");
const charts = { convergence: new Chart(cards.convergence), rate: new Chart(cards.rate) };

let arrangedAsStudy;

/** A fit that has ended opens with what it found. Any other run opens with how it goes. */
function arrange(asStudy) {
  if (asStudy === arrangedAsStudy) return;
  arrangedAsStudy = asStudy;
  const problem = element("div.row", cards.problem, cards.unused);
  const findings = [cards.description, cards.sites, cards.path];
  fill(
    document.querySelector("main"),
    header,
    asStudy ? [problem, element("div.row", cards.solution), findings, cards.figures, cards.nodes] : [cards.figures, cards.nodes, problem, findings],
    cards.convergence,
    element("div.row", cards.rate, cards.network),
    element("div.row", !asStudy && cards.solution, cards.agents),
    element("div.row", cards.events, cards.settings),
  );
}

/** Leaves what has not changed alone, so that a reader's selection and scrolling survive a refresh. */
function update(section, children) {
  const fresh = section.cloneNode();
  fill(fresh, children);
  if (!fresh.isEqualNode(section)) section.replaceChildren(...fresh.childNodes);
}

const isOnPaper = () => document.documentElement.classList.contains("paper");

function showRun(run) {
  arrange(isStudy(run));
  document.title = `${headlineOf(run)[0]} · ${run.name} · admm`;
  update(header, headerOf(run));
  update(cards.figures, figuresCard(run));
  update(cards.problem, problemCard(run));
  update(cards.unused, unusedCard(run));
  update(cards.nodes, nodesCard(run));
  update(cards.solution, solutionCard(run));
  update(cards.description, descriptionCard(run));
  update(cards.sites, sitesCard(run));
  update(cards.path, pathCard(run));
  update(cards.agents, run.network && agentsCard(run));
  update(cards.events, eventsCard(run));
  update(cards.settings, settingsCard(run));
  if (run.curve.round.length) {
    showConvergence(charts.convergence, run);
    showRate(charts.rate, run);
  } else {
    Object.values(charts).forEach((chart) => chart.clear());
  }
  // A large network takes a moment to lay out, which the rest of the page need not wait for.
  if (run.network && isOnPaper()) showNetwork(cards.network, run);
  else if (run.network) setTimeout(showNetwork, 0, cards.network, run);
}

function showRuns(runs) {
  arrange(false);
  document.title = runs.map((run) => run.name).join(", ") + " · admm";
  update(header, comparisonHeader(runs, page.ranking));
  update(cards.figures, runsCard(runs));
  update(cards.problem, problemsCard(runs));
  update(cards.solution, solutionsCard(runs));
  if (runs.some((run) => run.curve.round.length)) showComparison(charts.convergence, charts.rate, runs);
}

function show() {
  const runs = page.runs.map(runOf);
  if (runs.length === 1) showRun(runs[0]);
  else showRuns(runs);
}

/** The server holds each request for the pause, and answers at once when the run ends. */
async function follow() {
  let heard = new Date();
  while (!page.runs[0].ended) {
    const { network, model, costs, programs, unused } = page.runs[0].account;
    const pause = Math.round(POLL_MILLIS * Math.max(1, (network?.agents.length ?? 0) / AGENTS_PER_POLL_SECOND));
    const asked = performance.now();
    try {
      const query = `${network ? "brief&" : ""}viewer=${page.viewer}&wait=${pause}`;
      const answer = await fetch("state.json?" + query, { signal: AbortSignal.timeout(pause + SILENCE_MILLIS) });
      const state = await answer.json();
      // Another run may have taken over the port.
      if (network && state.name !== page.runs[0].name) return location.reload();
      state.account = { network, model, costs, programs, unused, ...state.account };
      page.runs = [state];
      heard = new Date();
    } catch {
      // A run that has told how it ended needs to say no more.
      if (page.runs[0].account.status == null) page.runs[0].lost = heard;
    }
    show();
    // A server that is gone, or has many viewers, answers without the pause.
    const early = pause - (performance.now() - asked);
    if (early > pause / 2) await new Promise((wake) => setTimeout(wake, early));
  }
}

/** A canvas does not follow the print layout by itself, so all are drawn again at the paper's width and in its colours. */
function showOnPaper(on) {
  document.documentElement.classList.toggle("paper", on);
  show();
}

show();
addEventListener("resize", show);
addEventListener("beforeprint", () => showOnPaper(true));
addEventListener("afterprint", () => showOnPaper(false));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
if (page.live) follow();
