package admm.internal.cli.certs;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Admm;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One call of the command, in this JVM. */
public record Invocation(int exitCode, String out, String err) {
    public static Invocation admm(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Admm.execute(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    public Invocation succeeds() {
        assertThat(exitCode).as(err).isZero();
        return this;
    }

    public void isRefusedWith(String... words) {
        assertThat(exitCode).as(err).isEqualTo(2);
        assertThat(err).contains(words);
    }
}
