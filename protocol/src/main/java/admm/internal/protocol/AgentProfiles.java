package admm.internal.protocol;

import admm.internal.core.Digests;
import admm.internal.protocol.ToCoordinator.AgentProfile;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.Profile;
import java.util.List;

/** What all agents have said of themselves, in their order. */
public record AgentProfiles(List<AgentProfile> agents) {
    public List<Profile> profiles() {
        return agents.stream().map(AgentProfile::profile).toList();
    }

    public List<String> digests() {
        return agents.stream().map(AgentProfile::digest).toList();
    }

    /** Changes when any agent's data does, and where the first release made another problem of the same data. */
    public String digest(AgreedProblem problem) {
        String data = Digests.of(String.join(",", digests()));
        return problem.revisions().isEmpty() ? data : Digests.of(data + problem.meaning());
    }
}
