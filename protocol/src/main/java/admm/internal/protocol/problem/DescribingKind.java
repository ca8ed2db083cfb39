package admm.internal.protocol.problem;

import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.models.study.Describer;
import admm.internal.models.study.StudyTable;
import java.util.List;

/** The sites agree on a model as for a fit, and the run ends with the table of what they told. */
record DescribingKind(FitKind fit) implements ProblemKind {
    @Override
    public List<Inquiry> inquiries(ClusterNetwork network, List<Profile> first) {
        return fit.inquiries(network, first);
    }

    @Override
    public AgreedProblem agree(ClusterNetwork network, SolverOptions options, List<Profile> profiles) {
        return fit.agree(network, options, profiles);
    }

    @Override
    public List<StudyTable> tables(
            ClusterNetwork network, AgreedProblem agreed, List<Profile> profiles, List<Profile> answers) {
        return List.of(Describer.describe(
                fit.model(), ((AgreedFit) agreed).schema(), network.names(), AgreedFit.sites(profiles)));
    }

    @Override
    public boolean isSolved() {
        return false;
    }
}
