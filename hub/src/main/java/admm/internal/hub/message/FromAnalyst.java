package admm.internal.hub.message;

import admm.internal.job.service.Submission;

/** Each has one answer, and does no harm if it is repeated. */
public sealed interface FromAnalyst {
    record Submit(String job, Submission submission) implements FromAnalyst {}

    /** Is answered once the job's log goes beyond the offset, or the job has ended. */
    record Follow(String job, long offset) implements FromAnalyst {}

    record Fetch(String job, String file, long offset) implements FromAnalyst {}

    record Cancel(String job) implements FromAnalyst {}

    record ListJobs() implements FromAnalyst {}

    record ListSites() implements FromAnalyst {}
}
