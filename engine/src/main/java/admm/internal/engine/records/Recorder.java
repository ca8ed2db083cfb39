package admm.internal.engine.records;

import admm.internal.core.FileErrors;
import admm.internal.core.linalg.Vectors;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.job.text.Csv;
import admm.internal.models.schema.Schema;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Checkpointed;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a run's folder from its events. A disk that fails does not stop the run, whose result can still be printed. */
public final class Recorder implements Consumer<RunEvent> {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");
    public static final String CONVERGENCE = "convergence.csv";
    private static final String ESTIMATES = "estimates.csv";

    private final Job job;
    private final RunFolder folder;
    private final RunState state = new RunState();
    private @Nullable ConvergenceCsv convergence;
    private @Nullable Json result;
    private @Nullable String failure;

    public Recorder(Job job, RunFolder folder) {
        this.job = job;
        this.folder = folder;
    }

    public RunState state() {
        return state;
    }

    /** Once the run has finished. */
    public Optional<Json> result() {
        return Optional.ofNullable(result);
    }

    /** Why the result is not on disk. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void accept(RunEvent event) {
        state.accept(event);
        try {
            tabulate(event);
        } catch (IOException unwritable) {
            String why = "Cannot write " + FileErrors.explain(folder.path().resolve(CONVERGENCE), unwritable);
            if (event instanceof Finished) {
                failure = why;
            } else {
                LOG.warn("{} The run goes on, and its rows are written once there is room.", why);
            }
        }
        if (event instanceof Finished finished) {
            Json document = ResultDocument.of(job, state, finished);
            result = document;
            // A resumed run that never got going leaves the earlier result as it is.
            if (state.hasStarted() || (folder.isFresh() && finished.ending().cause() != Ending.Cause.BAD_INPUT)) {
                store(document, finished.outcome());
            }
        }
    }

    private void tabulate(RunEvent event) throws IOException {
        if (event instanceof Started start) {
            convergence = new ConvergenceCsv(folder.path().resolve(CONVERGENCE), start.round());
        }
        ConvergenceCsv table = convergence;
        if (table != null && event instanceof Advanced leg) {
            table.append(leg.rounds());
        }
        boolean durable = event instanceof Checkpointed || event instanceof Finished;
        if (table != null && (durable || event instanceof Started || event instanceof Advanced)) {
            table.write(durable);
        }
    }

    private void store(Json document, @Nullable RunOutcome outcome) {
        try {
            if (outcome == null) {
                Files.deleteIfExists(folder.path().resolve(ESTIMATES));
            } else {
                Disk.writeDurably(
                        folder.path().resolve(ESTIMATES),
                        estimates(state.planned().orElseThrow(), outcome));
            }
            storeModel(outcome);
            storeMultipliers(outcome);
            StudyRecords.store(folder.path(), state, outcome);
            Disk.writeDurably(folder.path().resolve(RunFolder.RESULT), document.toString());
        } catch (IOException unwritable) {
            failure = unwritable.getMessage();
        }
    }

    private void storeModel(@Nullable RunOutcome outcome) throws IOException {
        Path file = folder.path().resolve(ModelFile.NAME);
        if (outcome != null && Vectors.isFinite(outcome.solution()) && job.problem() instanceof ProblemSpec.Fit fit) {
            Schema schema = state.planned().flatMap(Planned::schema).orElseThrow();
            Disk.writeDurably(file, ModelFile.document(fit, schema, outcome).toString());
        } else {
            Files.deleteIfExists(file);
        }
    }

    private void storeMultipliers(@Nullable RunOutcome outcome) throws IOException {
        Path file = folder.path().resolve(MultipliersFile.NAME);
        if (outcome == null || outcome.multipliers().isEmpty()) {
            Files.deleteIfExists(file);
        } else {
            double rho = state.tuned().orElseThrow().settings().rho();
            Disk.writeDurably(
                    file, MultipliersFile.document(outcome.dualStart(rho)).toLine() + "\n");
        }
    }

    private static String estimates(Planned plan, RunOutcome outcome) {
        StringBuilder table = new StringBuilder("agent");
        List<String> names = plan.problem().names();
        names.forEach(name -> table.append(',').append(Csv.text(name)));
        for (int agent = 0; agent < outcome.estimates().size(); agent++) {
            table.append('\n').append(Csv.text(plan.layout().network().name(agent)));
            String[] cells = new String[names.size()];
            int[] places = plan.problem().placesOf(agent);
            for (int k = 0; k < places.length; k++) {
                cells[places[k]] = ConvergenceCsv.cell(outcome.estimates().get(agent)[k]);
            }
            for (String cell : cells) {
                table.append(',').append(cell == null ? "" : cell);
            }
        }
        return table.append('\n').toString();
    }
}
