package admm.internal.cli.common;

import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.pipe.CostChannel;
import admm.internal.monitor.RunProgress;
import java.util.Optional;
import java.util.function.Supplier;

/** Who runs a command: a shell, or the client of {@code admm pipe}. */
public interface Caller {
    Caller SHELL = new Caller() {};

    /** Reaches the costs that the caller holds itself. */
    default Optional<CostChannel> costs() {
        return Optional.empty();
    }

    /** For a run in this JVM alone. */
    default LiveNode node() {
        return LiveNode.boot(Deployment.oneJvm(), false);
    }

    /** Tells where to learn how far the command's run is. */
    default void watch(Supplier<RunProgress> progress) {}
}
