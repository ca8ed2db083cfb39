package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import admm.internal.engine.pipe.CostChannel;
import admm.internal.engine.pipe.PipeMessage;
import admm.internal.engine.records.Json;
import admm.internal.protocol.problem.LocalCost;
import admm.internal.protocol.problem.LocalProblem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cost of the type {@code process}: another process holds it, and each method is a call of the pipe protocol. */
abstract class ProcessCost {
    static final String TYPE = "process";

    private final CostChannel channel;
    private final int agent;
    private final int dimension;

    private ProcessCost(CostChannel channel, int agent, int dimension) {
        this.channel = channel;
        this.agent = agent;
        this.dimension = dimension;
    }

    /** Has the other process make the cost, which tells what it can compute. */
    static LocalProblem create(CostChannel channel, CostParameters parameters, int agent) {
        try {
            Object answer = channel.call(agent, "create", new Json().put("parameters", parameters.all()));
            if (!(answer instanceof Map<?, ?> about
                    && about.get("dimension") instanceof Number size
                    && size.doubleValue() == size.intValue()
                    && about.get("methods") instanceof List<?> methods)) {
                throw new CostChannel.Fault("must return a whole dimension and a list of methods.");
            }
            return new LocalCost(
                    GuardedCost.of(withMethods(methods, channel, agent, size.intValue()), agent),
                    Digests.of(about.get("digest") + parameters.digest()));
        } catch (CostChannel.Fault fault) {
            throw new BadInputException(parameters.place() + ": create " + fault.getMessage(), fault);
        }
    }

    private static Cost withMethods(List<?> methods, CostChannel channel, int agent, int dimension) {
        if (methods.contains("prox")) {
            return new WithProx(channel, agent, dimension);
        } else if (!methods.contains("gradient")) {
            throw new CostChannel.Fault("must list prox or gradient among the methods.");
        }
        return methods.contains("hessian")
                ? new WithHessian(channel, agent, dimension)
                : new WithGradient(channel, agent, dimension);
    }

    public int dimension() {
        return dimension;
    }

    public double value(double[] x) {
        return number(call("value", at(x)));
    }

    Object call(String method, Json arguments) {
        return channel.call(agent, method, arguments);
    }

    private static Json at(double[] x) {
        return new Json().put("x", PipeMessage.encode(x));
    }

    private static double number(@Nullable Object value) {
        return PipeMessage.decode(value)
                .orElseThrow(() -> new CostChannel.Fault("returned something else where a number must stand."));
    }

    private static List<?> list(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items;
        }
        throw new CostChannel.Fault("returned something else where a list must stand.");
    }

    private static double[] vector(@Nullable Object value) {
        return list(value).stream().mapToDouble(ProcessCost::number).toArray();
    }

    private static final class WithProx extends ProcessCost implements ProxCost {
        WithProx(CostChannel channel, int agent, int dimension) {
            super(channel, agent, dimension);
        }

        @Override
        public double[] prox(double[] anchor, double penalty) {
            return vector(call("prox", new Json().put("anchor", anchor).put("penalty", penalty)));
        }
    }

    private static class WithGradient extends ProcessCost implements GradientCost {
        WithGradient(CostChannel channel, int agent, int dimension) {
            super(channel, agent, dimension);
        }

        @Override
        public double[] gradient(double[] x) {
            return vector(call("gradient", at(x)));
        }
    }

    private static final class WithHessian extends WithGradient implements HessianCost {
        WithHessian(CostChannel channel, int agent, int dimension) {
            super(channel, agent, dimension);
        }

        @Override
        public double[][] hessian(double[] x) {
            return list(call("hessian", at(x))).stream()
                    .map(ProcessCost::vector)
                    .toArray(double[][]::new);
        }
    }
}
