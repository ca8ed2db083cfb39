package admm.internal.hub.message;

import java.util.List;
import org.jspecify.annotations.Nullable;

public sealed interface ToAnalyst
        permits ToAnalyst.Done,
                ToAnalyst.Declined,
                ToAnalyst.LogPart,
                ToAnalyst.FilePart,
                ToAnalyst.JobList,
                ToAnalyst.SiteList,
                Dismissed {
    record Done() implements ToAnalyst {}

    record Declined(String message) implements ToAnalyst {}

    /**
     * The lines that follow an offset in a job's log.
     *
     * @param next the offset after these lines
     * @param end null until the job has ended and these are its last lines
     * @param files of its run folder, with the end
     */
    record LogPart(List<LogLine> lines, long next, @Nullable JobEnd end, List<String> files) implements ToAnalyst {}

    record FilePart(byte[] bytes, boolean last) implements ToAnalyst {}

    record JobList(List<JobStatus> jobs) implements ToAnalyst {}

    record SiteList(List<SiteStatus> sites) implements ToAnalyst {}
}
