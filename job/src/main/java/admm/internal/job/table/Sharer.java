package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataSource;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Dropped.Cause;
import admm.internal.models.schema.Dropped.Tally;
import admm.internal.models.schema.Levels;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which rows of a table are usable, and which agent gets each. */
public final class Sharer {
    private final RawTable table;
    private final List<RawColumn> gappy;
    private final @Nullable RawColumn weight;
    private final @Nullable RawColumn exposure;
    private final RawColumn target;
    private final int[] rows;
    private final boolean[] spoiled;

    Sharer(RawTable table) {
        this.table = table;
        weight = table.column(ColumnRequest.WEIGHT).orElse(null);
        exposure = table.column(ColumnRequest.EXPOSURE).orElse(null);
        target = table.column(ColumnRequest.TARGET).orElseThrow();
        gappy = table.columns().stream().filter(RawColumn::hasGaps).toList();
        rows = table.rows(line -> true);
        spoiled = new boolean[table.isRow().length];
        for (RawColumn column : gappy) {
            for (int line : rows) {
                spoiled[line] |= column.isMissing(line);
            }
        }
        if (weight != null || exposure != null) {
            for (int line : rows) {
                spoiled[line] |= hasNoWeight(line) || hasNoExposure(line);
            }
        }
    }

    /** A row of weight 0 adds nothing to the cost, and R does not count it either. */
    private boolean hasNoWeight(int line) {
        return weight != null && weight.number(line) == 0;
    }

    /** No event in no time is certain under any coefficients, so it says nothing of them. */
    private boolean hasNoExposure(int line) {
        return exposure != null && exposure.number(line) == 0 && target.number(line) == 0;
    }

    boolean isUsable(int line) {
        return !spoiled[line];
    }

    private Cause cause(int line) {
        if (gappy.stream().anyMatch(column -> column.isMissing(line))) {
            return Cause.MISSING_VALUE;
        }
        return hasNoWeight(line) ? Cause.ZERO_WEIGHT : Cause.ZERO_EXPOSURE;
    }

    private Dropped blame(int[] dropped) {
        return blame(dropped, Tally.NONE, Tally.NONE, List.of());
    }

    /** {@code passedOver} are the lines that count for the same agent, though they were never read as rows. */
    Dropped blame(int[] dropped, Tally passedOver, Tally unassigned, List<String> doubts) {
        List<String> columns = new ArrayList<>();
        IntStream.Builder counts = IntStream.builder();
        for (RawColumn column : gappy) {
            int count = (int) Arrays.stream(dropped).filter(column::isMissing).count();
            if (count > 0) {
                columns.add(column.name());
                counts.add(count);
            }
        }
        Tally byCause = Tally.of(Arrays.stream(dropped).mapToObj(this::cause)).plus(passedOver);
        return new Dropped(byCause, List.copyOf(columns), counts.build().toArray(), unassigned, doubts);
    }

    List<Share> whole(String agent) {
        return group(List.of(agent), new int[rows.length], List.of());
    }

    /** A dropped row counts for the agent of the usable row before it. */
    List<Share> inBlocks(DataSource.InBlocks blocks, List<String> excluded) {
        int usable = table.rows(this::isUsable).length;
        if (usable < blocks.agents()) {
            int[] dropped = table.rows(line -> spoiled[line]);
            throw tooFewRows(
                    table.file(),
                    usable,
                    blocks,
                    dropped.length == 0
                            ? ""
                            : "\nRows are dropped: " + blame(dropped).reasons() + ".");
        }
        int[] agentOf = new int[rows.length];
        int agent = 0;
        int seen = 0;
        for (int i = 0; i < rows.length; i++) {
            if (isUsable(rows[i]) && seen++ == blocks.start(agent + 1, usable)) {
                agent++;
            }
            agentOf[i] = agent;
        }
        return group(blocks.names(), agentOf, excluded);
    }

    public static BadInputException tooFewRows(Path file, int usable, DataSource.InBlocks blocks, String cause) {
        return new BadInputException(
                file + " has " + usable + " usable rows, too few for data.agents = " + blocks.agents() + "." + cause);
    }

    /** Passes over the rows of agents that data.split-by names, before their values can get the file refused. */
    static void exclude(RawTable table, List<String> excluded) {
        RawColumn column = table.column(ColumnRequest.SPLIT_BY).orElse(null);
        if (column == null || excluded.isEmpty()) {
            return;
        }
        int[] rows = table.rows(line -> true);
        Column.Labels agents = column.takeLabels(rows);
        List<String> names =
                agents.labels().stream().filter(name -> !name.isEmpty()).toList();
        SortedMap<String, Long> spellings = new TreeMap<>();
        names.forEach(name -> spellings.put(name, 1L));
        Names levels = Levels.index(Levels.merge(spellings, same -> {}));
        for (String name : excluded) {
            if (levels.find(name) < 0) {
                throw new BadInputException("data.exclude names " + Names.quote(name) + ", but column "
                        + Names.quote(column.name()) + " of " + table.file() + " has no such agent."
                        + Names.suggestion(name, names) + "\nThe agents are " + Names.list(names) + ".");
            }
        }
        warnOfSpellings(
                table,
                column.name(),
                names,
                label -> excluded.stream()
                        .filter(name -> levels.find(name) == levels.find(label))
                        .findFirst());
        List<Boolean> gone = agents.labels().stream()
                .map(label -> excluded.stream().anyMatch(name -> levels.find(name) == levels.find(label)))
                .toList();
        for (int i = 0; i < rows.length; i++) {
            if (gone.get(agents.codes()[i])) {
                table.passOver(rows[i], Cause.EXCLUDED_AGENT);
            }
        }
    }

    /** Two sites may have been taken for one. A warning leaves the node, so it quotes only the agent's name. */
    private static void warnOfSpellings(
            RawTable table, String column, Collection<String> labels, Function<String, Optional<String>> agentOf) {
        SortedMap<String, Integer> spellings = new TreeMap<>();
        labels.forEach(label -> agentOf.apply(label).ifPresent(agent -> spellings.merge(agent, 1, Integer::sum)));
        spellings.values().removeIf(count -> count == 1);
        if (!spellings.isEmpty()) {
            table.doubt("column " + Names.quote(column) + " of data.split-by has several spellings of "
                    + Names.list(spellings.keySet().stream().map(Names::quote).toList())
                    + ". Values that differ only in letter case or spaces, or are the same number, count as one agent."
                    + " If they are different agents, rename one.");
        }
    }

    List<Share> byColumn(List<String> excluded, List<String> notes) {
        Column.Labels column =
                table.column(ColumnRequest.SPLIT_BY).orElseThrow().takeLabels(rows);
        String where = table.file() + ": column " + Names.quote(column.name()) + " of data.split-by ";
        SortedMap<String, Long> rowsByLabel = new TreeMap<>();
        int[] counts = column.counts();
        for (int code = 0; code < counts.length; code++) {
            rowsByLabel.merge(column.labels().get(code), (long) counts[code], Long::sum);
        }
        Long homeless = rowsByLabel.remove("");
        if (homeless != null) {
            notes.add(where + "has no value in " + homeless + " row(s), which are dropped and belong to no agent.");
        }
        List<String> levels = Levels.merge(
                rowsByLabel,
                same -> notes.add(where + "spells one agent in several ways: "
                        + Names.list(same.stream().map(Names::quote).toList()) + "."));
        Levels.codesOfEqualValue(levels)
                .ifPresent(codes -> notes.add(where + "has " + codes + ", which are taken as two agents."));
        if (levels.size() < 2) {
            throw new BadInputException(
                    where + "has " + (levels.isEmpty() ? "no value" : "only the value " + Names.quote(levels.get(0)))
                            + (excluded.isEmpty() ? "" : " besides those in data.exclude")
                            + ", but a job needs two or more agents."
                            + (rowsByLabel.size() > 1
                                    ? "\nIts spellings " + Names.list(rowsByLabel.keySet())
                                            + " count as one. If they are different agents, rename one."
                                    : ""));
        }
        Names index = Levels.index(levels);
        warnOfSpellings(
                table, column.name(), rowsByLabel.keySet(), label -> Optional.of(levels.get(index.find(label))));
        Map<String, Integer> agents = new LinkedHashMap<>();
        int[] ofLabel = column.labels().stream()
                .mapToInt(label -> label.isEmpty()
                        ? -1
                        : agents.computeIfAbsent(levels.get(index.find(label)), unused -> agents.size()))
                .toArray();
        return group(
                List.copyOf(agents.keySet()),
                Arrays.stream(column.codes()).map(code -> ofLabel[code]).toArray(),
                List.of());
    }

    /** {@code agentOf} has an entry for each row, which is −1 if it belongs to nobody. */
    private List<Share> group(List<String> agents, int[] agentOf, List<String> excluded) {
        int[] sizes = new int[2 * agents.size()];
        for (int i = 0; i < rows.length; i++) {
            if (agentOf[i] >= 0) {
                sizes[2 * agentOf[i] + (spoiled[rows[i]] ? 1 : 0)]++;
            } else {
                table.passOver(rows[i], Cause.NO_AGENT);
            }
        }
        int[][] lines = new int[sizes.length][];
        Arrays.setAll(lines, list -> new int[sizes[list]]);
        for (int i = rows.length - 1; i >= 0; i--) {
            if (agentOf[i] >= 0) {
                int list = 2 * agentOf[i] + (spoiled[rows[i]] ? 1 : 0);
                lines[list][--sizes[list]] = rows[i];
            }
        }
        List<Share> shares = new ArrayList<>();
        for (int agent = 0; agent < agents.size(); agent++) {
            Share share = new Share(agents.get(agent), lines[2 * agent], lines[2 * agent + 1]);
            if (excluded.contains(share.agent())) {
                IntStream.concat(Arrays.stream(share.usable()), Arrays.stream(share.dropped()))
                        .forEach(line -> table.passOver(line, Cause.EXCLUDED_AGENT));
            } else if (share.usable().length == 0) {
                throw noUsableRow(share);
            } else {
                shares.add(share);
            }
        }
        return shares;
    }

    private BadInputException noUsableRow(Share share) {
        Dropped dropped = blame(share.dropped());
        boolean featuresLack = table.columns(ColumnRequest.FEATURES).stream()
                .anyMatch(column -> dropped.columns().contains(column.name()));
        return new NoUsableRowException("Agent " + share.agent() + " has no usable row in " + table.file()
                + ". All are dropped: " + dropped.reasons() + ".\n"
                + (featuresLack ? "Leave such columns out of model.features or model.formula" : "Correct the file")
                + ", or leave the agent out with data.exclude = [" + ConfigUtil.quoteString(share.agent()) + "].");
    }
}
