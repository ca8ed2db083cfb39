package admm.internal.coordinator;

import admm.internal.core.data.ModelSpec;
import admm.internal.core.data.Schema;
import admm.internal.core.data.SiteProfile;
import admm.internal.core.network.Network;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.SolverOptions;
import admm.internal.protocol.ToCoordinator.Introduction;
import admm.internal.protocol.store.Digests;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What all agents have said of themselves, in their order. */
public record Introductions(List<Introduction> agents) {
    /** {@code model} is null for explicit costs. */
    public Formulation formulate(Network network, SolverOptions options, @Nullable ModelSpec model) {
        return model != null
                ? Formulation.ofFit(options, network, Schema.agree(model, network.names(), profiles()))
                : Formulation.ofCosts(
                        options,
                        network,
                        agents.stream().map(Introduction::dimension).toList(),
                        agents.stream().map(Introduction::knowledge).toList());
    }

    /** Empty for explicit costs. */
    public List<SiteProfile> profiles() {
        return agents.stream()
                .map(Introduction::profile)
                .filter(Objects::nonNull)
                .toList();
    }

    public List<String> digests() {
        return agents.stream().map(Introduction::digest).toList();
    }

    /** As {@link #digest()}, and other than the first release's where that made another model of the same data. */
    public String digest(Formulation formulation) {
        Reading reading = Reading.of(formulation);
        return reading.revisions().isEmpty() ? digest() : Digests.of(digest() + reading.digest());
    }

    /** Changes when any agent's data does. */
    public String digest() {
        return Digests.of(String.join(",", digests()));
    }
}
