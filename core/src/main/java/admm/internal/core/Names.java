package admm.internal.core;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds a name as people mean it: as written if it is there, else regardless of letter case and spacing. */
public final class Names {
    private static final int AMBIGUOUS = -1;
    private static final int SHOWN = 12;
    private static final int LONGEST_SHOWN = 60;

    private final Map<String, Integer> exact = new HashMap<>();

    private final BitSet repeated = new BitSet();
    private final List<String> names;
    private final List<UnaryOperator<String>> keys;
    private final List<Map<String, Integer>> placesByKey = new ArrayList<>();

    /** Where a name is not there as written, the first of the keys that some name shares with it decides. */
    public Names(List<String> names, List<UnaryOperator<String>> keys) {
        this.names = List.copyOf(names);
        this.keys = keys;
        for (int i = 0; i < names.size(); i++) {
            Integer earlier = exact.putIfAbsent(names.get(i), i);
            if (earlier != null) {
                repeated.set(earlier);
            }
        }
    }

    public static Names ofColumns(List<String> names) {
        return new Names(names, List.of(name -> fold(name).replace("_", "").replace("#", "")));
    }

    /** The name's place, or −1 if nothing fits it or several fit equally well. */
    public int find(String name) {
        Integer place = exact.get(name);
        for (int i = 0; place == null && i < keys.size(); i++) {
            place = placesBy(i).get(keys.get(i).apply(name));
        }
        return place == null ? -1 : place;
    }

    /** Made on demand, and so in the keys' order, as nearly every name is found as it is written. */
    private synchronized Map<String, Integer> placesBy(int key) {
        if (key == placesByKey.size()) {
            Map<String, Integer> places = new HashMap<>();
            for (int i = 0; i < names.size(); i++) {
                places.merge(keys.get(key).apply(names.get(i)), i, (one, another) -> AMBIGUOUS);
            }
            placesByKey.add(places);
        }
        return placesByKey.get(key);
    }

    /** Whether the name that was found at a place occurs again, spelt the same. */
    public boolean isRepeated(int place) {
        return repeated.get(place);
    }

    /** In lower case, without spaces, and with one form for accents and full-width letters. */
    public static String fold(String name) {
        StringBuilder folded = new StringBuilder(name.length());
        boolean ascii = true;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            ascii &= c < 0x80;
            if (!isSpace(c)) {
                folded.append(Character.toLowerCase(c));
            }
        }
        return ascii ? folded.toString() : Normalizer.normalize(folded, Normalizer.Form.NFKC);
    }

    /** Includes the no-break and zero-width spaces that come with pasted text. */
    public static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }

    /** A sentence that offers the nearest of the known names, with a space before it; empty if none is near. */
    public static String suggestion(String name, Collection<String> known) {
        String nearest = "";
        int least = Math.min(3, name.length() / 3 + 1) + 1;
        for (String candidate : known) {
            if (name.length() <= LONGEST_SHOWN && Math.abs(candidate.length() - name.length()) < least) {
                int distance = editDistance(fold(name), fold(candidate));
                if (distance < least && distance < name.length()) {
                    least = distance;
                    nearest = candidate;
                }
            }
        }
        return nearest.isEmpty() ? "" : " Did you mean " + quote(nearest) + "?";
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    /** The user's text, made fit for one line of a message. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    /** The first few names, and how many follow. */
    public static String list(Collection<String> names) {
        StringJoiner shown = new StringJoiner(", ");
        Iterator<String> each = names.iterator();
        for (int i = 0; i < SHOWN && each.hasNext(); i++) {
            shown.add(shorten(each.next()));
        }
        return names.size() > SHOWN ? shown + " and " + (names.size() - SHOWN) + " more" : shown.toString();
    }

    private static String shorten(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < Math.min(text.length(), LONGEST_SHOWN); i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return text.length() > LONGEST_SHOWN ? shown + "…" : shown.toString();
    }
}
