package admm.api;

import admm.internal.engine.records.TraceFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files that a run writes. */
record Outputs(@Nullable Path folder, @Nullable Path trace, int traceEvery) {
    static final Outputs NONE = new Outputs(null, null, 0);

    Outputs withFolder(Path path) {
        return new Outputs(path, trace, traceEvery);
    }

    Outputs withTrace(Path file, int every) {
        if (every < 1) {
            throw new AdmmException(
                    "A trace takes every k-th round, and k is " + every + ", but must be at least 1.", null);
        }
        return new Outputs(folder, file, every);
    }

    @Nullable
    TraceFile openTrace() {
        return trace == null ? null : TraceFile.open(trace, traceEvery, false);
    }
}
