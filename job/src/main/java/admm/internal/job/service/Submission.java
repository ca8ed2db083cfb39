package admm.internal.job.service;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * A job as it travels to a hub and on to its sites. It holds no path and no code.
 *
 * @param name of the job's file
 * @param sites empty for every site that has the data set
 * @param settings the sections model, network, solver and run, as JSON
 */
public record Submission(String name, String dataset, List<String> sites, List<String> excluded, String settings) {
    public Submission {
        requireNonNull(name);
        requireNonNull(dataset);
        requireNonNull(settings);
        sites = List.copyOf(sites);
        excluded = List.copyOf(excluded);
    }

    public Submission at(List<String> chosen) {
        return new Submission(name, dataset, chosen, excluded, settings);
    }

    /** The sites that are asked. */
    public List<String> participants() {
        return sites.stream().filter(site -> !excluded.contains(site)).toList();
    }
}
