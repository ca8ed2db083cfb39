package admm.internal.cli.plot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Redraws the numerical figures of the paper, its experiments from real runs.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class FiguresCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder. Default: ${DEFAULT-VALUE}.")
    Path folder = Path.of("runs", "figures");

    @Override
    public Integer call() throws IOException {
        save("centralized", RateFigures.centralized());
        save("ring", RateFigures.ring());
        save("distinct", RateFigures.distinct());
        for (Experiment experiment : List.of(Experiment.exponential(), Experiment.quadratic())) {
            Path job = folder.resolve(experiment.name() + ".conf");
            Plot.write(job, experiment.job().getBytes(StandardCharsets.UTF_8));
            Experiment.Result result = experiment.run(job);
            save(experiment.name(), result.plot());
            command.commandLine().getOut().println("  " + result.summary());
        }
        return 0;
    }

    private void save(String name, Plot plot) {
        Path file = folder.resolve(name + ".png");
        plot.save(file);
        command.commandLine().getOut().println(file);
    }
}
