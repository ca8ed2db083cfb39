package admm.internal.coordinator;

import admm.internal.core.data.Schema;
import admm.internal.core.solver.Formulation;
import admm.internal.protocol.store.Digests;
import java.util.List;

/**
 * What was made of the agents' rows. The same rows can give another model, to which a stored state does not apply.
 *
 * @param revisions where the first release, which stored no digest of this, read the same rows differently
 */
record Reading(String digest, List<String> revisions) {
    /** Tells this digest from those of agents. */
    private static final String TAG = "reading ";

    static Reading of(Formulation formulation) {
        Schema schema = formulation.schema();
        return schema == null
                ? new Reading(TAG, List.of())
                : new Reading(TAG + Digests.of(schema.meaning()), schema.revisions());
    }

    static boolean isDigest(String text) {
        return text.startsWith(TAG);
    }
}
