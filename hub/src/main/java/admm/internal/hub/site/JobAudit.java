package admm.internal.hub.site;

import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.policy.Refusal;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.Submission;
import admm.internal.models.schema.SiteData;
import admm.internal.protocol.Ending;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One job's lines in the audit, and its count of the answers that have come from the rows. */
final class JobAudit {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    private final Audit audit;
    private final String job;
    private final String analyst;
    private long evaluations;

    JobAudit(Audit audit, String job, String analyst) {
        this.audit = audit;
        this.job = job;
        this.analyst = analyst;
    }

    /** A job that an earlier process began goes on with its count. */
    synchronized void resume() {
        evaluations = audit.evaluationsOf(job);
    }

    void accepted(Submission submission, HeldDataset.Content content, SiteData rows) {
        audit.append(question("accepted", submission)
                .put("file", content.file().path().toString())
                .put("file_digest", content.digest())
                .put("rows", rows.rows())
                .put("dropped", rows.dropped().rows()));
        LOG.info("Job {} of {} is accepted, with {} rows.", job, Words.printable(analyst), rows.rows());
    }

    synchronized void requireRoom(int answers, int limit) {
        if (evaluations + answers > limit) {
            throw new Refusal(Refusal.Rule.MAX_EVALUATIONS, "the job needs too many answers from its rows");
        }
    }

    /** Comes before the answers leave. {@code answers} of them count against the limit. */
    synchronized void sending(Map<String, Integer> kinds, int answers, int limit) {
        requireRoom(answers, limit);
        audit.append(audit.entry("sent", job, analyst).put("sent", kinds).put("evaluations", evaluations + answers));
        evaluations += answers;
    }

    /** The refusal stands also if it cannot be recorded. */
    void refused(Submission submission, Refusal refusal) {
        LOG.warn(
                "Job {} of {}: this site {}{}",
                job,
                Words.printable(analyst),
                Words.printable(String.valueOf(refusal.getMessage())),
                refusal.detail().map(detail -> "\n" + detail).orElse(""));
        appendIfPossible(question("refused", submission)
                .put("rule", refusal.rule())
                .put("message", refusal.getMessage())
                .put("detail", refusal.detail().orElse(null)));
    }

    void ended(Ending ending) {
        String status = JobEnd.early(ending).status();
        LOG.info("Job {} has ended: {}.", job, status);
        appendIfPossible(
                audit.entry("ended", job, analyst).put("status", status).put("message", ending.message()));
    }

    private Json question(String event, Submission submission) {
        Json entry = audit.entry(event, job, analyst)
                .put("dataset", submission.dataset())
                .put("sites", submission.participants());
        Map<String, Object> sections = SubmissionReader.sections(submission);
        sections.forEach(entry::put);
        return sections.isEmpty() ? entry.put("settings", submission.settings()) : entry;
    }

    private void appendIfPossible(Json entry) {
        try {
            audit.append(entry);
        } catch (Refusal unwritable) {
            LOG.error(unwritable.detail().orElseThrow());
        }
    }
}
