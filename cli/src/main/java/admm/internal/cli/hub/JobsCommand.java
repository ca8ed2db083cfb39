package admm.internal.cli.hub;

import admm.internal.cli.common.TextTable;
import admm.internal.engine.records.Json;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.message.JobStatus;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Lists your jobs at a hub.")
public final class JobsCommand implements Runnable {
    @Mixin
    HubOptions hub = new HubOptions();

    @Mixin
    Printer printer = new Printer();

    @Override
    public void run() {
        try (HubClient client = hub.open()) {
            List<JobStatus> jobs = client.jobs();
            TextTable table = new TextTable("Job", "Submitted", "Data set", "Sites", "Status", "Rounds");
            for (JobStatus job : jobs) {
                table.row(
                        job.id(),
                        job.submitted(),
                        job.dataset(),
                        job.sites().isEmpty() ? "-" : String.valueOf(job.sites().size()),
                        job.status(),
                        String.valueOf(job.rounds()));
            }
            printer.print(
                    new Json()
                            .put("format", 1)
                            .put("jobs", jobs.stream().map(JobStatus::toJson).toList()),
                    jobs.isEmpty() ? "You have no job at this hub." : table.toString());
        }
    }
}
