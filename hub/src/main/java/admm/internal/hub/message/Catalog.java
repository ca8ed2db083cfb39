package admm.internal.hub.message;

import static java.util.Objects.requireNonNull;

import admm.internal.engine.records.Json;
import admm.internal.engine.records.StoredJson;
import admm.internal.job.service.SitePolicy;
import java.util.List;
import java.util.stream.Collectors;

/** What a site offers, and on which terms. It follows from the site's settings, and tells nothing of its rows. */
public record Catalog(List<Entry> datasets, SitePolicy policy) {
    private static final String ALL = "all";

    public record Entry(String name, List<String> columns) {
        public Entry {
            requireNonNull(name);
            columns = List.copyOf(columns);
        }
    }

    public Catalog {
        datasets = List.copyOf(datasets);
        requireNonNull(policy);
    }

    public boolean has(String dataset) {
        return datasets.stream().anyMatch(entry -> entry.name().equals(dataset));
    }

    /** As in the site's file. */
    public String policyText() {
        return policyJson().fields().entrySet().stream()
                .map(rule -> rule.getKey().replace('_', '-') + " = " + rule.getValue())
                .collect(Collectors.joining(", "));
    }

    public Json putInto(Json site) {
        return site.put(
                        "datasets",
                        datasets.stream()
                                .map(entry ->
                                        new Json().put("name", entry.name()).put("columns", entry.columns()))
                                .toList())
                .put("policy", policyJson());
    }

    private Json policyJson() {
        return new Json()
                .put("min_rows", policy.minRows())
                .put("min_cell", policy.minCell())
                .put("max_parameter_share", policy.maxParameterShare())
                .put("max_evaluations", policy.maxEvaluations())
                .put("min_difference", policy.minDifference())
                .put("analysts", policy.analysts() == null ? ALL : policy.analysts());
    }

    public static Catalog from(StoredJson site) {
        StoredJson policy = site.object("policy");
        return new Catalog(
                site.objects("datasets").stream()
                        .map(entry -> new Entry(entry.text("name"), entry.list("columns", String.class)))
                        .toList(),
                new SitePolicy(
                        (int) policy.number("min_rows"),
                        (int) policy.number("min_cell"),
                        policy.number("max_parameter_share"),
                        (int) policy.number("max_evaluations"),
                        (int) policy.number("min_difference"),
                        ALL.equals(policy.fields().get("analysts")) ? null : policy.list("analysts", String.class)));
    }
}
