package admm.internal.engine.records;

import admm.internal.protocol.problem.LocalProgram;
import java.nio.file.Path;
import java.util.function.Function;

/** solutions/AGENT.json: all variables and prices of one agent's program, written on that agent's node. */
public final class SolutionFiles {
    public static final String FOLDER = "solutions";
    private static final int FORMAT = 1;

    private SolutionFiles() {}

    /** By the agent's name. */
    public static Function<String, LocalProgram.Results> in(Path runFolder) {
        Path folder = runFolder.resolve(FOLDER);
        return agent -> (status, solution) -> {
            Disk.makeFolder(folder);
            Disk.writeDurably(
                    folder.resolve(agent + ".json"),
                    new Json()
                            .put("format", FORMAT)
                            .put("status", status)
                            .put("variables", solution.variables())
                            .put("prices", solution.prices())
                            .toString());
        };
    }
}
