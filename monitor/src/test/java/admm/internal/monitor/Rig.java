package admm.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.ProxSolver;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.RunFolder;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.problem.LocalCost;
import admm.internal.protocol.problem.LocalProblem;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** A real run of a ring on actors in this JVM, watched by a monitor. One agent is held inside a prox step. */
final class Rig implements AutoCloseable {
    /** With two nodes, it is on the second. */
    private static final String HELD_AGENT = "4";

    private static final int HELD_STEP = 6;

    final Monitor monitor = new Monitor(Events.subject("jvm-1", 100_000));

    private final CountDownLatch release = new CountDownLatch(1);
    private final List<LiveNode> nodes = new ArrayList<>();
    private final List<CompletableFuture<Finished>> endings = new ArrayList<>();

    Rig(Path folder, int nodeCount) throws IOException {
        Job job = JobReader.read(
                Files.writeString(
                        folder.resolve("job.conf"),
                        "costs { agents = 6, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }\nnetwork.type = ring"),
                List.of());
        List<Integer> ports = new ArrayList<>();
        while (ports.size() < nodeCount) {
            try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                ports.add(probe.getLocalPort());
            }
        }
        for (int index = 0; index < nodeCount; index++) {
            Deployment deployment = nodeCount == 1 ? Deployment.oneJvm() : Deployment.onLoopback(ports, index);
            LocalProblems read = LocalProblems.read(job, deployment, plugin -> {
                throw new AssertionError(plugin);
            });
            Map<String, LocalProblem> own = new HashMap<>(read.own());
            own.computeIfPresent(
                    HELD_AGENT, (name, local) -> new LocalCost(held(ConvexCost.class, ((LocalCost) local).cost()), ""));
            Assignment assignment =
                    Assignment.of(job, deployment, new LocalProblems(read.names(), own, List.of()), job.solver(), null);
            LiveNode node = LiveNode.boot(deployment, false);
            nodes.add(node);
            endings.add(node.run(
                    assignment,
                    RunFolder.checkpointsIn(folder.resolve("node" + index)),
                    index == 0 ? monitor : event -> {}));
        }
    }

    /** Behaves as the given cost or solver does, but waits in one step. */
    private <T> T held(Class<T> type, T real) {
        AtomicInteger steps = new AtomicInteger();
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (method.getName().equals("step") && steps.incrementAndGet() == HELD_STEP) {
                        release.await();
                    }
                    Object answer = method.invoke(real, arguments);
                    return answer instanceof ProxSolver solver ? held(ProxSolver.class, solver) : answer;
                }));
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime()).isLessThan(deadline);
            Thread.sleep(10);
        }
    }

    /** Lets the held agent go on, and waits for the end. */
    Finished finish() {
        release.countDown();
        return endings.get(0).orTimeout(3, TimeUnit.MINUTES).join();
    }

    @Override
    public void close() {
        release.countDown();
        nodes.forEach(LiveNode::close);
    }
}
