package admm.internal.monitor;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.StoredJson;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Something that happened after the given round. */
record Mark(int round, Kind kind, String text) {
    enum Kind {
        RETUNE,
        RECOVERY,
        WARNING,
        /** A node went or came. Unlike a warning, it may be over by now. */
        NODE
    }

    private static final Pattern ROUND_LIMIT = Pattern.compile("solver\\.max-rounds is (\\d(?:,?\\d){0,9})");

    static Mark read(StoredJson stored) {
        for (Kind kind : Kind.values()) {
            if (Words.of(kind).equals(stored.text("kind"))) {
                return new Mark((int) stored.number("round"), kind, stored.text("text"));
            }
        }
        throw new BadInputException(stored.file() + " has a mark of the unknown kind '" + stored.text("kind") + "'.");
    }

    /** The limit on rounds that this warns of. It is read from the text, which is all that stored marks have. */
    OptionalLong roundLimit() {
        Matcher limit = ROUND_LIMIT.matcher(text);
        return kind == Kind.WARNING && limit.find()
                ? OptionalLong.of(Long.parseLong(limit.group(1).replace(",", "")))
                : OptionalLong.empty();
    }

    /** A resumed run may have another limit, and a warning of the old one is then void. */
    boolean holdsUnder(long maxRounds) {
        return roundLimit().orElse(maxRounds) == maxRounds;
    }

    Json toJson() {
        return new Json().put("round", round).put("kind", kind).put("text", text);
    }
}
