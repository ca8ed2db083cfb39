package admm.internal.models.schema;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.iteration.Scaling;
import admm.internal.models.formula.Formula;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins the sites' columns into one design, and refuses columns on which they disagree or that say nothing. */
final class PooledColumns {
    /** With at least this many values, text in which most rows have their own is taken for an id. */
    private static final int FEWEST_VALUES_OF_AN_ID = 10;

    private static final int MAX_OUTLIER_WARNINGS = 10;
    private static final int MAX_UNLIKE_WARNINGS = 5;

    private static final Pattern PUNCTUATION_AT_ENDS = Pattern.compile("^[*_'\"]+|[.,;:!*_'\"]+$");

    private final ModelSpec model;
    private final List<String> agents;
    private final List<SiteProfile> sites;
    private final long rows;
    private final Remarks remarks;
    private final List<Term> terms = new ArrayList<>();
    private final List<Moments> moments = new ArrayList<>();
    private final List<String> constant = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();
    private final List<Outlier> outliers = new ArrayList<>();
    private final Map<String, String> unlike = new LinkedHashMap<>();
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
        this.agents = agents;
        this.sites = sites;
        this.remarks = remarks;
        rows = sites.stream().mapToLong(SiteProfile::rows).sum();
        poolIndexed();
        // Counts over different exposures differ for that reason.
        boolean hasOffsets = sites.stream().anyMatch(site -> site.totals().offset() != 0);
        if (!model.family().hasClasses()
                && !hasOffsets
                && sites.get(0).outcomes().size() == 1) {
            noteUnlikeSites(sites.stream().map(site -> site.outcomes().get(0)).toList());
        }
        List<PooledInput> inputs = alignedColumns().stream().map(this::pool).toList();
        warnOfUnlikeSites();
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
                    category(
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
        return List.copyOf(outliers);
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
                    noteOutlier(Integer.toString(index), site, own.outlierDigits()[j]);
                }
            }
            addNumbers(Integer.toString(index), feature);
        }
    }

    /** For each column of the first site, its summary at every site. */
    private List<List<SiteProfile.Summary>> alignedColumns() {
        List<String> names = columnNames(0);
        List<List<SiteProfile.Summary>> aligned = new ArrayList<>();
        names.forEach(name -> aligned.add(new ArrayList<>()));
        for (int site = 0; site < sites.size(); site++) {
            List<String> own = columnNames(site);
            Names index = Names.ofColumns(own);
            BitSet taken = new BitSet();
            for (int c = 0; c < names.size(); c++) {
                int place = index.find(names.get(c));
                if (place < 0 || taken.get(place)) {
                    throw lacking(site, 0, names.get(c), Names.suggestion(names.get(c), own));
                }
                taken.set(place);
                aligned.get(c).add(sites.get(site).columns().get(place));
            }
            if (own.size() > names.size()) {
                throw lacking(0, site, own.get(taken.nextClearBit(0)), "");
            }
        }
        return aligned;
    }

    private List<String> columnNames(int site) {
        return sites.get(site).columns().stream().map(SiteProfile.Summary::name).toList();
    }

    private BadInputException lacking(int without, int with, String column, String suggestion) {
        return new BadInputException(
                "Agent " + agents.get(with) + " has a column " + Names.quote(column) + ", but agent "
                        + agents.get(without) + " has none." + suggestion
                        + "\nName it alike in every file, or list the columns to use in " + model.featuresKey() + ".");
    }

    private PooledInput pool(List<SiteProfile.Summary> column) {
        String name = column.get(0).name();
        boolean numbers = column.get(0).labels().isEmpty();
        Moments feature = new Moments();
        SortedMap<String, Long> rowsByLabel = new TreeMap<>();
        for (int site = 0; site < sites.size(); site++) {
            SiteProfile.Summary own = column.get(site);
            if (own.labels().isEmpty() != numbers) {
                int text = numbers ? site : 0;
                throw new BadInputException("Column " + Names.quote(name) + " holds numbers at agent "
                        + agents.get(numbers ? 0 : site) + ", but text at agent " + agents.get(text) + ", such as "
                        + Names.quote(column.get(text).labels().get(0))
                        + ".\nWrite it alike at every site, or add it to model.categorical.");
            }
            feature.add(sites.get(site).rows(), own.mean(), own.spread());
            count(own.labels(), own.counts(), rowsByLabel);
            noteOutlier(name, site, own.outlierDigits());
        }
        noteUnlikeSites(column);
        if (numbers) {
            return new PooledInput(name, List.of(), new long[0], feature);
        }
        List<String> levels = levels(
                name,
                rowsByLabel,
                column.stream().map(SiteProfile.Summary::labels).toList());
        return category(name, model.withReferenceFirst(name, withoutUnused(name, levels, rowsByLabel)), rowsByLabel);
    }

    /** As in R, a formula or a subset leaves no coefficient to a listed level that no row has. */
    private List<String> withoutUnused(String name, List<String> levels, SortedMap<String, Long> rowsByLabel) {
        if (model.formula() == null && model.filter().subset() == null) {
            return levels;
        }
        long[] counts = category(name, levels, rowsByLabel).counts();
        Map<Boolean, List<String>> byUse = IntStream.range(0, counts.length)
                .boxed()
                .collect(Collectors.partitioningBy(
                        level -> counts[level] > 0, Collectors.mapping(levels::get, Collectors.toList())));
        List<String> empty = requireNonNull(byUse.get(false));
        if (!empty.isEmpty()) {
            remarks.warn("No usable row of " + Names.quote(name) + " has the level " + Names.list(empty)
                    + ", which is left out.");
        }
        return List.copyOf(requireNonNull(byUse.get(true)));
    }

    /** A stray value has its own warning. */
    private void noteUnlikeSites(List<SiteProfile.Summary> column) {
        if (outliers.stream()
                .noneMatch(known -> known.column().equals(column.get(0).name()))) {
            UnlikeSites.warning(agents, sites, column)
                    .ifPresent(warning -> unlike.put(column.get(0).name(), warning));
        }
    }

    private void warnOfUnlikeSites() {
        unlike.values().stream().limit(MAX_UNLIKE_WARNINGS).forEach(remarks::warn);
        List<String> more = unlike.keySet().stream().skip(MAX_UNLIKE_WARNINGS).toList();
        if (!more.isEmpty()) {
            remarks.warn("The sites also differ widely in " + Names.list(more) + ". `admm describe` shows how.");
        }
    }

    private void noteOutlier(String name, int site, int digits) {
        if (digits > 0 && outliers.stream().noneMatch(known -> known.column().equals(name))) {
            Outlier outlier = new Outlier(name, agents.get(site), digits);
            outliers.add(outlier);
            if (outliers.size() <= MAX_OUTLIER_WARNINGS) {
                remarks.warn(outlier.finding() + " " + outlier.advice());
            }
        }
    }

    static void count(List<String> labels, int[] counts, Map<String, Long> rowsByLabel) {
        for (int code = 0; code < counts.length; code++) {
            rowsByLabel.merge(labels.get(code), (long) counts[code], Long::sum);
        }
    }

    private List<String> levels(String name, SortedMap<String, Long> rowsByLabel, List<List<String>> labelsBySite) {
        List<String> declared = model.declaredLevels(name).orElse(null);
        FoundLevels found = FoundLevels.of(rowsByLabel, labelsBySite, doubt -> {
            if (declared == null) {
                remarks.warn("Column " + Names.quote(name) + ": " + doubt);
            }
        });
        if (declared == null) {
            found.codes().ifPresent(pair -> remarks.revise(pair + " are two levels of " + Names.quote(name)));
            return checked(name, found.levels());
        }
        if (found.codes().isPresent()) {
            Set<String> listed = declared.stream().map(Codes::key).collect(Collectors.toSet());
            for (String level : found.levels()) {
                if (!listed.contains(Codes.key(level))) {
                    throw unlisted(name, level, declared);
                }
            }
        }
        return declared;
    }

    private static BadInputException unlisted(String name, String label, List<String> levels) {
        return new BadInputException(
                "Column " + Names.quote(name) + " has the level " + Names.quote(label)
                        + ", which model.levels does not list for it: " + Names.list(levels)
                        + ".\nAdd it there, correct it in the file, or list it for this column in data.missing if it stands for a missing value.");
    }

    private List<String> checked(String name, List<String> levels) {
        int count = levels.size();
        if (count > 2 && BinaryOutcome.areAnswers(levels)) {
            throw new BadInputException(
                    "Column " + Names.quote(name) + " says yes and no in several ways: " + Names.list(levels)
                            + ".\nWrite them alike at every site, or list them in model.levels if they are different levels.");
        }
        boolean likeId = count > Levels.MAX_UNDECLARED || (count >= FEWEST_VALUES_OF_AN_ID && count > rows / 2);
        if (likeId
                && model.levelOrder(name).isEmpty()
                && Names.ofColumns(model.categorical()).find(name) < 0) {
            throw Levels.tooMany(name, "", Integer.toString(count), levels.get(0));
        }
        warnOfStrayPunctuation(name, levels);
        return levels;
    }

    private void warnOfStrayPunctuation(String name, List<String> levels) {
        Map<String, String> byBareText = new HashMap<>();
        for (String level : levels) {
            String twin = byBareText.putIfAbsent(
                    PUNCTUATION_AT_ENDS.matcher(Codes.key(level)).replaceAll(""), level);
            if (twin != null) {
                remarks.warn(
                        "Column " + Names.quote(name) + ": " + Names.quote(twin) + " and " + Names.quote(level)
                                + " differ only in punctuation, and are taken as two levels. If they are one, correct the file.");
                return;
            }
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

    private static PooledInput category(String name, List<String> levels, SortedMap<String, Long> rowsByLabel) {
        Names index = Levels.index(levels);
        long[] counts = new long[levels.size()];
        rowsByLabel.forEach((label, count) -> {
            int level = index.find(label);
            if (level < 0) {
                throw unlisted(name, label, levels);
            }
            counts[level] += count;
        });
        return new PooledInput(name, levels, counts, new Moments());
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
