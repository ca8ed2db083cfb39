// The tables of a study: Table 1, the forest plots of the sites' own estimates, and the penalty path.

/** In lengths of the median interval. A longer interval is cut, so that it does not flatten the others. */
const WIDEST_VIEW = 2;
const TICKS_WANTED = 4;

const ratioTitle = ({ fit }) => fit?.ratio && sentenceCase(fit.ratio) + " ratio";
const pValue = (p) => (p != null && p < 2e-16 ? "< 2e−16" : figure(p, 2));
const firstOf = (shown, all, nouns, file) => shown < all && `These are the first ${shown} of ${count(all)} ${nouns}; ${file} has all.`;

function descriptionCard({ result }) {
  const { description } = result;
  if (!description) return null;
  const { sites, lines: rows, all_sites: allSites, all_lines: allLines } = description;
  const caption = present([
    "Each column over the rows that the model uses, without weights. A row that lacks a value is dropped.",
    firstOf(sites.length, allSites, "sites", "description.csv"),
    firstOf(rows.length, allLines, "lines", "description.csv"),
  ]);
  const cells = (row) => [row.title, ...row.by_site.map((cell) => minus(cell.text)), element("b", minus(row.all.text))];
  return [heading("Table 1", caption.join(" ")), table([["", "name"], ...sites.map((site) => [site]), ["All"]], rows.map(cells))];
}

/** Holds no effect, every estimate, and the intervals that are not far longer than the others. */
function viewOf(estimates) {
  const reach = WIDEST_VIEW * medianOf(estimates.map(({ lower, upper }) => upper - lower));
  const low = Math.min(0, ...estimates.map(({ value, lower }) => Math.max(lower, value - reach / 2)));
  const high = Math.max(0, ...estimates.map(({ value, upper }) => Math.min(upper, value + reach / 2)));
  const margin = (high - low) / 20;
  return [low - margin, high + margin];
}

/** Round numbers within a range, and no effect among them. For ratios they are placed by their logarithms. */
function ticksOf([low, high], asRatios) {
  const roundStep = (span) => {
    const power = 10 ** Math.floor(Math.log10(span / TICKS_WANTED));
    return power * [1, 2, 5, 10].find((multiple) => multiple * power * (TICKS_WANTED + 1) >= span);
  };
  const multiples = (step, from, to) => Array.from({ length: Math.floor(to / step) - Math.ceil(from / step) + 1 }, (_, at) => (Math.ceil(from / step) + at) * step);
  const tick = (at, shown) => ({ at, label: minus(String(Number(shown.toPrecision(10)))) });
  if (!asRatios) return multiples(roundStep(high - low), low, high).map((at) => tick(at, at));
  if (high - low < Math.log(4)) {
    const [least, most] = [Math.exp(low) - 1, Math.exp(high) - 1];
    return multiples(roundStep(most - least), least, most).map((excess) => tick(Math.log1p(excess), 1 + excess));
  }
  const decades = [low / Math.LN10, high / Math.LN10];
  const ratios =
    high - low < Math.log(50)
      ? [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50]
      : multiples(Math.ceil((decades[1] - decades[0]) / TICKS_WANTED), ...decades).map((power) => 10 ** power);
  return ratios.map((ratio) => tick(Math.log(ratio), ratio)).filter(({ at }) => at >= low && at <= high);
}

function forestOf(coefficient, pooled, ratio) {
  const known = coefficient.estimates.filter((own) => own.value != null);
  if (!known.length) return [element("h3", coefficient.name), element("p.caption", "No site's rows settle it alone.")];
  const view = viewOf(pooled ? [...known, pooled] : known);
  const at = (number) => Math.min(1, Math.max(0, (number - view[0]) / (view[1] - view[0])));
  const shown = (number) => figure(ratio ? Math.exp(number) : number, ratio && Math.abs(view[1] - view[0]) < 0.5 ? 4 : 3);
  const words = ({ value, lower, upper }) => (value == null ? UNKNOWN : `${shown(value)} (${shown(lower)} to ${shown(upper)})`);
  const least = Math.min(...known.map((own) => own.std_error));
  const guides = () => [placed("zero", at(0)), pooled && placed("pooled", at(pooled.value))];
  const marks = ({ value, lower, upper, std_error: error }) => [
    placed("span" + (lower < view[0] ? ".cut-left" : "") + (upper > view[1] ? ".cut-right" : ""), at(lower), at(upper) - at(lower)),
    styled(placed("square", at(value)), { scale: Math.max(0.3, least / error) }),
  ];
  const rows = coefficient.estimates.map((own) => [own.site, element("div.track", guides(), own.value != null && marks(own)), words(own)]);
  if (pooled) {
    const diamond = placed("diamond", at(pooled.lower), at(pooled.upper) - at(pooled.lower));
    rows.push([element("b", "Pooled fit"), element("div.track.live", guides(), diamond), element("b", words(pooled))]);
  }
  const labels = ticksOf(view, ratio).map((tick) => styled(element("span", tick.label), { left: percent(at(tick.at)) }));
  rows.push(["", element("div.track.axis", labels), ""]);
  const { i_squared: share, q, degrees, p_value: p } = coefficient;
  const spread = q == null ? "Only one site has an estimate." : `I² = ${Math.round(100 * share)}%, Q = ${figure(q, 3)} on ${counted(degrees, "degree")} of freedom, p ${pValue(p).replace(/^\d/, "= $&")}`;
  return [element("h3", coefficient.name), element("p.caption", spread), table([["Site", "text"], ["", "graphic"], [`${ratio || "Estimate"} (95%)`]], rows)];
}

function sitesCard({ result }) {
  const { by_site: fits } = result;
  if (!fits) return null;
  const pooled = new Map(result.status === "converged" ? result.coefficients.filter((each) => each.lower != null).map((each) => [each.name, each]) : []);
  const caption = present([
    `The same model on each site's rows alone. A square's area is the site's weight, an arrow cuts a long interval, and “${UNKNOWN}” stands where a site's rows do not settle the coefficient.`,
    Object.entries(fits.withheld).map(([site, reason]) => `${site} gives no estimates: ${reason}.`),
    firstOf(fits.coefficients.length, fits.all_coefficients, "coefficients", "by-site.csv"),
    firstOf(fits.sites.length, fits.all_sites, "sites", "by-site.csv"),
  ]);
  const plots = fits.coefficients.map((each) => element("div.forest", forestOf(each, pooled.get(each.name), ratioTitle(result))));
  return [heading("By site", caption.join(" ")), element("div.forests", plots)];
}

function pathCard({ result }) {
  const { cross_validation: chosen } = result;
  if (!chosen) return null;
  const { path } = chosen;
  const [low, high] = [Math.min(...path.map((step) => step.held_out - step.std_error)), Math.max(...path.map((step) => step.held_out + step.std_error))];
  const at = (deviance) => (deviance - low) / (high - low || 1);
  const ruleOf = ({ l1 }) => present([l1 === chosen.l1_min && "least", l1 === chosen.l1_1se && "within one standard error"]).join(", ");
  const rows = path
    .filter((step, place) => ruleOf(step) || place % Math.ceil(path.length / 12) === 0)
    .map((step) => [
      element(step.l1 === chosen.l1 ? "b" : "span", figure(step.l1)),
      count(step.nonzero),
      figure(step.held_out, 5),
      element(step.l1 === chosen.l1 ? "div.track.live" : "div.track", placed("span", at(step.held_out - step.std_error), at(low + 2 * step.std_error)), placed("point", at(step.held_out))),
      ruleOf(step),
    ]);
  const caption = `The deviance of a row under the fit without its site, with one standard error. The chosen l1 is in blue; path.csv has all ${path.length}.`;
  return [heading("Choice of the penalty", caption), table([["l1"], ["Nonzero"], ["Held-out deviance"], ["", "graphic"], ["", "text"]], rows)];
}
