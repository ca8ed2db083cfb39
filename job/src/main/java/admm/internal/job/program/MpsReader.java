package admm.internal.job.program;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the MPS format, with its sections for a quadratic objective. */
final class MpsReader {
    /** PuLP states the sense only in this comment, unless it is told otherwise. */
    private static final String PULP_SENSE = "*SENSE:";
    /** Pyomo leaves purely quadratic variables out of COLUMNS, and older versions list both triangles in QUADOBJ. */
    private static final String PYOMO_SIGNATURE = "Pyomo MPS Writer";

    private final Lines lines;
    private final MpsFields layout;
    private final ProgramBuilder program;
    private final MpsRows rows;
    private final MpsQuadratic quadratic;
    private final Set<MpsSection> seen = EnumSet.noneOf(MpsSection.class);
    private final Map<MpsSection, String> setNames = new EnumMap<>(MpsSection.class);
    private MpsSection section = MpsSection.NAME;
    private String sense = "";
    private boolean byPyomo;
    private boolean integers;
    private @Nullable Declared column;

    MpsReader(Lines lines, MpsFields layout) {
        this.lines = lines;
        this.layout = layout;
        program = new ProgramBuilder(lines);
        rows = new MpsRows(lines, program);
        quadratic = new MpsQuadratic(lines, program);
    }

    ProgramBuilder read() {
        for (String line = lines.next(); line != null; line = lines.next()) {
            List<String> words = MpsFields.words(line);
            if (line.startsWith("*")) {
                comment(line);
            } else if (!words.isEmpty()) {
                statement(line, words);
            }
        }
        if (section != MpsSection.ENDATA) {
            throw lines.error(
                    "the file ends without ENDATA, so it may be cut short. Write it again, or add that line if it is whole.");
        }
        rows.finish();
        quadratic.finish(seen.contains(MpsSection.QMATRIX) || (byPyomo && quadratic.hasMirrorEntries()));
        return program;
    }

    private void comment(String line) {
        if (line.startsWith(PULP_SENSE)) {
            sense(line.substring(PULP_SENSE.length()).strip());
        }
        byPyomo |= line.contains(PYOMO_SIGNATURE);
    }

    private void statement(String line, List<String> words) {
        if (section == MpsSection.ENDATA) {
            throw lines.error(
                    Names.quote(line.strip()) + " stands after ENDATA. Move it before that line, or remove it.");
        }
        MpsSection started = MpsSection.startedBy(line, words);
        if (started != null) {
            start(started, String.join(" ", words.subList(1, words.size())));
            return;
        }
        switch (section) {
            case NAME ->
                throw lines.error(
                        Names.quote(line.strip())
                                + " starts no section of an MPS file, such as ROWS. The name of a file in LP format must end in .lp.");
            case OBJSENSE, OBJSENS -> sense(String.join(" ", words));
            case OBJNAME -> rows.chooseObjective(String.join(" ", words));
            case ROWS -> rows.declare(layout.of(line, words, lines));
            case COLUMNS -> {
                if (words.contains("'MARKER'")) {
                    marker(words.get(words.size() - 1));
                } else {
                    entries(layout.of(line, words, lines));
                }
            }
            case RHS, RANGES -> sides(layout.of(line, words, lines));
            case BOUNDS -> bound(layout.of(line, words, lines));
            case QUADOBJ, QMATRIX, QSECTION -> products(layout.of(line, words, lines));
            default ->
                throw lines.unsupported(lines.number(), "this line of " + section + " states " + section.unsupported);
        }
    }

    private void start(MpsSection started, String argument) {
        if (started == MpsSection.QSECTION && !argument.isEmpty() && !rows.isObjective(argument)) {
            throw lines.unsupported(lines.number(), "the row " + Names.quote(argument) + " is a quadratic constraint");
        }
        if (isQuadratic(started) && seen.stream().anyMatch(MpsReader::isQuadratic)) {
            throw lines.error(started + " is a second section for the quadratic objective. Keep one.");
        }
        if (!seen.add(started) && started.unsupported.isEmpty()) {
            throw lines.error("the file has a second " + started + " section. Keep one.");
        }
        section = started;
        if (!argument.isEmpty() && (started == MpsSection.OBJSENSE || started == MpsSection.OBJSENS)) {
            sense(argument);
        } else if (!argument.isEmpty() && started == MpsSection.OBJNAME) {
            rows.chooseObjective(argument);
        }
    }

    private static boolean isQuadratic(MpsSection section) {
        return section == MpsSection.QUADOBJ || section == MpsSection.QMATRIX || section == MpsSection.QSECTION;
    }

    private void sense(String word) {
        String given = switch (word.toUpperCase(Locale.ROOT)) {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> "MAX";
            case "MIN", "MINIMIZE", "MINIMISE" -> "MIN";
            default -> throw lines.error("the objective's sense is " + Names.quote(word) + ", but must be MIN or MAX.");
        };
        if (!sense.isEmpty() && !sense.equals(given)) {
            throw lines.error(
                    "the objective's sense is " + given + " here, but " + sense + " in an earlier line. Keep one.");
        }
        sense = given;
        program.setMaximises(given.equals("MAX"));
    }

    private void marker(String kind) {
        integers = kind.equals("'INTORG'");
        if (!integers && !kind.equals("'INTEND'")) {
            throw lines.unsupported(
                    lines.number(),
                    "the marker " + Names.quote(kind) + " starts a special set of variables, such as an SOS");
        }
    }

    private void entries(List<String> fields) {
        if (fields.size() != 3 && fields.size() != 5) {
            throw malformed(fields, "a variable, and one or two pairs of a row and a number");
        }
        String name = fields.get(0);
        if (integers) {
            throw lines.unsupported(lines.number(), "the variable " + Names.quote(name) + " is integer");
        }
        if (column == null || !column.name.equals(name)) {
            Declared earlier = program.findVariable(name);
            if (earlier != null) {
                throw lines.error("the variable " + Names.quote(name) + " has the name of the one in line "
                        + earlier.line + ". Put a variable's lines together, or give each its own name.");
            }
            column = program.variable(name, lines.number());
        }
        for (int at = 1; at < fields.size(); at += 2) {
            rows.addEntry(fields.get(at), column, coefficient(fields.get(at + 1)));
        }
    }

    private void sides(List<String> fields) {
        if (fields.size() < 2 || fields.size() > 5) {
            throw malformed(fields, "the set's name, and one or two pairs of a row and a number");
        }
        for (int at = fields.size() % 2; at < fields.size(); at += 2) {
            if (section == MpsSection.RHS) {
                rows.setRightSide(fields.get(at), number(fields.get(at + 1)));
            } else {
                rows.setRange(fields.get(at), number(fields.get(at + 1)));
            }
        }
        if (fields.size() % 2 == 1) {
            requireOneSet(fields.get(0));
        }
    }

    private void bound(List<String> fields) {
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        boolean valued = switch (type) {
            case "UP", "LO", "FX" -> true;
            case "FR", "MI", "PL" -> false;
            case "BV", "LI", "UI" -> throw unsupportedBound(fields, "integer");
            case "SC", "SI" -> throw unsupportedBound(fields, "semi-continuous");
            default ->
                throw malformed(fields, "a type (UP, LO, FX, FR, MI or PL), the set's name, a variable and a number");
        };
        int least = valued ? 3 : 2;
        if (fields.size() < least || fields.size() > 4) {
            throw malformed(fields, "a type, the set's name, a variable and, for UP, LO and FX, a number");
        }
        boolean named = fields.size() > least;
        Declared variable = variable(fields.get(named ? 2 : 1));
        if (named) {
            requireOneSet(fields.get(1));
        }
        double value = valued ? number(fields.get(fields.size() - 1)) : Double.POSITIVE_INFINITY;
        if (!type.equals("UP") && !type.equals("PL")) {
            double lower = valued ? value : Double.NEGATIVE_INFINITY;
            requireFirst(variable, "lower", variable.lower == lower ? 0 : variable.lowerLine);
            variable.setLower(lower, lines.number());
        }
        if (!type.equals("LO") && !type.equals("MI")) {
            requireFirst(variable, "upper", variable.upper == value ? 0 : variable.upperLine);
            variable.setUpper(value, lines.number());
        }
    }

    private BadInputException unsupportedBound(List<String> fields, String kind) {
        return lines.unsupported(
                lines.number(), "the bound " + Names.quote(String.join(" ", fields)) + " makes its variable " + kind);
    }

    private void requireFirst(Declared variable, String side, int earlierLine) {
        if (earlierLine != 0) {
            throw lines.error("the variable " + Names.quote(variable.name) + " has another " + side + " bound in line "
                    + earlierLine + ". Solvers differ on which counts, so keep one.");
        }
    }

    private void requireOneSet(String name) {
        String first = setNames.putIfAbsent(section, name);
        if (first != null && !first.equals(name)) {
            throw lines.error(
                    section + " has a second set, " + Names.quote(name) + ", after " + Names.quote(first)
                            + ". Some solvers read only the first, and others all.\nRemove one set, or give both the same name.");
        }
    }

    private void products(List<String> fields) {
        if (fields.size() != 3 && fields.size() != 5) {
            throw malformed(fields, "two variables and a number");
        }
        for (int at = 1; at < fields.size(); at += 2) {
            quadratic.add(variable(fields.get(0)), variable(fields.get(at)), coefficient(fields.get(at + 1)));
        }
    }

    private Declared variable(String name) {
        Declared variable = byPyomo ? program.variable(name, lines.number()) : program.findVariable(name);
        if (variable == null) {
            throw lines.error("there is no variable " + Names.quote(name) + " in COLUMNS.");
        }
        return variable;
    }

    private double number(String word) {
        double number = Numbers.parse(word);
        if (Double.isNaN(number)) {
            throw lines.error(Names.quote(word) + " is not a number, such as -1.5 or 2e3.");
        }
        return number;
    }

    private double coefficient(String word) {
        double number = number(word);
        if (Double.isInfinite(number)) {
            throw lines.error(
                    "the coefficient " + Names.quote(word) + " counts as infinite. It must be below 1e20 in size.");
        }
        return number;
    }

    private BadInputException malformed(List<String> fields, String form) {
        return lines.error("a line of " + section + " has " + form + ", but this is "
                + Names.quote(String.join(" ", fields)) + ".");
    }
}
