package admm.internal.models.formula;

import admm.internal.core.Names;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into R's tokens. */
final class FormulaLexer {
    enum Kind {
        NUMBER,
        NAME,
        BACKTICKED,
        QUOTED,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, Position position) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    static final Set<String> RESERVED = Set.of("TRUE", "FALSE", "NA", "Inf", ".");

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?L?");
    private static final Pattern NAME = Pattern.compile("(\\p{L}|\\.(?!\\d))[\\p{L}\\p{M}\\p{N}._]*");
    private static final Pattern SYMBOL = Pattern.compile("%in%|%/%|%%|\\*\\*|[<>=!]=|&&|\\|\\||[-+*/^:~!&|<>=(),]");
    private static final Map<String, String> SYNONYMS = Map.of("**", "^", "&&", "&", "||", "|");

    private final Position source;
    private final String text;
    private int at;

    FormulaLexer(Position source) {
        this.source = source;
        text = source.text();
    }

    static boolean isPlainName(String name) {
        return NAME.matcher(name).matches() && !RESERVED.contains(name);
    }

    Token next() {
        while (at < text.length() && Names.isSpace(text.charAt(at))) {
            at++;
        }
        Position start = source.at(at);
        if (at == text.length()) {
            return new Token(Kind.END, "", start);
        }
        char first = text.charAt(at);
        if (first == '`' || first == '\'' || first == '"') {
            return new Token(first == '`' ? Kind.BACKTICKED : Kind.QUOTED, quoted(first, start), start);
        }
        if (takes(NUMBER)) {
            if (takes(NAME) || text.startsWith("_", at)) {
                throw start.error("a name that starts with a digit must be in backticks, as in `2nd dose`.");
            }
            return new Token(Kind.NUMBER, taken(start).replace("L", ""), start);
        }
        if (takes(NAME)) {
            return new Token(Kind.NAME, taken(start), start);
        }
        if (takes(SYMBOL)) {
            return new Token(Kind.SYMBOL, SYNONYMS.getOrDefault(taken(start), taken(start)), start);
        }
        throw start.error(Names.quote(Character.toString(text.codePointAt(at))) + " has no meaning here. "
                + ("‘’“”".indexOf(first) >= 0
                        ? "Write text in straight quotes, as in 'icu'."
                        : "If it is part of a column's name, put the name in backticks."));
    }

    private boolean takes(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return false;
        }
        at = matcher.end();
        return true;
    }

    private String taken(Position start) {
        return text.substring(start.offset(), at);
    }

    private String quoted(char quote, Position start) {
        StringBuilder value = new StringBuilder();
        for (at++; at < text.length(); at++) {
            if (text.charAt(at) == quote) {
                at++;
                return value.toString();
            }
            if (text.charAt(at) == '\\' && (++at == text.length() || "\\'\"`".indexOf(text.charAt(at)) < 0)) {
                throw source.at(at - 1).error("a backslash must be followed by a quote or by another backslash.");
            }
            value.append(text.charAt(at));
        }
        throw start.error("this " + quote + " is never closed.");
    }
}
