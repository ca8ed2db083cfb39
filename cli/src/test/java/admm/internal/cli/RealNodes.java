package admm.internal.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The processes that run job.conf in a test's folder, by name. All of them end with the test. */
public final class RealNodes implements BeforeEachCallback, AfterEachCallback {
    private static final String JOB = "job.conf";
    private static final int KILLED = 128 + 9;

    private final Supplier<Path> folder;
    private final Map<String, Process> latest = new HashMap<>();
    private Jvms jvms;

    /** JUnit makes a test's folder after its extensions, so it is asked for late. */
    public RealNodes(Supplier<Path> folder) {
        this.folder = folder;
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        jvms = new Jvms(folder.get());
    }

    @Override
    public void afterEach(ExtensionContext context) {
        jvms.close();
    }

    public Path job() {
        return folder.get().resolve(JOB);
    }

    /** Starts {@code admm node}, or starts it again. */
    public Process start(String name, Object... options) throws IOException {
        return launch(name, Stream.of("node", JOB, "--name", name), options);
    }

    /** Starts {@code admm run}. */
    public Process startRun(String name, Object... options) throws IOException {
        return launch(name, Stream.of("run", JOB), options);
    }

    private Process launch(String name, Stream<String> command, Object... options) throws IOException {
        Process process =
                jvms.start(name, Stream.concat(command, Stream.of(options)).toArray());
        latest.put(name, process);
        return process;
    }

    public Process process(String name) {
        return requireNonNull(latest.get(name), name);
    }

    /** Of all its starts. */
    public String output(String name) {
        return jvms.output(name);
    }

    /** All get the signal before any is waited for. */
    public void kill(String... names) throws InterruptedException {
        Stream.of(names).forEach(name -> process(name).destroyForcibly());
        assertExit(KILLED, names);
    }

    public void assertExit(int code, String... names) throws InterruptedException {
        for (String name : names) {
            assertThat(Jvms.exitCode(process(name))).as(output(name)).isEqualTo(code);
        }
    }

    /** The run folder must hold the bits of the same job in one JVM. */
    public void assertUndisturbed(Path run) throws IOException {
        Path calm = folder.get().resolve("calm");
        Invocation.of("run", job(), "--out", calm).exits(0);
        assertThat(Invocation.bitsIn(run)).isEqualTo(Invocation.bitsIn(calm));
    }
}
