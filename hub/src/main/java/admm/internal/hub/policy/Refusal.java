package admm.internal.hub.policy;

import admm.internal.core.Words;
import admm.internal.protocol.Ending;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A site's no to a job. Its message leaves the site, and follows the site's name in a sentence. */
public final class Refusal extends RuntimeException {
    /** The first ones are named as in the site's file. */
    public enum Rule {
        ANALYSTS,
        DATASETS,
        ALLOW,
        MIN_ROWS,
        MIN_CELL,
        MAX_PARAMETER_SHARE,
        MAX_EVALUATIONS,
        MIN_DIFFERENCE,
        AUDIT,
        /** The job is not one that a site takes. */
        JOB,
        /** The site's settings, file or disk are at fault, or its rows do not suit the model. */
        DATA
    }

    private final Rule rule;

    /** {@code finding} is a clause that may quote the job, and nothing of the rows. */
    public Refusal(Rule rule, String finding) {
        this(rule, finding, null);
    }

    /** The cause stays at the site. */
    public Refusal(Rule rule, String finding, @Nullable Throwable cause) {
        super("refuses the job by its rule " + Words.of(rule) + ": " + finding + ".", cause);
        this.rule = rule;
    }

    /** For a fault whose own words may quote a row or a path. */
    public static Refusal ofFault(Throwable fault) {
        return new Refusal(
                Rule.DATA,
                "it cannot run this model on its data. The reason may quote its rows, and so is only in its log and"
                        + " its audit",
                fault);
    }

    public Rule rule() {
        return rule;
    }

    /** What the site's own people are told besides. */
    public Optional<String> detail() {
        return Optional.ofNullable(getCause())
                .map(cause -> Ending.of("The site", cause).message());
    }
}
