package robots;

import admm.api.Cost;
import admm.api.CostProvider;
import admm.api.Parameters;

/** Makes the costs of {@code type = robot}. */
public final class RobotProvider implements CostProvider {
    @Override
    public String type() {
        return "robot";
    }

    @Override
    public Cost create(Parameters parameters) {
        double range = parameters.number("range");
        double effort = parameters.has("effort") ? parameters.number("effort") : 1;
        if (range <= 0 || effort <= 0) {
            throw new IllegalArgumentException("a robot's range and effort must be above 0.");
        }
        return new Robot(parameters.vector("position"), range, effort);
    }
}
