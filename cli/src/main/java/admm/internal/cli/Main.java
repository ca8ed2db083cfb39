package admm.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        int exitCode = Admm.execute(arguments, utf8(FileDescriptor.out), utf8(FileDescriptor.err));
        if (Interruption.isUnderway()) {
            // System.exit would wait for the shutdown hook, which waits for this thread.
            Runtime.getRuntime().halt(exitCode);
        }
        System.exit(exitCode);
    }

    /** Whatever the locale, which in containers is often plain ASCII. */
    private static PrintWriter utf8(FileDescriptor descriptor) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8), true);
    }
}
