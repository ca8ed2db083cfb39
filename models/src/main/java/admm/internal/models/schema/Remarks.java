package admm.internal.models.schema;

import java.util.ArrayList;
import java.util.List;

/** Collects a {@link Schema}'s warnings and revisions while it is made. */
final class Remarks {
    private final List<String> warnings = new ArrayList<>();
    private final List<String> revisions = new ArrayList<>();

    void warn(String sentences) {
        warnings.add(sentences);
    }

    void revise(String clause) {
        revisions.add(clause);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    List<String> revisions() {
        return List.copyOf(revisions);
    }
}
