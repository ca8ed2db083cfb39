package admm.internal.coordinator;

import admm.internal.protocol.ToCoordinator.Iterates;
import admm.internal.protocol.event.RunEvent.Traced;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers the agents' iterates into whole rounds. Each agent sends its rounds in order, so they become whole in order. */
final class TracedRounds {
    private final int agents;
    private final Map<Integer, List<Iterates>> open = new HashMap<>();

    TracedRounds(int agents) {
        this.agents = agents;
    }

    /** Returns the round that these iterates complete. */
    Optional<Traced> add(Iterates iterates) {
        List<Iterates> round = open.computeIfAbsent(iterates.round(), first -> new ArrayList<>());
        round.add(iterates);
        if (round.size() < agents) {
            return Optional.empty();
        }
        open.remove(iterates.round());
        round.sort(Comparator.comparingInt(Iterates::agent));
        return Optional.of(new Traced(round));
    }
}
