package admm.internal.protocol.problem;

/** What an agent holds and never sends: a cost, rows or a program. */
public interface LocalProblem {
    Profile profile();

    default Profile answer(Inquiry inquiry) {
        return profile();
    }

    /** Refuses what a run would find only in its first rounds. */
    default void check() {}

    /** Changes with anything in it that the job file does not spell out. */
    String digest();
}
