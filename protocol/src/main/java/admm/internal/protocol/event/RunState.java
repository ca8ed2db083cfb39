package admm.internal.protocol.event;

import admm.internal.models.study.StudyTable;
import admm.internal.protocol.Effort;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunEvent.Tuned;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest of each event, for observers that describe a run as a whole. */
public final class RunState implements Consumer<RunEvent> {
    private @Nullable Planned planned;
    private @Nullable Tuned tuned;
    private @Nullable RoundRecord lastRound;
    private List<Effort> efforts = List.of();
    private final Map<Class<?>, StudyTable> tables = new LinkedHashMap<>();
    private int round;
    private int starts;

    @Override
    public void accept(RunEvent event) {
        if (event instanceof Planned plan) {
            planned = plan;
        } else if (event instanceof Started start) {
            starts++;
            round = start.round();
            lastRound = start.last();
            efforts = start.efforts();
        } else if (event instanceof RunEvent.Tabulated made) {
            tables.put(made.table().getClass(), made.table());
        } else if (event instanceof Tuned tuning) {
            tuned = tuning;
        } else if (event instanceof Advanced leg) {
            lastRound = leg.rounds().get(leg.rounds().size() - 1);
            round = lastRound.round();
            efforts = leg.efforts();
        }
    }

    public Optional<Planned> planned() {
        return Optional.ofNullable(planned);
    }

    public Optional<Tuned> tuned() {
        return Optional.ofNullable(tuned);
    }

    public Optional<RoundRecord> lastRound() {
        return Optional.ofNullable(lastRound);
    }

    public <T extends StudyTable> Optional<T> table(Class<T> kind) {
        return Optional.ofNullable(tables.get(kind)).map(kind::cast);
    }

    public List<StudyTable> tables() {
        return List.copyOf(tables.values());
    }

    public int round() {
        return round;
    }

    /** By agent; empty before the first leg's end. */
    public List<Effort> efforts() {
        return efforts;
    }

    public boolean hasStarted() {
        return starts > 0;
    }

    /** How often this process has seen the run go back to a checkpoint, or to its start. */
    public int recoveries() {
        return Math.max(0, starts - 1);
    }
}
