package admm.internal.protocol.problem;

import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Schema;
import admm.internal.models.study.Folds;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** How sites come to one model: by their profiles and, where a penalty or a formula needs them, by their features' moments. */
record FitKind(ModelSpec model) implements ProblemKind {
    @Override
    public List<Inquiry> inquiries(ClusterNetwork network, List<Profile> first) {
        if (!model.penalty().needsMoments() && model.formula() == null) {
            return List.of();
        }
        Schema schema = schema(network, first);
        return model.penalty().needsMoments() || schema.design().hasDerivedFeatures()
                ? askMoments(schema, network)
                : List.of();
    }

    @Override
    public AgreedProblem agree(ClusterNetwork network, SolverOptions options, List<Profile> profiles) {
        return AgreedFit.of(model.penalty().applied(schema(network, profiles), moments(profiles)), network, options);
    }

    @Override
    public Optional<Trials> trials(ClusterNetwork network, SolverOptions options, List<Profile> profiles) {
        if (!model.penalty().isCrossValidated()) {
            return Optional.empty();
        }
        Trials path = new PenaltyPath(schema(network, profiles), model.penalty(), moments(profiles), network, options);
        Folds.requireOutcomesAtTwoSites(schema(network, profiles), network.names(), AgreedFit.sites(profiles));
        return Optional.of(path);
    }

    private static List<Inquiry> askMoments(Schema schema, ClusterNetwork network) {
        return network.names().stream()
                .<Inquiry>map(name -> new Inquiry.MomentsUnder(schema, name))
                .toList();
    }

    private Schema schema(ClusterNetwork network, List<Profile> profiles) {
        return Schema.agree(model, network.names(), AgreedFit.sites(profiles), moments(profiles));
    }

    private static List<FeatureMoments> moments(List<Profile> profiles) {
        return profiles.stream()
                .map(profile -> ((Profile.OfRows) profile).features())
                .filter(Objects::nonNull)
                .toList();
    }
}
