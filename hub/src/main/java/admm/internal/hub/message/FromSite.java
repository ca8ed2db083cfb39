package admm.internal.hub.message;

import java.util.List;

public sealed interface FromSite {
    /**
     * Comes on every new connection, and whenever the catalog has changed.
     *
     * @param openJobs those that it has agreed to, and whose end it has not heard
     */
    record Announce(Catalog catalog, List<String> openJobs) implements FromSite {}

    record Agreed(String job) implements FromSite {}

    /** Its part in the job is over. If the job is not, the hub offers it again. */
    record Left(String job) implements FromSite {}

    record Refused(String job, String message) implements FromSite {}
}
