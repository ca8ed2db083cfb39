package admm.internal.job;

import java.nio.file.Path;

/** An agent's LP or MPS file. */
public record ProgramFile(String name, Path path) {}
