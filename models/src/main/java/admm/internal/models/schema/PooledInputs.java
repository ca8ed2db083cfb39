package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Matches the sites' columns with each other and pools them. It refuses or warns of those on which the sites differ. */
final class PooledInputs {
    private static final int MAX_OUTLIER_WARNINGS = 10;
    private static final int MAX_UNLIKE_WARNINGS = 5;

    private final ModelSpec model;
    private final List<String> agents;
    private final List<SiteProfile> sites;
    private final Remarks remarks;
    private final PooledLevels levels;
    private final List<Outlier> outliers = new ArrayList<>();
    private final Map<String, String> unlike = new LinkedHashMap<>();

    PooledInputs(ModelSpec model, List<String> agents, List<SiteProfile> sites, Remarks remarks) {
        this.model = model;
        this.agents = agents;
        this.sites = sites;
        this.remarks = remarks;
        levels = new PooledLevels(model, remarks);
    }

    /** In the first site's order. */
    List<PooledInput> columns() {
        // Counts over different exposures differ for that reason.
        boolean hasOffsets = sites.stream().anyMatch(site -> site.totals().offset() != 0);
        if (!model.family().hasClasses()
                && !hasOffsets
                && sites.get(0).outcomes().size() == 1) {
            noteUnlikeSites(sites.stream().map(site -> site.outcomes().get(0)).toList());
        }
        List<PooledInput> inputs = alignedColumns().stream().map(this::pool).toList();
        warnOfUnlikeSites();
        return inputs;
    }

    List<Outlier> outliers() {
        return List.copyOf(outliers);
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
            PooledLevels.count(own.labels(), own.counts(), rowsByLabel);
            noteOutlier(name, site, own.outlierDigits());
        }
        noteUnlikeSites(column);
        if (numbers) {
            return new PooledInput(name, List.of(), new long[0], feature);
        }
        return levels.of(
                name,
                rowsByLabel,
                column.stream().map(SiteProfile.Summary::labels).toList());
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

    void noteOutlier(String name, int site, int digits) {
        if (digits > 0 && outliers.stream().noneMatch(known -> known.column().equals(name))) {
            Outlier outlier = new Outlier(name, agents.get(site), digits);
            outliers.add(outlier);
            if (outliers.size() <= MAX_OUTLIER_WARNINGS) {
                remarks.warn(outlier.finding() + " " + outlier.advice());
            }
        }
    }
}
