package admm.internal.engine.records;

import admm.internal.models.study.CrossValidation;
import admm.internal.protocol.event.RunState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where a study's tables go: into result.json, and each into a CSV file of its own. */
final class StudyRecords {
    private StudyRecords() {}

    static void putInto(Json result, RunState state) {
        state.table(CrossValidation.class).ifPresent(path -> result.put("cross_validation", PathDocument.of(path)));
    }

    static void store(Path folder, RunState state) throws IOException {
        write(folder.resolve("path.csv"), state.table(CrossValidation.class).map(PathDocument::csv));
    }

    /** A resumed run must not keep the table of its earlier end. */
    private static void write(Path file, Optional<String> table) throws IOException {
        if (table.isPresent()) {
            Disk.write(file, table.get());
        } else {
            Files.deleteIfExists(file);
        }
    }
}
