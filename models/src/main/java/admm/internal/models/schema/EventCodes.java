package admm.internal.models.schema;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.util.List;
import java.util.stream.IntStream;

/** R's Surv() takes 0 and 1, or 1 and 2, for censored and event. A site that has only 1 cannot tell which is meant. */
final class EventCodes {
    private EventCodes() {}

    static BinaryOutcome agree(String target, List<String> agents, List<SiteProfile> sites, Remarks remarks) {
        int withZero = firstWith("0", sites);
        int withTwo = firstWith("2", sites);
        if (withZero >= 0 && withTwo >= 0) {
            throw new BadInputException("The event of " + Names.quote(target) + " is 0 at agent " + agents.get(withZero)
                    + " and 2 at agent " + agents.get(withTwo) + ", but must be coded 0/1 or 1/2 throughout.\nCode it"
                    + " alike at every site, or say which value is the event, as in Surv(time, status == 2).");
        }
        if (withZero < 0 && withTwo < 0) {
            remarks.warn("The event of " + Names.quote(target) + " is 1 in every usable row, so none is censored.");
        }
        return withTwo >= 0
                ? new BinaryOutcome(List.of("2"), List.of("1"), false)
                : new BinaryOutcome(List.of("1"), List.of("0"), false);
    }

    private static int firstWith(String code, List<SiteProfile> sites) {
        return IntStream.range(0, sites.size())
                .filter(site ->
                        requireNonNull(sites.get(site).classes()).labels().contains(code))
                .findFirst()
                .orElse(-1);
    }
}
