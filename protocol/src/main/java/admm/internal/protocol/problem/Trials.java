package admm.internal.protocol.problem;

import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.models.study.StudyTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Problems that the agents solve one after another, and whose solutions decide the problem of the run itself. */
public interface Trials {
    /** All that is remembered between two trials. The agents remember nothing. */
    sealed interface State permits PenaltyPath.Memory {}

    /** The title says which trial an error is about, as the start of a sentence. */
    record Trial(AgreedProblem problem, SolverOptions options, String title) {}

    /** Empty once the choice is made. */
    Optional<Trial> next();

    /** Takes the end of the trial that was next. Gives a line for the log, if a stage is over.
     * The settings are null if it was solved without penalties. */
    Optional<String> converged(Summary summary, int rounds, @Nullable Settings settings);

    /** That trial did not converge. Returns whether the earlier ones are enough to choose by. */
    boolean endWithout(String reason);

    AgreedProblem chosen();

    /** What the trials found. */
    StudyTable table();

    State state();

    void restore(State state);
}
