package admm.internal.models.schema;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.iteration.Scaling;
import admm.internal.models.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins the sites' columns into one design, and refuses those that say nothing. */
final class PooledColumns {
    private final ModelSpec model;
    private final PooledInputs pooled;
    private final List<SiteProfile> sites;
    private final long rows;
    private final Remarks remarks;
    private final List<Term> terms = new ArrayList<>();
    private final List<Moments> moments = new ArrayList<>();
    private final List<String> constant = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();
    private int firstIndex = 1;
    private int indexed;
    private @Nullable Expansion expansion;

    PooledColumns(
            ModelSpec model,
            List<String> agents,
            List<SiteProfile> sites,
            @Nullable FeatureMoments features,
            Remarks remarks) {
        this.model = model;
        this.sites = sites;
        this.remarks = remarks;
        rows = sites.stream().mapToLong(SiteProfile::rows).sum();
        pooled = new PooledInputs(model, agents, sites, remarks);
        poolIndexed();
        List<PooledInput> inputs = pooled.columns();
        Formula formula = model.formula();
        if (formula == null) {
            inputs.forEach(input -> add(input, standsInForIntercept()));
        } else {
            expand(formula, inputs, features);
        }
        if (model.siteEffects()) {
            SortedMap<String, Long> rowsByAgent = new TreeMap<>();
            for (int site = 0; site < sites.size(); site++) {
                rowsByAgent.put(agents.get(site), (long) sites.get(site).rows());
            }
            add(
                    PooledLevels.category(
                            ModelSpec.SITE,
                            model.declaredLevels(ModelSpec.SITE).orElseGet(() -> Levels.sorted(agents)),
                            rowsByAgent),
                    standsInForIntercept());
        }
        reportConstant();
    }

    /** As in R, the first category stands in for a missing intercept. */
    private boolean standsInForIntercept() {
        return !model.intercept() && terms.stream().noneMatch(Term::categorical);
    }

    private void expand(Formula formula, List<PooledInput> inputs, @Nullable FeatureMoments features) {
        List<String> dot = sites.get(0).formula().dot();
        Function<String, PooledInput> input = Expansion.byName(inputs, PooledInput::name);
        // Site effects are a main effect, and so R would code them before any interaction.
        boolean sitesSpanConstant = model.siteEffects()
                && formula.expand(dot).terms().stream()
                        .allMatch(term -> term.size() > 1
                                || input.apply(term.get(0).input().name())
                                        .levels()
                                        .isEmpty());
        expansion = new Expansion(
                formula.text(),
                dot,
                List.copyOf(model.declaredCategorical()),
                model.intercept() || sitesSpanConstant,
                inputs.stream().map(each -> each.term(false)).toList(),
                InputMoments.pooled(
                        sites.stream().map(site -> site.formula().moments()).toList()));
        for (Product product : expansion.products()) {
            if (product.isPlain()) {
                add(
                        input.apply(product.name()),
                        product.factors().get(0).input().allLevels());
            } else if (product.width() == 0) {
                constant.add(product.name() + " (a category of it has one level)");
            } else {
                product.names().forEach(name -> addDerived(name, features));
            }
        }
    }

    private void addDerived(String name, @Nullable FeatureMoments features) {
        Moments feature = new Moments();
        int j = moments.size();
        feature.add(1, features == null ? 0 : features.means()[j], features == null ? 1 : features.deviations()[j]);
        terms.add(new Term(name, List.of()));
        addNumbers(name, feature);
    }

    Design design() {
        return new Design(firstIndex, indexed, List.copyOf(terms), expansion);
    }

    List<Outlier> outliers() {
        return pooled.outliers();
    }

    Scaling scaling() {
        boolean centred = model.intercept();
        return new Scaling(
                centred,
                moments.stream()
                        .mapToDouble(feature -> centred ? feature.mean() : 0)
                        .toArray(),
                moments.stream()
                        .mapToDouble(feature -> Scaling.scaleFor(feature.spread(centred)))
                        .toArray());
    }

    private void poolIndexed() {
        if (sites.get(0).indexed() == null) {
            return;
        }
        List<SiteProfile.Indexed> all =
                sites.stream().map(site -> requireNonNull(site.indexed())).toList();
        firstIndex = all.stream().mapToInt(SiteProfile.Indexed::first).min().orElseThrow();
        indexed = all.stream()
                        .mapToInt(site -> site.first() + site.means().length)
                        .max()
                        .orElseThrow()
                - firstIndex;
        for (int index = firstIndex; index < firstIndex + indexed; index++) {
            Moments feature = new Moments();
            for (int site = 0; site < all.size(); site++) {
                SiteProfile.Indexed own = all.get(site);
                int j = index - own.first();
                boolean seen = j >= 0 && j < own.means().length;
                feature.add(sites.get(site).rows(), seen ? own.means()[j] : 0, seen ? own.spreads()[j] : 0);
                if (seen && own.outlierDigits()[j] > 0) {
                    pooled.noteOutlier(Integer.toString(index), site, own.outlierDigits()[j]);
                }
            }
            addNumbers(Integer.toString(index), feature);
        }
    }

    private void addNumbers(String name, Moments feature) {
        if (!Double.isFinite(feature.spread(false))) {
            throw new BadInputException("Column " + Names.quote(name)
                    + " holds numbers so large that their squares overflow.\nCorrect them, or give it a larger unit.");
        }
        if (feature.spread(model.intercept()) == 0) {
            constant.add(name + " (always " + Levels.key(Double.toString(feature.mean())) + ")");
        }
        moments.add(feature);
    }

    private void add(PooledInput input, boolean allLevels) {
        Term term = input.term(allLevels);
        terms.add(term);
        if (term.categorical()) {
            addLevels(term, input.counts());
        } else {
            addNumbers(term.name(), input.moments());
        }
    }

    private void addLevels(Term term, long[] counts) {
        String name = term.name();
        List<String> levels = term.levels();
        if (term.allLevels()) {
            remarks.revise("without an intercept, every level of " + Names.quote(name) + " has a coefficient");
        } else if (levels.size() == 1) {
            constant.add(name + " (always " + levels.get(0) + ")");
        }
        for (int level = 0; level < counts.length; level++) {
            if (counts[level] == 0) {
                unused.add(name + "=" + levels.get(level));
            }
            if (term.place(level) >= 0) {
                moments.add(Moments.ofIndicator(counts[level], rows));
            }
        }
    }

    private void reportConstant() {
        report(
                constant,
                "Constant in the usable rows of all agents: ",
                indexed > 0 ? "Set" : "Leave it out of " + model.featuresKey() + ", or set");
        report(unused, "In model.levels, but in no row: ", "Take the level out of model.levels, or set");
    }

    /** A penalty settles the coefficient of a constant column, so then the fit can go on. */
    private void report(List<String> columns, String fault, String wayOut) {
        if (columns.isEmpty()) {
            return;
        }
        String finding = fault + Names.list(columns) + ".";
        if (model.l2() == 0 && model.l1() == 0 && !model.inference().skipsUnidentified()) {
            throw new BadInputException(finding + "\nA constant column has no unique coefficient. " + wayOut
                    + " model.l2 above 0, or model.unidentified = skip.");
        }
        remarks.warn(finding + " The data says nothing about a constant column's coefficient.");
    }
}
