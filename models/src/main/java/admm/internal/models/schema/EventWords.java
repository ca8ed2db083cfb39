package admm.internal.models.schema;

import admm.internal.core.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells from their words when the later of two classes is probably not the event that a user has in mind. */
final class EventWords {
    private static final Set<String> ABSENCE = words("no not non none never without nil null false neg negative absent"
            + " free control controls ctrl placebo survived survivor survival surviving alive living lived healthy well"
            + " normal benign censored stayed retained rejected legitimate nein nee nej nie");
    private static final Set<String> EVENT = words("yes true ja pos positive present case cases event dead death died"
            + " deceased expired disease diseased ill sick cancer malignant relapse relapsed default defaulted fraud"
            + " churn churned checked");
    private static final List<String> NEGATIONS = List.of("un", "non", "not");
    /** These begin too many other words to count unless the rest is the other class. */
    private static final List<String> WEAK_NEGATIONS = List.of("no", "in", "im", "ir", "dis");

    private EventWords() {}

    static boolean seemReversed(String event, String other) {
        String folded = Names.fold(event);
        if (WEAK_NEGATIONS.stream().anyMatch(prefix -> folded.equals(prefix + Names.fold(other)))) {
            return true;
        }
        return saysAbsence(event) || (saysEvent(other) && !saysAbsence(other) && !saysEvent(event));
    }

    private static boolean saysAbsence(String label) {
        return label.equals("-")
                || words(label).stream()
                        .anyMatch(word ->
                                ABSENCE.contains(word) || NEGATIONS.stream().anyMatch(word::startsWith));
    }

    private static boolean saysEvent(String label) {
        return words(label).stream().anyMatch(EVENT::contains);
    }

    private static Set<String> words(String text) {
        return Set.copyOf(Arrays.asList(text.toLowerCase(Locale.ROOT).split("\\P{L}+", -1)));
    }
}
