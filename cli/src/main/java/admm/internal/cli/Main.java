package admm.internal.cli;

import admm.internal.cli.common.Interruption;
import admm.internal.protocol.Ending;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = utf8(FileDescriptor.out);
        PrintWriter err = utf8(FileDescriptor.err);
        Thread hook = Interruption.watch(() -> Runtime.getRuntime()
                .halt(Admm.fail(new Ending(Ending.Cause.INTERRUPTED, "Interrupted."), arguments, out, err)));
        Interruption.exit(hook, Admm.execute(arguments, out, err));
    }

    /** Whatever the locale, which in containers is often plain ASCII. */
    private static PrintWriter utf8(FileDescriptor descriptor) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8), true);
    }
}
