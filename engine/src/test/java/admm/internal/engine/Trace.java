package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.NodesChanged;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a run told its observer, with the rounds that a recovery voided taken out. */
final class Trace implements Consumer<RunEvent> {
    final List<RoundRecord> rounds = new ArrayList<>();
    final List<Integer> starts = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final List<String> path = new ArrayList<>();
    final RunState state = new RunState();
    Finished finished;

    @Override
    public void accept(RunEvent event) {
        state.accept(event);
        if (event instanceof RunEvent.Tried tried) {
            path.add(tried.progress());
        } else if (event instanceof Started start) {
            starts.add(start.round());
            rounds.removeIf(round -> round.round() > start.round());
        } else if (event instanceof Advanced leg) {
            rounds.addAll(leg.rounds());
        } else if (event instanceof Warning warning) {
            warnings.add(warning.text());
        } else if (event instanceof NodesChanged changed) {
            changed.nodes().stream()
                    .map(NodeStatus::detail)
                    .filter(detail -> !detail.isEmpty())
                    .forEach(warnings::add);
        } else if (event instanceof Finished end) {
            finished = end;
        }
    }

    RunOutcome outcome() {
        assertThat(finished.outcome()).as(finished.ending().message()).isNotNull();
        return finished.outcome();
    }

    /** Every figure that must not depend on timing, placement or faults. Java prints distinct doubles distinctly. */
    List<String> bits() {
        RunOutcome outcome = outcome();
        return Stream.of(
                        Stream.of(outcome.status() + " " + outcome.prediction() + " " + outcome.observedRate() + " "
                                + outcome.fit()),
                        outcome.estimates().stream().map(Arrays::toString),
                        rounds.stream()
                                .map(round -> List.of(
                                                round.round(),
                                                round.objective(),
                                                round.primalResidual(),
                                                round.dualResidual(),
                                                round.step(),
                                                round.predictedRate())
                                        .toString()))
                .flatMap(lines -> lines)
                .toList();
    }
}
