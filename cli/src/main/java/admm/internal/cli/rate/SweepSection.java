package admm.internal.cli.rate;

import static java.util.Objects.requireNonNull;

import admm.internal.cli.common.TextTable;
import admm.internal.cli.plot.Plot;
import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.rate.planning.Sweep;
import admm.internal.core.rate.search.Tuning;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.engine.records.Json;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** α over ρ, as a table, a CSV file and a plot. */
final class SweepSection {
    private SweepSection() {}

    static Section of(StudiedJob subject, Path folder, Consumer<String> notes) {
        Sweep sweep = Sweep.of(subject.study(), subject.own());
        boolean chosen = subject.study().rho().isPresent();
        TextTable table = new TextTable(subject.header("Sweep"));
        for (Tuning point : sweep.points()) {
            boolean own = chosen && point.equals(sweep.own());
            table.row(subject.cells(
                    point.equals(sweep.best()) ? (own ? "best, yours" : "best") : own ? "yours" : "", point));
        }
        Path csv = folder.resolve("sweep.csv");
        Path png = folder.resolve("sweep.png");
        Plot.write(csv, csv(subject, sweep).getBytes(StandardCharsets.UTF_8));
        boolean drawn = true;
        try {
            plot(subject, sweep, chosen).save(png);
        } catch (BadInputException undrawn) {
            notes.accept(String.valueOf(undrawn.getMessage()).replace('\n', ' '));
            drawn = false;
        }
        long ownRounds = requireNonNull(subject.rounds(sweep.own()));
        long bestRounds = requireNonNull(subject.rounds(sweep.best()));
        String cost = Words.format(
                "\nYour ρ takes %,d rounds more than the best: %.2f times as many.",
                ownRounds - bestRounds, (double) ownRounds / bestRounds);
        return new Section(
                "sweep",
                new Json()
                        .put(
                                "points",
                                sweep.points().stream()
                                        .map(point -> subject.describe(new Json(), point))
                                        .toList())
                        .put("best", subject.describe(new Json(), sweep.best()))
                        .put("extra_rounds", ownRounds - bestRounds)
                        .put("csv", csv.toString())
                        .put("plot", drawn ? png.toString() : null),
                table + StudiedJob.legend(sweep.points()) + (chosen ? cost : "") + "\nWrote " + csv
                        + (drawn ? " and " + png : ""));
    }

    private static String csv(StudiedJob subject, Sweep sweep) {
        StringBuilder csv = new StringBuilder("rho,relaxation,alpha,certified,rounds,best,own\n");
        for (Tuning point : sweep.points()) {
            LinearRate rate = point.rate();
            csv.append(point.rho() + "," + point.relaxation() + ",")
                    .append(rate == null ? ",," : rate.alpha() + "," + rate.certified() + "," + subject.rounds(point))
                    .append("," + point.equals(sweep.best()) + "," + point.equals(sweep.own()) + "\n");
        }
        return csv.toString();
    }

    /** In rounds, which tell apart the rates near 1 that an axis of α would not. */
    private static Plot plot(StudiedJob subject, Sweep sweep, boolean chosen) {
        Plot plot = new Plot(
                        "Rounds over ρ: " + subject.job().file().getFileName(), "ρ", "Rounds, ln(tolerance) / ln α")
                .logX()
                .logY();
        List<Tuning> known =
                sweep.points().stream().filter(point -> point.rate() != null).toList();
        plot.line(
                "Predicted",
                known.stream().mapToDouble(Tuning::rho).toArray(),
                known.stream()
                        .mapToDouble(point -> requireNonNull(subject.rounds(point)))
                        .toArray());
        mark(plot, "Best", sweep.best(), subject);
        if (chosen) {
            mark(plot, "Yours", sweep.own(), subject);
        }
        return plot;
    }

    private static void mark(Plot plot, String name, Tuning point, StudiedJob subject) {
        double alpha = requireNonNull(point.rate()).alpha();
        plot.points(
                Words.format("%s: ρ = %.4g, α = %s", name, point.rho(), Words.rate(alpha)),
                new double[] {point.rho()},
                new double[] {(double) subject.rounds(alpha)});
    }
}
