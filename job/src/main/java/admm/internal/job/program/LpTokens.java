package admm.internal.job.program;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The words and signs of an LP file, without its comments. */
final class LpTokens {
    enum Kind {
        NAME,
        NUMBER,
        PLUS,
        MINUS,
        AT_MOST,
        AT_LEAST,
        EQUALS,
        COLON,
        OPEN,
        CLOSE,
        TIMES,
        POWER,
        DIVIDE,
        IMPLIES,
        END_OF_FILE
    }

    record Token(Kind kind, String text, int line, boolean startsLine) {
        boolean is(String word) {
            return kind == Kind.NAME && text.equalsIgnoreCase(word);
        }

        boolean isSign() {
            return kind == Kind.PLUS || kind == Kind.MINUS;
        }

        boolean isComparison() {
            return kind == Kind.AT_MOST || kind == Kind.AT_LEAST || kind == Kind.EQUALS;
        }
    }

    private static final String ENDS_NAME = "+-<>=:*^\\";

    private final Lines lines;
    private final List<Token> ahead = new ArrayList<>();
    private @Nullable String line = "";
    private int at;

    LpTokens(Lines lines) {
        this.lines = lines;
    }

    Token peek(int skipped) {
        while (ahead.size() <= skipped) {
            ahead.add(scan());
        }
        return ahead.get(skipped);
    }

    Token next() {
        peek(0);
        return ahead.remove(0);
    }

    boolean at(Kind kind) {
        return peek(0).kind() == kind;
    }

    boolean skip(Kind kind) {
        boolean found = at(kind);
        if (found) {
            next();
        }
        return found;
    }

    /** Takes any signs, and gives their product. */
    double signs() {
        double sign = 1;
        while (peek(0).isSign()) {
            sign = next().kind() == Kind.MINUS ? -sign : sign;
        }
        return sign;
    }

    Token take(Kind kind, String what) {
        if (!at(kind)) {
            throw expected(what);
        }
        return next();
    }

    BadInputException expected(String what) {
        Token found = peek(0);
        return lines.error(
                found.line(),
                found.kind() == Kind.END_OF_FILE
                        ? "the file ends where " + what + " should follow, so it may be cut short."
                        : Names.quote(found.text()) + " stands where " + what + " should.");
    }

    private Token scan() {
        boolean startsLine = false;
        while (line != null) {
            while (at < line.length() && Names.isSpace(line.charAt(at))) {
                at++;
            }
            if (at < line.length() && line.charAt(at) != '\\') {
                int start = at;
                Kind kind = advance(line);
                String text = line.substring(start, at);
                if (kind == Kind.NAME && text.equalsIgnoreCase("nan")) {
                    throw lines.error(
                            Names.quote(text) + " is not a number. Correct the data from which the file was written.");
                }
                return new Token(
                        kind == Kind.NAME && Numbers.isInfinity(text) ? Kind.NUMBER : kind,
                        text,
                        lines.number(),
                        startsLine);
            }
            line = lines.next();
            at = 0;
            startsLine = true;
        }
        return new Token(Kind.END_OF_FILE, "", lines.number(), true);
    }

    private Kind advance(String text) {
        int afterNumber = Numbers.end(text, at);
        if (afterNumber > at) {
            if (afterNumber < text.length() && ",./_'".indexOf(text.charAt(afterNumber)) >= 0) {
                throw lines.error(Names.quote(text.substring(at, endOfName(text, afterNumber)))
                        + " is not a number, such as 1.5 or 2e3, and a name cannot start with a digit.");
            }
            at = afterNumber;
            return Kind.NUMBER;
        }
        return switch (text.charAt(at++)) {
            case '+' -> Kind.PLUS;
            case '-' -> follows(text, '>') ? Kind.IMPLIES : Kind.MINUS;
            case '<', '>' -> {
                Kind kind = text.charAt(at - 1) == '<' ? Kind.AT_MOST : Kind.AT_LEAST;
                follows(text, '=');
                yield kind;
            }
            case '=' -> {
                if (follows(text, '=')) {
                    yield Kind.EQUALS;
                }
                yield follows(text, '<') ? Kind.AT_MOST : follows(text, '>') ? Kind.AT_LEAST : Kind.EQUALS;
            }
            case ':' -> Kind.COLON;
            case '[' -> Kind.OPEN;
            case ']' -> Kind.CLOSE;
            case '*' -> Kind.TIMES;
            case '^' -> Kind.POWER;
            case '/' -> Kind.DIVIDE;
            case '−', '–', '≤', '≥' ->
                throw lines.error("the sign " + text.charAt(at - 1) + " is not of the LP format. Write -, <= or >=.");
            default -> {
                at = endOfName(text, at);
                yield Kind.NAME;
            }
        };
    }

    private boolean follows(String text, char letter) {
        boolean found = at < text.length() && text.charAt(at) == letter;
        at += found ? 1 : 0;
        return found;
    }

    /** Gurobi's names have indices in brackets, which may hold signs: flow[a-b,-1]. */
    private static int endOfName(String text, int from) {
        int depth = 0;
        int end = from;
        for (; end < text.length() && !Names.isSpace(text.charAt(end)); end++) {
            char letter = text.charAt(end);
            if (depth == 0 && (letter == ']' || ENDS_NAME.indexOf(letter) >= 0)) {
                break;
            }
            depth += letter == '[' ? 1 : letter == ']' ? -1 : 0;
        }
        return end;
    }
}
