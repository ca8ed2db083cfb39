package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Decides from the sites' profiles what a logistic target means: two classes, or shares of successes. */
final class PooledTarget {
    private final ModelSpec model;
    private final String subject;
    private final Remarks remarks;
    private boolean codes;

    PooledTarget(ModelSpec model, Remarks remarks) {
        this.model = model;
        this.remarks = remarks;
        subject = "The target " + Names.quote(model.target());
    }

    BinaryOutcome agree(List<String> agents, List<SiteProfile> sites) {
        SortedMap<String, Long> rowsByLabel = new TreeMap<>();
        List<List<String>> labelsBySite = new ArrayList<>();
        for (SiteProfile site : sites) {
            SiteProfile.Classes classes = site.classes();
            labelsBySite.add(classes == null ? List.of() : classes.labels());
            if (classes != null) {
                PooledLevels.count(classes.labels(), classes.counts(), rowsByLabel);
            }
        }
        if (labelsBySite.contains(List.<String>of())) {
            return shares(
                    agents,
                    labelsBySite,
                    sites.stream().anyMatch(site -> site.totals().weight() != site.rows()));
        }
        FoundLevels found = FoundLevels.of(rowsByLabel, labelsBySite, unused -> {});
        codes = found.codes().isPresent();
        found.codes().ifPresent(pair -> {
            remarks.warn(subject + " has " + pair + ", which are taken as different codes.");
            remarks.revise("the target's codes " + pair + " are two values");
        });
        return classes(found.levels());
    }

    /** A site that has only 0 and 1 cannot tell that they are shares, and reports them as classes. */
    private BinaryOutcome shares(List<String> agents, List<List<String>> labelsBySite, boolean hasTrials) {
        var values = BinaryOutcome.SHARES.values();
        for (int site = 0; site < agents.size(); site++) {
            for (String label : labelsBySite.get(site)) {
                if (Double.isNaN(values.applyAsDouble(label))) {
                    throw new BadInputException(subject + " holds shares from 0 to 1 at agent "
                            + agents.get(labelsBySite.indexOf(List.<String>of())) + ", but " + Names.quote(label)
                            + " at agent " + agents.get(site)
                            + ".\nWrite shares at every site, or list the value for this"
                            + " column in data.missing if it stands for a missing one.");
                }
            }
        }
        if (model.weight() == null && !hasTrials) {
            remarks.warn(subject + " holds shares, and each row counts as one trial. For the right estimates and"
                    + " standard errors, name the column with the numbers of trials in model.weight.");
        }
        remarks.revise("the target " + Names.quote(model.target()) + " holds shares, not classes");
        return BinaryOutcome.SHARES;
    }

    private BinaryOutcome classes(List<String> values) {
        boolean byNegative = !model.negative().isEmpty();
        String key = byNegative ? "model.negative" : "model.positive";
        List<String> listed = byNegative ? model.negative() : model.positive();
        if (listed.isEmpty()) {
            requireTwo(values);
            listed = List.of(later(values));
        }
        Set<String> meanings = listed.stream().map(this::meaning).collect(Collectors.toSet());
        List<String> in = values.stream()
                .filter(value -> meanings.contains(meaning(value)))
                .toList();
        List<String> out = values.stream()
                .filter(value -> !meanings.contains(meaning(value)))
                .toList();
        if (in.isEmpty()) {
            throw new BadInputException(subject + " never has a value of " + key + " (" + Names.list(listed)
                    + ").\nIts values are " + Names.list(values) + ".");
        }
        if (out.isEmpty()) {
            throw new BadInputException(subject + " has one class only (" + Names.list(values)
                    + ") in the usable rows of all agents.\nA logistic fit needs rows of both classes.");
        }
        for (String value : listed) {
            if (in.stream().noneMatch(seen -> meaning(seen).equals(meaning(value)))) {
                remarks.warn(subject + " never has the value " + Names.quote(value) + " of " + key + ".");
            }
        }
        if (model.namesClasses() && Shares.are(values)) {
            remarks.warn(subject + " looks like shares, but " + key + " makes two classes of them. To fit the shares,"
                    + " remove that key and name the numbers of trials in model.weight.");
        } else if (!model.namesClasses() && !BinaryOutcome.areAnswers(values)) {
            warnIfReversed(in.get(0), out.get(0));
        }
        return byNegative ? new BinaryOutcome(out, in, false) : new BinaryOutcome(in, out, false);
    }

    private void requireTwo(List<String> values) {
        List<String> noShares = values.stream()
                .filter(value -> Double.isNaN(Shares.valueOf(value)))
                .toList();
        boolean mostlyShares = values.stream().anyMatch(Shares::isFraction) && 2 * noShares.size() <= values.size();
        if (mostlyShares && !noShares.isEmpty() && values.size() > 2) {
            throw new BadInputException(subject + " looks like shares from 0 to 1, but also holds "
                    + Names.list(noShares)
                    + ".\nCorrect such values, or list them for this column in data.missing if they stand for"
                    + " missing ones.");
        }
        if (values.stream().map(this::meaning).distinct().count() > 2) {
            throw new BadInputException(subject + " has " + values.size()
                    + " values, but the logistic loss needs two: " + Names.list(values) + ".\n"
                    + (values.stream().allMatch(Levels::isNumber)
                            ? "If they are percentages or counts of successes, turn them into shares from 0 to 1, and"
                                    + " name the numbers of trials in model.weight.\n"
                            : "")
                    + "If they are classes, say which count as 1 in model.positive, or as 0 in model.negative. List any"
                    + " that stands for a missing value for this column in data.missing.");
        }
    }

    private void warnIfReversed(String event, String other) {
        if (EventWords.seemReversed(event, other)) {
            remarks.warn(subject + " counts " + Names.quote(event) + " as the event, since it sorts after "
                    + Names.quote(other) + ". If the event is " + Names.quote(other)
                    + ", every sign is reversed: set model.positive = [\"" + other + "\"].");
        }
    }

    /** Letter case must not decide, or "Yes" would come before "no". */
    private String later(List<String> values) {
        List<String> keys = Levels.sorted(
                values.stream().map(codes ? Codes::key : Levels::key).toList());
        return BinaryOutcome.areAnswers(values)
                        && values.stream().map(this::meaning).anyMatch("1"::equals)
                ? "1"
                : keys.get(keys.size() - 1);
    }

    private String meaning(String label) {
        return BinaryOutcome.meaning(label, codes);
    }
}
