package admm.internal.models.schema;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.family.Family;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The classes of a multinomial or ordinal target, as the sites' profiles give them. A site need not have them all.
 *
 * @param weights their sums over all sites' rows
 */
record PooledClasses(List<String> labels, double[] weights) {
    static PooledClasses of(ModelSpec model, List<SiteProfile> sites, Remarks remarks) {
        String subject = "The target " + Names.quote(model.target());
        List<SiteProfile.Classes> bySite =
                sites.stream().map(site -> requireNonNull(site.classes())).toList();
        List<String> labels = model.withReferenceFirst(
                model.target(),
                model.declaredLevels(model.target()).orElseGet(() -> found(model, bySite, subject, remarks)));
        Names index = Levels.index(labels);
        double[] weights = new double[labels.size()];
        for (SiteProfile.Classes site : bySite) {
            for (int c = 0; c < site.labels().size(); c++) {
                int place = index.find(site.labels().get(c));
                if (place < 0) {
                    throw new BadInputException(
                            subject + " has the class "
                                    + Names.quote(site.labels().get(c))
                                    + ", which model.levels does not list for it: " + Names.list(labels)
                                    + ".\nAdd it there, or list it for this column in data.missing if it stands for a missing value.");
                }
                weights[place] += site.weights()[c];
            }
        }
        return new PooledClasses(labels, weights).withoutEmpty(subject, remarks);
    }

    private static List<String> found(
            ModelSpec model, List<SiteProfile.Classes> sites, String subject, Remarks remarks) {
        SortedMap<String, Long> rowsByLabel = new TreeMap<>();
        sites.forEach(site -> PooledLevels.count(site.labels(), site.counts(), rowsByLabel));
        List<String> labels = FoundLevels.of(
                        rowsByLabel,
                        sites.stream().map(SiteProfile.Classes::labels).toList(),
                        doubt -> remarks.warn(subject + ": " + doubt))
                .levels();
        if (labels.size() > Levels.MAX_UNDECLARED) {
            throw new BadInputException(subject + " has " + labels.size() + " different values, but the "
                    + model.family().name() + " loss is for up to " + Levels.MAX_UNDECLARED
                    + " classes.\nGroup the values, or choose another model.loss.");
        }
        if (model.family().target() == Family.Target.ORDERED_CLASSES
                && labels.size() > 1
                && !labels.stream().allMatch(Levels::isNumber)) {
            remarks.warn(
                    subject + " is ordered by character: " + Names.list(labels)
                            + ". If its classes have another order, the fit is wrong: list them in model.levels, the lowest first.");
        }
        return labels;
    }

    private PooledClasses withoutEmpty(String subject, Remarks remarks) {
        int[] seen =
                IntStream.range(0, weights.length).filter(c -> weights[c] > 0).toArray();
        List<String> kept = Arrays.stream(seen).mapToObj(labels::get).toList();
        if (kept.size() < 2) {
            throw new BadInputException(subject + " has one class only (" + Names.list(kept)
                    + ") in the usable rows of all agents.\nA fit needs rows of two or more.");
        }
        if (kept.size() < labels.size()) {
            remarks.warn(subject + " has no row of the listed class "
                    + Names.list(labels.stream()
                            .filter(label -> !kept.contains(label))
                            .map(Names::quote)
                            .toList())
                    + ", which is left out.");
        }
        return new PooledClasses(
                kept, Arrays.stream(seen).mapToDouble(c -> weights[c]).toArray());
    }
}
