package admm.internal.hub.message;

import admm.internal.engine.records.ModelFile;
import admm.internal.engine.records.RunFolder;
import admm.internal.job.service.Submission;
import admm.internal.protocol.Ending;
import java.util.List;

/** Each of these may come again after a reconnection. */
public sealed interface ToSite permits ToSite.Offer, ToSite.ResultPart, ToSite.Closed, Dismissed {
    /** The submission names its sites. */
    record Offer(String job, String analyst, Submission submission) implements ToSite {}

    record ResultPart(String job, String file, long offset, byte[] bytes) implements ToSite {}

    /** Follows the job's results. The site may then drop its checkpoints. */
    record Closed(String job, Ending ending) implements ToSite {}

    /** The files of a run folder that each of its sites gets. */
    List<String> RESULTS = List.of("coefficients.csv", ModelFile.NAME, RunFolder.RESULT);
}
