package admm.internal.models.study;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Names;
import admm.internal.models.family.Family;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.Levels;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteProfile;
import admm.internal.models.study.Description.Kind;
import admm.internal.models.study.Description.Line;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes Table 1 from the profiles, which the sites send before any fit. */
public final class Describer {
    private final ModelSpec model;
    private final Schema schema;
    private final List<SiteProfile> sites;
    private final List<Line> lines = new ArrayList<>();

    private Describer(ModelSpec model, Schema schema, List<SiteProfile> sites) {
        this.model = model;
        this.schema = schema;
        this.sites = sites;
    }

    public static Description describe(ModelSpec model, Schema schema, List<String> agents, List<SiteProfile> sites) {
        Describer table = new Describer(model, schema, sites);
        table.addRows();
        table.addOutcome();
        table.addIndexed();
        table.addColumns(SiteProfile::columns);
        table.addMissing();
        return new Description(agents, List.copyOf(table.lines));
    }

    private void addRows() {
        addTotal(Kind.ROWS, null, SiteProfile::rows);
        addTotal(Kind.DROPPED, null, SiteProfile::dropped);
        if (model.weight() != null) {
            addTotal(Kind.WEIGHT, model.weight(), site -> site.totals().weight());
        }
        if (model.exposure() != null && model.weight() == null && model.offset() == null) {
            addTotal(Kind.EXPOSURE, model.exposure(), site -> site.totals().exposure());
        }
    }

    private void addOutcome() {
        Family family = schema.objective().family();
        BinaryOutcome outcome = schema.outcome();
        String target = model.target();
        if (family.hasManyClasses()) {
            addLevels(
                    target,
                    family.classes(),
                    site -> requireNonNull(site.classes()).labels(),
                    site -> requireNonNull(site.classes()).counts());
        } else if (outcome != null && !outcome.shares()) {
            addPart(
                    Kind.EVENTS,
                    target,
                    family.target() == Family.Target.SURVIVAL ? null : String.join(", ", outcome.positive()),
                    site -> events(site, outcome, false),
                    SiteProfile::rows);
        } else if (outcome != null) {
            addPart(
                    Kind.EVENTS,
                    target,
                    null,
                    site -> events(site, outcome, true),
                    site -> site.totals().weight());
        } else if (family.ratio().equals(Optional.of("rate"))) {
            addTotal(Kind.EVENTS, target, site -> site.totals().target());
        }
        if (outcome == null || family.target() == Family.Target.SURVIVAL) {
            addColumns(SiteProfile::outcomes);
        }
    }

    /** Among shares, a site that has only 0 and 1 tells them as classes. */
    static double events(SiteProfile site, BinaryOutcome outcome, boolean weighted) {
        SiteProfile.Classes classes = site.classes();
        if (classes == null) {
            return site.totals().target();
        }
        ToDoubleFunction<String> values = outcome.values();
        return IntStream.range(0, classes.labels().size())
                .mapToDouble(c -> values.applyAsDouble(classes.labels().get(c))
                        * (weighted ? classes.weights()[c] : classes.counts()[c]))
                .sum();
    }

    private void addIndexed() {
        for (int feature = 0; feature < schema.design().indexed(); feature++) {
            int index = schema.design().firstIndex() + feature;
            addMean(Integer.toString(index), site -> {
                SiteProfile.Indexed own = requireNonNull(site.indexed());
                int j = index - own.first();
                return j >= 0 && j < own.means().length
                        ? moments(site, own.means()[j], own.spreads()[j])
                        : moments(site, 0, 0);
            });
        }
    }

    /** Sites may have them in another order, and spell them a little differently. */
    private void addColumns(Function<SiteProfile, List<SiteProfile.Summary>> part) {
        IdentityHashMap<SiteProfile, Names> places = new IdentityHashMap<>();
        sites.forEach(site -> places.put(
                site,
                Names.ofColumns(
                        part.apply(site).stream().map(SiteProfile.Summary::name).toList())));
        for (SiteProfile.Summary first : part.apply(sites.get(0))) {
            String name = first.name();
            Function<SiteProfile, SiteProfile.Summary> column = site ->
                    part.apply(site).get(requireNonNull(places.get(site)).find(name));
            if (first.labels().isEmpty()) {
                addMean(
                        name,
                        site -> moments(
                                site,
                                column.apply(site).mean(),
                                column.apply(site).spread()));
            } else {
                addLevels(
                        name,
                        levelsOf(name),
                        site -> column.apply(site).labels(),
                        site -> column.apply(site).counts());
            }
        }
    }

    private List<String> levelsOf(String column) {
        return schema.design().inputs().stream()
                .filter(term -> term.name().equals(column))
                .findFirst()
                .orElseThrow()
                .levels();
    }

    private void addLevels(
            String column,
            List<String> levels,
            Function<SiteProfile, List<String>> labels,
            Function<SiteProfile, int[]> counts) {
        Names index = Levels.index(levels);
        IdentityHashMap<SiteProfile, int[]> byLevel = new IdentityHashMap<>();
        for (SiteProfile site : sites) {
            int[] rows = new int[levels.size()];
            for (int code = 0; code < labels.apply(site).size(); code++) {
                rows[index.find(labels.apply(site).get(code))] += counts.apply(site)[code];
            }
            byLevel.put(site, rows);
        }
        IntStream.range(0, levels.size())
                .forEach(level -> addPart(
                        Kind.LEVEL,
                        column,
                        levels.get(level),
                        site -> requireNonNull(byLevel.get(site))[level],
                        SiteProfile::rows));
    }

    private void addMissing() {
        Map<String, String> spellings = new LinkedHashMap<>();
        sites.forEach(site -> site.losses().columns().forEach(name -> spellings.putIfAbsent(Names.fold(name), name)));
        for (String column : spellings.values()) {
            addTotal(Kind.MISSING, column, site -> {
                int place = Names.ofColumns(site.losses().columns()).find(column);
                return place < 0 ? 0 : site.losses().counts()[place];
            });
        }
    }

    private static FeatureMoments moments(SiteProfile site, double mean, double spread) {
        return new FeatureMoments(site.rows(), new double[] {mean}, new double[] {spread});
    }

    private void addMean(String column, Function<SiteProfile, FeatureMoments> moments) {
        add(Kind.MEAN, column, null, among -> {
            FeatureMoments all =
                    FeatureMoments.pooled(among.stream().map(moments).toList());
            return new Description.Mean(
                    all.means()[0], all.deviations()[0] * Math.sqrt(all.weight() / (all.weight() - 1)));
        });
    }

    private void addTotal(Kind kind, @Nullable String column, ToDoubleFunction<SiteProfile> total) {
        add(
                kind,
                column,
                null,
                among -> new Description.Total(among.stream().mapToDouble(total).sum()));
    }

    private void addPart(
            Kind kind,
            String column,
            @Nullable String level,
            ToDoubleFunction<SiteProfile> part,
            ToDoubleFunction<SiteProfile> whole) {
        add(
                kind,
                column,
                level,
                among -> new Description.Part(
                        among.stream().mapToDouble(part).sum(),
                        among.stream().mapToDouble(whole).sum()));
    }

    private void add(
            Kind kind,
            @Nullable String column,
            @Nullable String level,
            Function<List<SiteProfile>, Description.Cell> cell) {
        lines.add(new Line(
                kind,
                column,
                level,
                Stream.concat(sites.stream().map(List::of), Stream.of(sites))
                        .map(cell)
                        .toList()));
    }
}
