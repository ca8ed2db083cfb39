package admm.internal.engine.cost;

import java.util.Arrays;

/** Puts what a user's code threw into words that lead to the line. */
public final class Faults {
    private Faults() {}

    public static String describe(Throwable thrown) {
        String where = Arrays.stream(thrown.getStackTrace())
                .filter(frame -> !frame.getClassName().matches("(java|jdk|sun)\\..*"))
                .findFirst()
                .map(frame -> "\n  at " + frame)
                .orElse("");
        String advice = thrown instanceof NoClassDefFoundError
                ? "\nGive the jar that holds this class with a further --plugin."
                : thrown instanceof UnsupportedClassVersionError ? "\nCompile the plugin with --release 17." : "";
        Throwable cause = thrown.getCause();
        return thrown + (cause == null ? "" : ", caused by " + cause) + where + advice;
    }
}
