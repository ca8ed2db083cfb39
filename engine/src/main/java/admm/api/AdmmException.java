package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.BreakdownException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A problem was refused, or its run failed. The message names the cause and the way out. */
public final class AdmmException extends RuntimeException {
    private static final long serialVersionUID = 1;

    AdmmException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Turns the engine's refusals into this exception, without the words that only fit a command line. */
    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException | BreakdownException refusal) {
            throw new AdmmException(withoutFlags(String.valueOf(refusal.getMessage())), refusal.getCause());
        }
    }

    static String withoutFlags(String message) {
        return message.replaceFirst("^--set \\S+?(, line \\d+)?: ", "")
                .replaceAll("(, and go on|\\. Go on|, or go on with its run) with --resume\\.", ".")
                .replace(" with --out.", ".");
    }
}
