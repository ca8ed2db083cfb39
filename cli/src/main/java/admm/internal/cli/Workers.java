package admm.internal.cli;

import admm.internal.cli.common.JobOptions;
import admm.internal.core.BadInputException;
import admm.internal.engine.node.Deployment;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The further JVMs of {@code admm run --jvms}. One that is killed is started again; none outlives this. */
final class Workers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    /** Below the ports that the system hands to outgoing connections, which could take one while its JVM restarts. */
    private static final int FIRST_PORT = 15_000;

    private static final int LAST_PORT = 32_000;
    private static final int MAX_RESTARTS = 10;
    private static final int FIRST_SIGNAL_CODE = 128;

    private final List<String> command = new ArrayList<>();
    private final Consumer<Ending> onFailure;
    private final List<Process> processes = new ArrayList<>();
    private boolean closed;

    /** Starts none for a deployment that the job places. */
    Workers(Deployment deployment, JobOptions options, Path out, Consumer<Ending> onFailure) {
        this.onFailure = onFailure;
        if (deployment.placedByJob() || !deployment.isCluster()) {
            return;
        }
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(
                        argument -> !argument.matches(
                                "-agentlib.*|-javaagent.*|-XX:(ArchiveClassesAtExit|DumpLoadedClassList).*|-XX:StartFlightRecording.*"))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName(), WorkerCommand.NAME));
        command.addAll(options.arguments());
        command.add("--out=" + out.toAbsolutePath());
        command.add("--ports="
                + deployment.nodes().stream()
                        .map(node -> String.valueOf(node.address().orElseThrow().port()))
                        .collect(Collectors.joining(",")));
        for (int index = 1; index < deployment.nodes().size(); index++) {
            int worker = index;
            Thread minder = new Thread(() -> mind(worker, deployment.names().get(worker)), "admm-worker-" + index);
            minder.setDaemon(true);
            minder.start();
        }
    }

    static List<Integer> freePorts(int count) {
        List<Integer> ports = ThreadLocalRandom.current()
                .ints(LAST_PORT - FIRST_PORT, FIRST_PORT, LAST_PORT)
                .distinct()
                .filter(Workers::isFree)
                .limit(count)
                .boxed()
                .toList();
        if (ports.size() < count) {
            throw new BadInputException("There are no " + count + " free ports on loopback between " + FIRST_PORT
                    + " and " + LAST_PORT + ".");
        }
        return ports;
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    private void mind(int index, String name) {
        try {
            for (int restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
                Process process = start(index);
                if (process == null) {
                    return;
                }
                LOG.debug("Node {} runs as process {}", name, process.pid());
                String lastWords = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
                int exitCode = process.waitFor();
                if (exitCode < FIRST_SIGNAL_CODE) {
                    // If the run has ended, as it has after a worker's orderly exit, this changes nothing.
                    onFailure.accept(
                            exitCode == 0 || lastWords.isEmpty()
                                    ? new Ending(
                                            Ending.Cause.NODE_LOST,
                                            "Node " + name + " has ended with exit code " + exitCode + ".")
                                    : new Ending(Ending.Cause.ofExitCode(exitCode), lastWords));
                    return;
                }
            }
            onFailure.accept(new Ending(
                    Ending.Cause.NODE_LOST,
                    "Node " + name + " was killed more than " + MAX_RESTARTS + " times. Go on with --resume."));
        } catch (IOException | InterruptedException failure) {
            onFailure.accept(new Ending(
                    Ending.Cause.NODE_LOST, "Node " + name + " could not be started: " + failure.getMessage()));
        }
    }

    private synchronized @Nullable Process start(int index) throws IOException {
        if (closed) {
            return null;
        }
        List<String> own = new ArrayList<>(command);
        own.add("--index=" + index);
        Process process = new ProcessBuilder(own).redirectErrorStream(true).start();
        processes.add(process);
        return process;
    }

    /** The workers have nothing to finish: all that they store is written whole or not at all. */
    @Override
    public synchronized void close() {
        closed = true;
        processes.forEach(Process::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
    }
}
