package admm.internal.monitor;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The query of a request for the state, as in "brief&amp;viewer=…&amp;wait=1000".
 *
 * @param spec whether the network may be left out
 * @param hold how long to keep the answer back, unless the run ends first
 */
record StateQuery(boolean spec, String viewer, Duration hold) {
    /** Well within the time after which the server drops a request. */
    private static final long MAX_HOLD_MILLIS = 10_000;

    private static final Pattern BRIEF = Pattern.compile("(?:^|&)brief(?:&|$)");
    private static final Pattern VIEWER = Pattern.compile("(?:^|&)viewer=([\\w-]{1,40})(?:&|$)");
    private static final Pattern WAIT = Pattern.compile("(?:^|&)wait=(\\d{1,9})(?:&|$)");

    static StateQuery parse(@Nullable String query) {
        String text = query == null ? "" : query;
        Matcher viewer = VIEWER.matcher(text);
        Matcher wait = WAIT.matcher(text);
        return new StateQuery(
                BRIEF.matcher(text).find(),
                viewer.find() ? viewer.group(1) : Viewers.NAMELESS,
                Duration.ofMillis(wait.find() ? Math.min(MAX_HOLD_MILLIS, Long.parseLong(wait.group(1))) : 0));
    }
}
