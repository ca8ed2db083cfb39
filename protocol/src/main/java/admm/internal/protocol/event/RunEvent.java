package admm.internal.protocol.event;

import admm.internal.core.iteration.Settings;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteProfile;
import admm.internal.models.study.StudyTable;
import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Ending;
import admm.internal.protocol.Layout;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.ToCoordinator.Iterates;
import admm.internal.protocol.problem.AgreedFit;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.Profile;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run tells those who log, record or show it. Events come one at a time, and in order. */
public sealed interface RunEvent {
    /** The agents have agreed on the problem, from their profiles. Comes again after trials, a screen, and after every recovery. */
    record Planned(Layout layout, AgreedProblem problem, List<Profile> profiles) implements RunEvent {
        /** The agreed design, if the problem is a fit. */
        public Optional<Schema> schema() {
            return problem.asFit().map(AgreedFit::schema);
        }

        /** By agent, if the problem is a fit. */
        public List<SiteProfile> sites() {
            return AgreedFit.sites(profiles);
        }
    }

    /**
     * The run starts, at round 0, or goes on from a checkpoint. Whatever was told of later rounds is void.
     *
     * @param last the checkpoint's round, since the run may end without another
     * @param efforts by agent, up to the checkpoint
     */
    record Started(int round, @Nullable RoundRecord last, List<Effort> efforts) implements RunEvent {
        public Started(int round) {
            this(round, null, List.of());
        }
    }

    /** The settings and the prediction from this round on. {@code retuned} is false when the penalties stay. */
    record Tuned(int round, Settings settings, @Nullable Prediction prediction, boolean retuned) implements RunEvent {}

    /**
     * A leg is over.
     *
     * @param error the estimated relative error; infinite where there is no estimate yet
     * @param usableRounds how many rounds the observed rate can draw on
     * @param efforts by agent, over the whole run
     */
    record Advanced(
            List<RoundRecord> rounds, double error, OptionalLong roundsLeft, int usableRounds, List<Effort> efforts)
            implements RunEvent {}

    /** How far the trials before the run have come, as a line for the log. */
    record Tried(String progress) implements RunEvent {}

    /** What the screen of a wide lasso has found, as a line for the log. */
    record Screened(String finding) implements RunEvent {}

    /** Comes again after every recovery. */
    record Tabulated(StudyTable table) implements RunEvent {
        /** Each table, followed by its warnings. */
        public static List<RunEvent> withWarnings(List<StudyTable> tables) {
            return tables.stream()
                    .<RunEvent>flatMap(table -> Stream.concat(
                            Stream.of(new Tabulated(table)),
                            table.warnings().stream().map(Warning::new)))
                    .toList();
        }
    }

    /** The iterates of one round, by agent. Comes only in a traced run, before the leg is over. */
    record Traced(List<Iterates> agents) implements RunEvent {}

    record Checkpointed(int round) implements RunEvent {}

    record Warning(String text) implements RunEvent {}

    /** A node came, went or restarted. Lists every node. */
    record NodesChanged(List<NodeStatus> nodes) implements RunEvent {}

    /** The agents that keep the run waiting, also within a leg. Comes twice a second while there are any, and once more. */
    record Busy(List<BusyAgent> agents) implements RunEvent {}

    /** The last event. There is no outcome if the run failed, diverged, or was stopped within a leg, nor on a node without the coordinator. */
    record Finished(
            RunStatus status, Ending ending, @Nullable RunOutcome outcome) implements RunEvent {
        public static Finished early(Ending ending) {
            RunStatus status = switch (ending.cause()) {
                case DONE -> RunStatus.CONVERGED;
                case DESCRIBED -> RunStatus.DESCRIBED;
                case MAX_ROUNDS -> RunStatus.MAX_ROUNDS;
                case STALLED -> RunStatus.STALLED;
                case DIVERGED -> RunStatus.DIVERGED;
                case INTERRUPTED -> RunStatus.INTERRUPTED;
                case BUG, BAD_INPUT, BROKE_DOWN, NODE_LOST -> RunStatus.FAILED;
            };
            return new Finished(status, ending, null);
        }
    }
}
