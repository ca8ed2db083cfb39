package admm.internal.cli.hub;

import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.message.Catalog;
import admm.internal.hub.message.SiteStatus;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Lists a hub's sites: who is connected, with their data sets, allowed columns and policies.")
public final class SitesCommand implements Runnable {
    @Mixin
    HubOptions hub = new HubOptions();

    @Mixin
    Printer printer = new Printer();

    @Override
    public void run() {
        try (HubClient client = hub.open()) {
            List<SiteStatus> sites = client.sites();
            printer.print(
                    new Json()
                            .put("format", 1)
                            .put("sites", sites.stream().map(SiteStatus::toJson).toList()),
                    sites.stream().map(SitesCommand::describe).collect(Collectors.joining("\n")));
        }
    }

    private static String describe(SiteStatus site) {
        StringJoiner text = new StringJoiner("\n  ").add(site.name() + ": " + site.status());
        Catalog catalog = site.catalog();
        if (catalog != null) {
            for (Catalog.Entry dataset : catalog.datasets()) {
                text.add(Words.printable("data set " + dataset.name() + ": " + String.join(", ", dataset.columns())));
            }
            text.add(Words.printable("policy: " + catalog.policyText()));
        }
        return text.toString();
    }
}
