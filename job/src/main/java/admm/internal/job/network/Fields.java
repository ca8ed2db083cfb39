package admm.internal.job.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One line of a table, ready to be split. Double quotes protect a separator, and so do the brackets of a tuple.
 *
 * @param bare the text with all that is protected blotted out
 * @param beforeAttributes the separator before the attributes that NetworkX writes after a link, or {@link #NONE}
 */
record Fields(String text, String bare, char beforeAttributes) {
    static final char NONE = '\0';
    static final char BLANKS = ' ';
    private static final char BLOT = '_';
    private static final Pattern COMMENT = Pattern.compile("\\s(#\\s|//)");
    private static final Pattern ATTRIBUTES = Pattern.compile("([,;|\\t] ?| )\\{(?=\\}|[^{}:]{1,200}+:)");

    static Fields of(String line) {
        String stripped = line.strip();
        if (Stream.of("#", "%", "//", "sep=").anyMatch(stripped::startsWith)
                && !NetworkTable.startsWithError(stripped)) {
            return new Fields("", "", NONE);
        }
        String bare = blotted(line);
        Matcher comment = COMMENT.matcher(bare);
        int end = comment.find() ? comment.start() : line.length();
        Matcher attributes = ATTRIBUTES.matcher(bare).region(0, end);
        char before = NONE;
        if (attributes.find()) {
            end = attributes.start();
            before = bare.charAt(end);
        }
        return new Fields(line.substring(0, end), bare.substring(0, end), before);
    }

    boolean leavesQuoteOpen() {
        return text.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    /** Empty fields are dropped at the end, and everywhere between blanks. */
    List<String> split(char separator) {
        List<String> fields = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= bare.length(); i++) {
            char c = i < bare.length() ? bare.charAt(i) : separator;
            if (c == separator || (separator == BLANKS && c == '\t')) {
                if (separator != BLANKS || i > start) {
                    fields.add(text.substring(start, i).replace("\"", "").strip());
                }
                start = i + 1;
            }
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    private static String blotted(String line) {
        char[] bare = line.toCharArray();
        boolean quoted = false;
        int depth = 0;
        int opened = 0;
        for (int i = 0; i < bare.length; i++) {
            char c = bare[i];
            quoted ^= c == '"';
            if (quoted || c == '"') {
                bare[i] = BLOT;
            } else if (c == '(' && depth++ == 0) {
                opened = i;
            } else if (c == ')' && depth > 0 && --depth == 0) {
                Arrays.fill(bare, opened, i, BLOT);
            }
        }
        return new String(bare);
    }
}
