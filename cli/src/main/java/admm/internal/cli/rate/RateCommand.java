package admm.internal.cli.rate;

import admm.internal.cli.common.JobOptions;
import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.network.Topology;
import admm.internal.core.tuning.Analysis;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.RateFile;
import admm.internal.engine.run.PooledProblem;
import admm.internal.engine.run.ProgramAnalysis;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Computes the rate α, the best settings and the rounds to expect, offline.")
public final class RateCommand implements Callable<Integer> {
    private static final int MAX_SUGGESTIONS = 100;

    @Mixin
    JobOptions options = new JobOptions();

    @Option(names = "--sweep", description = "Shows α over ρ, and writes sweep.csv and sweep.png.")
    boolean sweep;

    @Option(names = "--out", paramLabel = "DIR", description = "The sweep's folder. Default: runs/JOB-sweep.")
    @Nullable
    Path out;

    @Option(
            names = "--compare",
            description = "Compares the job's network with the centralized one, a ring and other clusterings.")
    boolean compare;

    @Option(
            names = "--with",
            paramLabel = "NETWORK",
            description = "Also compares with path, grid, complete, or a network file. May be repeated.")
    List<String> others = new ArrayList<>();

    @Option(names = "--latency", paramLabel = "MS", description = "A link's one-way delay. Default: ${DEFAULT-VALUE}.")
    double latencyMillis = 10;

    @Option(
            names = "--bandwidth",
            paramLabel = "MBIT/S",
            description = "A node's bandwidth. Default: ${DEFAULT-VALUE}.")
    double megabits = 100;

    @Option(names = "--suggest", paramLabel = "N", description = "Finds up to N extra links that cut the rounds most.")
    @Nullable
    Integer suggestions;

    @Override
    public Integer call() {
        checkOptions();
        Job job = options.read();
        PooledProblem pooled = PooledProblem.of(job, options.plugins());
        Stream.concat(job.notes().stream(), pooled.locals().notes().stream()).forEach(this::note);
        if (job.problem() instanceof ProblemSpec.Programs) {
            printPrograms(job, pooled);
            return 0;
        }
        if (suggestions != null && job.topology() instanceof Topology.Clustered) {
            throw new BadInputException("--suggest finds links for a graph whose clusters are its links."
                    + "\nAdd --set network.clustering=links.");
        }
        NetworksSection networks = new NetworksSection(job, pooled.network(), others, this::note);
        Analysis analysis = pooled.analyse(job.solver());
        if (analysis.formulation().dimension() < pooled.formulation().dimension()) {
            note("The rounds of this lasso take only " + analysis.formulation().dimension() + " of its "
                    + pooled.formulation().dimension()
                    + " coefficients, as the others are 0. α is that of those rounds.");
        }
        StudiedJob subject = StudiedJob.of(job, analysis);

        List<Section> sections = new ArrayList<>(List.of(BaselinesSection.of(subject)));
        if (sweep) {
            sections.add(SweepSection.of(subject, sweepFolder(job), this::note));
        }
        if (compare || !others.isEmpty()) {
            sections.add(networks.compare(subject, latencyMillis / 1e3, megabits * 1e6));
        }
        if (suggestions != null) {
            sections.add(LinksSection.of(subject, suggestions));
        }
        if (options.json()) {
            Json document = RateFile.document(job, pooled, analysis);
            sections.forEach(section -> document.put(section.key(), section.json()));
            options.out().print(document);
        } else {
            options.out().println(subject.headline());
            sections.stream()
                    .map(Section::text)
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> options.out().println("\n" + text));
        }
        return 0;
    }

    private void printPrograms(Job job, PooledProblem pooled) {
        if (sweep || compare || !others.isEmpty() || suggestions != null) {
            throw new BadInputException(
                    "--sweep, --compare, --with and --suggest do not apply to programs, whose shared variables decide which agents meet.\n"
                            + "To compare settings, give each with --set, as in --set network.type=peers.");
        }
        pooled.problem().warnings().forEach(this::note);
        ProgramAnalysis analysis = ProgramAnalysis.of(pooled, job.solver());
        if (options.json()) {
            options.out().print(RateFile.document(job, pooled, analysis));
        } else {
            options.out().println(ProgramsStudy.text(job, pooled, analysis));
        }
    }

    private void checkOptions() {
        if (suggestions != null && (suggestions < 1 || suggestions > MAX_SUGGESTIONS)) {
            throw new BadInputException(
                    "--suggest is " + suggestions + ", but must be from 1 to " + MAX_SUGGESTIONS + ".");
        }
        if (!(latencyMillis >= 0 && Double.isFinite(latencyMillis))) {
            throw new BadInputException("--latency is " + latencyMillis + ", but must be 0 or more milliseconds.");
        }
        if (!(megabits > 0 && Double.isFinite(megabits))) {
            throw new BadInputException("--bandwidth is " + megabits + ", but must be a positive number of Mbit/s.");
        }
        if (out != null && !sweep) {
            throw new BadInputException("--out names the folder of a sweep. Add --sweep, or leave --out away.");
        }
    }

    private Path sweepFolder(Job job) {
        return out != null
                ? out
                : Path.of("runs", job.file().getFileName().toString().replaceFirst("\\.[^.]*$", "") + "-sweep");
    }

    private void note(String note) {
        options.err().println("Note      " + Words.printable(note));
    }
}
