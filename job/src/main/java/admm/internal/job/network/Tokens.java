package admm.internal.job.network;

import admm.internal.core.BadInputException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.EventDrivenImporter;

/**
 * The tokens of GML or DOT, with their lines and brackets. For JGraphT's importer of GML, it writes them out again
 * with a serial number in the place of each value.
 *
 * <p>The importer reports no lines, refuses some legal names, and stops without a word at a stray bracket. With serial
 * numbers it sees only what it can read, and whatever it reports leads back to its text and its line.
 */
final class Tokens {
    /** The parsers recurse, and no real file nests this deep. */
    private static final int MAX_DEPTH = 100;

    private static final String OUT_OF_PLACE = "something is missing or out of place";
    private static final Pattern PLACE = Pattern.compile("line (\\d+):");

    private final NetworkText file;
    private final String format;
    private final Matcher matcher;
    private final List<String> values = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final StringBuilder rewritten = new StringBuilder();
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
                    rewritten.append('\n');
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

    void keep(String token) {
        rewritten.append(token).append(' ');
    }

    /** Writes the value's serial number, and returns it. */
    int replace(String value) {
        values.add(value);
        lines.add(line);
        keep(String.valueOf(values.size() - 1));
        return values.size() - 1;
    }

    void open(String bracket) {
        if (depth() == MAX_DEPTH) {
            throw error("the brackets nest more than " + MAX_DEPTH + " deep");
        }
        openLines.push(line);
        keep(bracket);
    }

    void close(String bracket) {
        if (openLines.poll() == null) {
            throw error("this bracket closes nothing");
        }
        keep(bracket);
    }

    int depth() {
        return openLines.size();
    }

    String value(int serial) {
        return values.get(serial);
    }

    int line(int serial) {
        return lines.get(serial);
    }

    void importWith(EventDrivenImporter<?, ?> importer) {
        try {
            importer.importInput(new StringReader(rewritten.toString()));
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
            throw error(place.find() ? Integer.parseInt(place.group(1)) : line, OUT_OF_PLACE);
        }
    }

    BadInputException outOfPlace() {
        return error(OUT_OF_PLACE);
    }

    BadInputException error(String fault) {
        return error(line, fault);
    }

    BadInputException error(int at, String fault) {
        return file.errorAt(at, fault, "Correct it, or export the network as " + format + " again.");
    }
}
