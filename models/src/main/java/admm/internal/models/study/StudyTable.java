package admm.internal.models.study;

import java.util.List;

/** A table that a run makes beside its solution. */
public sealed interface StudyTable permits CrossValidation, Description, SiteFits {
    default List<String> warnings() {
        return List.of();
    }
}
