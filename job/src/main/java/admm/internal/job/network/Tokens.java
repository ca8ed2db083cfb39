package admm.internal.job.network;

import admm.internal.core.BadInputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of GML or DOT, with their lines and brackets. */
final class Tokens {
    /** The parsers recurse, and no real file nests this deep. */
    private static final int MAX_DEPTH = 100;

    private final NetworkText file;
    private final String format;
    private final Matcher matcher;
    private final Deque<Integer> openLines = new ArrayDeque<>();
    private int line = 1;
    private int counted;

    /** @param token matches one token or, as its group "skip", a comment */
    Tokens(NetworkText file, String format, Pattern token) {
        this.file = file;
        this.format = format;
        matcher = token.matcher(file.text());
    }

    Optional<String> next() {
        while (matcher.find()) {
            for (; counted < matcher.start(); counted++) {
                if (file.text().charAt(counted) == '\n') {
                    line++;
                }
            }
            if (matcher.group("skip") == null) {
                return Optional.of(matcher.group());
            }
        }
        if (!openLines.isEmpty()) {
            throw error(openLines.element(), "the bracket that opens here is never closed");
        }
        return Optional.empty();
    }

    void open() {
        if (depth() == MAX_DEPTH) {
            throw error("the brackets nest more than " + MAX_DEPTH + " deep");
        }
        openLines.push(line);
    }

    void close() {
        if (openLines.poll() == null) {
            throw error("this bracket closes nothing");
        }
    }

    int depth() {
        return openLines.size();
    }

    int line() {
        return line;
    }

    BadInputException outOfPlace() {
        return error("something is missing or out of place");
    }

    BadInputException error(String fault) {
        return error(line, fault);
    }

    BadInputException error(int at, String fault) {
        return file.errorAt(at, fault, "Correct it, or export the network as " + format + " again.");
    }
}
