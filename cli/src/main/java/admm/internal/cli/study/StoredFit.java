package admm.internal.cli.study;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import admm.internal.models.study.Comparison;
import admm.internal.protocol.event.RunStatus;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run folder tells of a fit that has a likelihood. */
record StoredFit(Path folder, StoredJson result) {
    static StoredFit read(Path folder) {
        StoredJson result = RunFolder.result(folder);
        String status = result.text("status");
        if (!status.equals(Words.of(RunStatus.CONVERGED))) {
            throw new BadInputException(folder + " holds no converged fit: its status is " + status + ".");
        } else if (!result.has("fit")) {
            throw new BadInputException(
                    folder + " holds no fit of a model to data. `admm report` compares other runs.");
        } else if (!result.objects("sites").stream().allMatch(site -> site.has("rows_digest"))) {
            throw new BadInputException(folder + " is from a version that stored no likelihood. Run its job again.");
        } else if (!result.object("fit").has("log_likelihood")) {
            throw new BadInputException(
                    folder
                            + " has no likelihood to compare, as is so for a penalised, bounded, Huber, quasi or exact fit.\n"
                            + "Fit it without model.l1, l2, lower, upper and std-errors = quasi. For overdispersed counts, use loss = negative-binomial.");
        }
        return new StoredFit(folder, result);
    }

    long rows() {
        return (long) result.number("rows");
    }

    Comparison.Fit likelihood() {
        StoredJson fit = result.object("fit");
        StoredJson model = result.object("model");
        return new Comparison.Fit(
                folder.toString(),
                model.text("loss"),
                fit.number("log_likelihood"),
                (int) fit.number("parameters"),
                result.objects("coefficients").stream()
                        .map(each -> each.text("name"))
                        .toList(),
                sites().values().stream()
                        .map(site -> site.number("offset_total"))
                        .toList(),
                List.of("robust", "clustered").contains(fit.text("std_errors")));
    }

    void requireRowsOf(StoredFit other) {
        Map<String, StoredJson> own = sites();
        Map<String, StoredJson> others = other.sites();
        if (!own.keySet().equals(others.keySet())) {
            throw unlike(
                    other,
                    "their agents are " + Names.list(List.copyOf(own.keySet())) + " in one, and "
                            + Names.list(List.copyOf(others.keySet()))
                            + " in the other.\nGive both jobs the same data section.");
        }
        own.forEach((name, site) -> {
            StoredJson twin = requireNonNull(others.get(name));
            long rows = (long) site.number("rows");
            long otherRows = (long) twin.number("rows");
            if (rows != otherRows || !site.text("rows_digest").equals(twin.text("rows_digest"))) {
                throw unlike(
                        other,
                        "agent " + name
                                + (rows == otherRows
                                        ? " uses " + rows + " in each, but not the same ones"
                                        : " uses " + rows + " in one, and " + otherRows + " in the other")
                                + ".\nGive both jobs the same model.subset, and list in model.complete-on of each the columns that only the other has.");
            } else if (!site.text("outcome_digest").equals(twin.text("outcome_digest"))) {
                throw unlike(
                        other,
                        "at agent " + name
                                + " their targets, weights or strata differ.\nLikelihoods compare only for the same outcome, on the same scale.");
            }
        });
        StoredJson model = result.object("model");
        StoredJson otherModel = other.result.object("model");
        if (!model.text("target").equals(otherModel.text("target"))) {
            throw unlike(
                    other,
                    "their targets are " + Names.quote(model.text("target")) + " and "
                            + Names.quote(otherModel.text("target"))
                            + ".\nIf these are one outcome, write it alike in both jobs.");
        } else if (!classes(model).equals(classes(otherModel))) {
            throw unlike(other, "they group the target's values into different classes.");
        }
    }

    /** Which class is the event, and their order, change no likelihood. */
    private static Set<Set<String>> classes(StoredJson model) {
        Stream<List<String>> groups = model.has("classes")
                ? model.list("classes", String.class).stream().map(List::of)
                : Stream.of("positive", "negative").filter(model::has).map(key -> model.list(key, String.class));
        return groups.map(Set::copyOf).collect(Collectors.toSet());
    }

    private Map<String, StoredJson> sites() {
        Map<String, StoredJson> byName = new TreeMap<>();
        result.objects("sites").forEach(site -> byName.put(site.text("name"), site));
        return byName;
    }

    private BadInputException unlike(StoredFit other, String finding) {
        return new BadInputException(folder + " and " + other.folder + " are fits of different rows: " + finding);
    }
}
