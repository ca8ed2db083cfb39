package admm.internal.monitor;

import admm.internal.coordinator.Words;
import admm.internal.core.BadInputException;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.StoredJson;

/** Something that happened after the given round. */
record Mark(int round, Kind kind, String text) {
    enum Kind {
        RETUNE,
        RECOVERY,
        WARNING,
        /** A node went or came. Unlike a warning, it may be over by now. */
        NODE
    }

    static Mark read(StoredJson stored) {
        for (Kind kind : Kind.values()) {
            if (Words.of(kind).equals(stored.text("kind"))) {
                return new Mark((int) stored.number("round"), kind, stored.text("text"));
            }
        }
        throw new BadInputException(stored.file() + " has a mark of the unknown kind '" + stored.text("kind") + "'.");
    }

    Json toJson() {
        return new Json().put("round", round).put("kind", kind).put("text", text);
    }
}
