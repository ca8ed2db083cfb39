// What a run minimised, in words, and the rows that it left out.

const FORMULAS = { quadratic: "½ (x − center)′ H (x − center), or ½ x′Hx + linear′x", exponential: "exp(β′x)" };
const MOST_NAMES_LISTED = 20;

const exact = (value) => minus(String(value));
const lines = (items) => items.map((item) => element("div", item));
const atMost = (items) => (items.length > MOST_NAMES_LISTED ? [...items.slice(0, MOST_NAMES_LISTED), `and ${count(items.length - MOST_NAMES_LISTED)} more`] : items);
const quoted = (values) => atMost(values.map((value) => `“${value}”`)).join(", ");

function penaltyOf({ l1, l2 }) {
  if (l1 > 0 && l2 > 0) return `an elastic-net penalty (l1 = ${exact(l1)}, l2 = ${exact(l2)})`;
  if (l1 > 0) return `a lasso penalty (l1 = ${exact(l1)})`;
  return l2 > 0 ? `a ridge penalty (l2 = ${exact(l2)})` : "no penalty";
}

const regressionOf = (model) => `${sentenceCase(model.loss)} regression of “${model.target}”`;

/** In one sentence, or null if the folder does not tell. A model from an earlier version has no penalties on record. */
function problemOf({ model, costs, programs, result }) {
  if (programs) return `${result.sense === "maximise" ? "The maximum" : result.sense ? "The minimum" : "The optimum"} of the sum of ${count(programs.files.length)} programs' objectives, under all their constraints.`;
  if (costs) return `The sum of ${listed(Object.entries(costs.types).map(([type, agents]) => counted(agents, type + " cost")))}, one for each agent.`;
  if (!model) return null;
  const bounds = model.lower || model.upper ? " and with bounds" : "";
  const penalty = model.l2 == null ? "" : `, with ${penaltyOf(model)}${bounds}`;
  return `${regressionOf(model)}${penalty}.`;
}

function boundsOf(bounds) {
  if (!bounds) return null;
  const own = Object.entries(bounds.by_name).map(([name, value]) => `${name}: ${value == null ? "none" : exact(value)}`);
  return lines(present([atMost(own), bounds.all != null && `${own.length ? "every other" : "every"} feature: ${exact(bounds.all)}`]));
}

function scopeOfPenalty({ standardize, unpenalised }) {
  const units = standardize ? "for columns of unit deviation" : "in the columns' own units";
  return `l1 ‖w‖₁ + l2/2 ‖w‖² is added to the sum of the losses, ${units}. It spares ${listed(["the intercept", ...(unpenalised ?? [])])}.`;
}

function modelFacts({ model }) {
  const references = Object.entries(model.reference_levels ?? {}).map(([column, level]) => `${column}: “${level}”`);
  return [
    ["Data", model.files && atMost(model.files).join(", ")],
    ["Formula", model.formula],
    ["Subset", model.subset],
    ["Complete on", model.complete_on?.length > 0 && model.complete_on.join(", ")],
    ["Event", model.positive && `${quoted(model.positive)}, against ${quoted(model.negative)}`],
    ["Target", model.shares && "The share of events in each row"],
    ["Classes", model.classes && quoted(model.classes)],
    ...page.parameters.map((field) => [sentenceCase(field.replaceAll("_", " ")), model[field] && exact(model[field])]),
    ["Weight", model.weight],
    ["Exposure", model.exposure],
    ["Offset", model.offset],
    ["Intercept", model.intercept ? "Fitted" : "None"],
    ["Site effects", model.site_effects && "Fitted, as a category of the agents"],
    ["Reference levels", references.length > 0 && lines(references)],
    ["Clusters", model.cluster_by],
    ["Unidentified coefficients", model.unidentified === "skip" && "Left out"],
    ["Penalty", model.l2 == null && "The version that made this run did not record penalties or bounds. See the job file."],
    ["Penalty", model.l1 + model.l2 > 0 && scopeOfPenalty(model)],
    ["Lower bounds", boundsOf(model.lower)],
    ["Upper bounds", boundsOf(model.upper)],
  ];
}

function costFacts({ costs }) {
  const { types, definitions, template, agents } = costs;
  const given = template ? definitions : definitions.map((text, agent) => `${agent + 1}: ${text}`);
  const more = !template && agents > given.length && `and ${count(agents - given.length)} more`;
  return [
    ...Object.keys(types).map((type) => [sentenceCase(type), Object.hasOwn(FORMULAS, type) ? FORMULAS[type] : "A plugin's cost"]),
    [template ? "Template" : "By agent", lines(present([given, more]))],
  ];
}

const programFacts = ({ programs }) => [
  ["Files", atMost(programs.files).join(", ")],
  ["Shared", programs.shared.length ? `The names that two or more files use, and that match ${quoted(programs.shared)}` : "Every name that two or more files use"],
  ["Own variables", "Each agent's variables and prices are in solutions/AGENT.json, in the run folder of its node."],
];

function problemCard(run) {
  if (run.live && !run.model && !run.costs && !run.programs) return null;
  const words = problemOf(run) ?? "This folder does not record what was minimised. See the job file.";
  const details = run.model ? modelFacts(run) : run.costs ? costFacts(run) : run.programs ? programFacts(run) : [];
  return [element("h2", run.model ? "Model" : "Problem"), element("p", words), facts(details)];
}

const causesOf = (byCause) =>
  Object.entries(byCause ?? {})
    .filter(([, rows]) => rows > 0)
    .map(([cause, rows]) => `${count(rows)} ${page.causes[cause] ?? `(${cause.replaceAll("-", " ")})`}`)
    .join("; ") || "The causes were not recorded.";

function unusedCard({ unused }) {
  if (!unused) return null;
  const unassigned = Object.values(unused.unassigned ?? {}).reduce((sum, rows) => sum + rows, 0);
  const uncounted = unused.unassigned ? "" : " The version that made this run did not count rows that it took for totals.";
  if (!unused.dropped && !unassigned) return [element("h2", "Rows left out"), element("p", "No dropped row is on record." + uncounted)];
  const rows = unused.sites.map((site) => [site.name, count(site.rows), count(site.dropped), causesOf(site.dropped_by)]);
  if (unused.agents > 1) rows.push([element("b", "All agents"), "", count(unused.dropped), causesOf(unused.dropped_by)]);
  if (unassigned) rows.push([element("b", "Of no agent"), "", count(unassigned), causesOf(unused.unassigned)]);
  const which =
    unused.agents > unused.sites.length
      ? `These are the ${unused.sites.length} agents that dropped most, of ${count(unused.agents)}; result.json has all.`
      : "An agent that is not listed dropped none.";
  const caption = `The fit leaves out ${counted(unused.dropped + unassigned, "row")}. ${which}${uncounted}`;
  return [heading("Rows left out", caption), table([["Agent", "name"], ["Used"], ["Dropped"], ["Why", "prose"]], rows)];
}

