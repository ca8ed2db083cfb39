package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One admm command, run in this JVM. */
public record Invocation(int exitCode, String out, String err) {
    public static final Path EXAMPLES = Path.of("..", "config", "examples");

    public static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Admm.execute(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    public Invocation exits(int expected) {
        assertThat(exitCode).as(err).isEqualTo(expected);
        return this;
    }

    public void isRefusedWith(String... words) {
        assertThat(exits(2).err).contains(words);
    }

    /** What must be equal wherever and however a job ran: estimates, and every round's figures but its time. */
    public static List<String> bitsIn(Path run) throws IOException {
        List<String> bits = new ArrayList<>(Files.readAllLines(run.resolve("estimates.csv")));
        Files.readAllLines(run.resolve("convergence.csv"))
                .forEach(row -> bits.add(row.substring(0, row.lastIndexOf(','))));
        return bits;
    }
}
