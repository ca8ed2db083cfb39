package admm.internal.hub.queue;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.service.Submission;
import java.util.List;
import java.util.Optional;

/** Which sites a job goes to. */
final class SiteChoice {
    private SiteChoice() {}

    /** A site that is named must be on the hub's list. Whether it has the data set is for it to say. */
    static void requireListed(Submission submission, SiteDirectory directory) {
        List<String> listed = directory.listed();
        for (String site : submission.sites().isEmpty() ? submission.excluded() : submission.participants()) {
            if (!listed.contains(site)) {
                throw new BadInputException("The job names " + Names.quote(site) + ", which is not a site of this hub."
                        + Names.suggestion(site, listed) + "\nIts sites are " + Names.list(listed) + ".");
            }
        }
    }

    /** Those that might have the data set, and would be left out if the sites were chosen now. */
    static List<String> unknown(Submission submission, SiteDirectory directory) {
        return directory.neverConnected().stream()
                .filter(site -> !submission.excluded().contains(site))
                .toList();
    }

    /** Every site that has the data set, with the excluded ones. Empty while it is too early to tell. */
    static Optional<List<String>> ofDataset(Submission submission, SiteDirectory directory) {
        List<String> having = directory.having(submission.dataset());
        List<String> asked = submission.at(having).participants();
        if (!unknown(submission, directory).isEmpty() && (directory.areStillArriving() || asked.size() < 2)) {
            return Optional.empty();
        }
        if (asked.size() < 2) {
            List<String> offered = directory.datasets();
            throw new BadInputException(
                    having.isEmpty()
                            ? "No site has a data set " + Names.quote(submission.dataset()) + "."
                                    + Names.suggestion(submission.dataset(), offered) + "\n`admm sites` lists theirs."
                            : "A job needs two or more sites, but the data set " + Names.quote(submission.dataset())
                                    + " is only at " + Names.list(having)
                                    + (asked.equals(having) ? "." : ", before data.exclude."));
        }
        return Optional.of(directory.listed().stream()
                .filter(site -> having.contains(site) || submission.excluded().contains(site))
                .toList());
    }
}
