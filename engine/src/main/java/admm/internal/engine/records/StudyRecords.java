package admm.internal.engine.records;

import admm.internal.models.inference.FitSummary;
import admm.internal.models.study.CrossValidation;
import admm.internal.models.study.Description;
import admm.internal.models.study.SiteFits;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunState;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a study's tables go: into result.json, and each into a CSV file of its own. */
public final class StudyRecords {
    public static final String COEFFICIENTS = "coefficients.csv";
    public static final String DESCRIPTION = "description.csv";
    public static final String BY_SITE = "by-site.csv";
    private static final String PATH = "path.csv";

    private StudyRecords() {}

    static void putInto(Json result, RunState state) {
        state.table(Description.class).ifPresent(table -> result.put("description", DescriptionDocument.of(table)));
        state.table(SiteFits.class).ifPresent(fits -> result.put("by_site", SiteFitsDocument.of(fits)));
        state.table(CrossValidation.class).ifPresent(path -> result.put("cross_validation", PathDocument.of(path)));
    }

    static void store(Path folder, RunState state, @Nullable RunOutcome outcome) throws IOException {
        Optional<FitSummary> fit = Optional.ofNullable(outcome)
                .filter(end -> end.status() == RunStatus.CONVERGED)
                .map(RunOutcome::fit);
        write(
                folder.resolve(COEFFICIENTS),
                fit.map(solved -> CoefficientsDocument.csv(
                        solved, state.planned().flatMap(Planned::schema).orElseThrow())));
        write(folder.resolve(DESCRIPTION), state.table(Description.class).map(DescriptionDocument::csv));
        write(folder.resolve(BY_SITE), state.table(SiteFits.class).map(SiteFitsDocument::csv));
        write(folder.resolve(PATH), state.table(CrossValidation.class).map(PathDocument::csv));
    }

    /** A resumed run must not keep the table of its earlier end. */
    private static void write(Path file, Optional<String> table) throws IOException {
        if (table.isPresent()) {
            Disk.writeDurably(file, table.get());
        } else {
            Files.deleteIfExists(file);
        }
    }
}
