package admm.internal.protocol.problem;

import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.models.study.StudyTable;
import java.util.List;
import java.util.Optional;

/** How the agents' profiles become one problem. The job decides the kind, and every agent's profile is of it. */
public interface ProblemKind {
    /** By agent, what it must answer before all can agree. Empty if their first profiles are enough. */
    default List<Inquiry> inquiries(ClusterNetwork network, List<Profile> first) {
        return List.of();
    }

    /** Refuses profiles that do not go together. */
    AgreedProblem agree(ClusterNetwork network, SolverOptions options, List<Profile> profiles);

    /** By agent, what the tables need to know once the problem is agreed. Empty if the profiles are enough. */
    default List<Inquiry> inquiriesForTables(ClusterNetwork network, AgreedProblem agreed) {
        return List.of();
    }

    /** What the profiles and those answers show beside the problem. */
    default List<StudyTable> tables(
            ClusterNetwork network, AgreedProblem agreed, List<Profile> profiles, List<Profile> answers) {
        return List.of();
    }

    /** False if the run is over once it has those tables. */
    default boolean isSolved() {
        return true;
    }

    /** What must be solved before the problem is whole. Until then, the agreed one only says what the unknowns are. */
    default Optional<Trials> trials(ClusterNetwork network, SolverOptions options, List<Profile> profiles) {
        return Optional.empty();
    }
}
