package admm.internal.job.program;

import admm.internal.core.Names;
import admm.internal.job.program.LpSection.Heading;
import admm.internal.job.program.LpTokens.Kind;
import admm.internal.job.program.LpTokens.Token;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the LP format of CPLEX, and the forms of it that other solvers and modelling tools write. */
final class LpReader {
    private final Lines lines;
    private final LpTokens tokens;
    private final ProgramBuilder program;

    LpReader(Lines lines) {
        this.lines = lines;
        tokens = new LpTokens(lines);
        program = new ProgramBuilder(lines);
    }

    ProgramBuilder read() {
        objective();
        for (LpSection section = heading(); section != LpSection.END; section = heading()) {
            while (!atSectionEnd() || (!section.unsupported.isEmpty() && atKnownVariable())) {
                switch (section) {
                    case CONSTRAINTS -> row();
                    case BOUNDS -> bound();
                    default ->
                        throw lines.unsupported(
                                tokens.peek(0).line(),
                                Names.quote(tokens.peek(0).text()) + " is listed among " + section.unsupported);
                }
            }
        }
        if (!tokens.at(Kind.END_OF_FILE)) {
            throw lines.error(
                    tokens.peek(0).line(),
                    Names.quote(tokens.peek(0).text()) + " stands after End. Move it before that line, or remove it.");
        }
        return program;
    }

    private boolean atSectionEnd() {
        return tokens.at(Kind.END_OF_FILE) || LpSection.next(tokens) != null;
    }

    /** In a list of integer variables, one that is called gen or bin must not pass for the next heading. */
    private boolean atKnownVariable() {
        return program.findVariable(tokens.peek(0).text()) != null;
    }

    private LpSection heading() {
        Heading heading = LpSection.next(tokens);
        if (heading == null) {
            throw tokens.expected(tokens.at(Kind.END_OF_FILE) ? "End" : "a + or -, or a line with Subject To,");
        }
        for (int i = 0; i < heading.tokens(); i++) {
            tokens.next();
        }
        return heading.section();
    }

    private void objective() {
        program.setMaximises(
                switch (tokens.peek(0).text().toLowerCase(Locale.ROOT)) {
                    case "max", "maximize", "maximise", "maximum" -> true;
                    case "min", "minimize", "minimise", "minimum" -> false;
                    default -> throw tokens.expected("an LP file's first word, Minimize or Maximize,");
                });
        int line = tokens.next().line();
        if (tokens.at(Kind.COLON)) {
            throw lines.error(
                    line,
                    "a colon after the sense marks the format of lp_solve. Write the file in the LP format of CPLEX, or as MPS.");
        }
        if (tokens.peek(0).is("multi")
                && tokens.peek(2).text().toLowerCase(Locale.ROOT).startsWith("objective")) {
            throw lines.unsupported(line, "the file has several objectives");
        }
        label();
        terms(null);
    }

    private boolean atLabel() {
        return (tokens.at(Kind.NAME) || tokens.at(Kind.NUMBER))
                && tokens.peek(1).kind() == Kind.COLON;
    }

    private String label() {
        if (!atLabel()) {
            return "";
        }
        String name = tokens.next().text();
        tokens.next();
        return name;
    }

    /** A sum, for a row or else for the objective. */
    private void terms(@Nullable Declared row) {
        if (atSectionEnd() || tokens.peek(0).isComparison()) {
            return;
        }
        do {
            term(row, tokens.signs());
        } while (tokens.peek(0).isSign() || tokens.at(Kind.OPEN));
    }

    private void term(@Nullable Declared row, double sign) {
        int line = tokens.peek(0).line();
        if (tokens.skip(Kind.OPEN)) {
            if (row != null) {
                throw lines.unsupported(line, "this row is a quadratic constraint");
            }
            products(sign);
            return;
        }
        boolean numbered = tokens.at(Kind.NUMBER);
        double value = sign * coefficient();
        // No section starts inside a row, so there any word is a variable.
        boolean atHeading = row == null && atSectionEnd();
        if (numbered && (!tokens.at(Kind.NAME) || atHeading || atLabel())) {
            if (row == null) {
                program.addConstant(value);
            } else if (value != 0 && (tokens.peek(0).isSign() || tokens.peek(0).isComparison())) {
                throw lines.error(
                        line,
                        "this row has a constant among its variables, which some solvers ignore. Move it to the right-hand side.");
            }
            return;
        }
        if (atHeading) {
            throw tokens.expected("a number or a variable");
        }
        Declared variable = variable();
        if (tokens.at(Kind.POWER) || tokens.at(Kind.TIMES)) {
            throw row != null
                    ? lines.unsupported(line, "this row is a quadratic constraint")
                    : lines.error(
                            line,
                            "a quadratic term must stand in brackets, with twice its coefficient, as in [ 2 x ^ 2 ] / 2 for x².");
        }
        if (row == null) {
            variable.cost += value;
        } else {
            program.addEntry(row, variable, value);
        }
    }

    private void products(double sign) {
        for (boolean first = true; !tokens.at(Kind.CLOSE); first = false) {
            if (!first && !tokens.peek(0).isSign()) {
                throw tokens.expected("a +, a - or the closing ]");
            }
            double value = sign * tokens.signs() * coefficient();
            int line = tokens.peek(0).line();
            Declared left = variable();
            if (tokens.skip(Kind.POWER)) {
                takeTwo("the exponent 2");
                program.addProduct(left, left, value / 2, line);
            } else {
                tokens.take(Kind.TIMES, "the * or ^ of a quadratic term");
                program.addProduct(left, variable(), value / 2, line);
            }
        }
        int line = tokens.next().line();
        if (!tokens.skip(Kind.DIVIDE)) {
            throw lines.error(
                    line,
                    "the objective's ] has no / 2 after it, and solvers differ on whether the terms are then halved.\n"
                            + "Write ] / 2, and double the coefficients in the brackets if they are meant in full.");
        }
        takeTwo("the divisor 2");
    }

    private void takeTwo(String what) {
        if (!tokens.at(Kind.NUMBER) || Numbers.parse(tokens.peek(0).text()) != 2) {
            throw tokens.expected(what);
        }
        tokens.next();
    }

    /** 1 if none is written. */
    private double coefficient() {
        if (!tokens.at(Kind.NUMBER)) {
            return 1;
        }
        Token token = tokens.next();
        double value = Numbers.parse(token.text());
        if (Double.isInfinite(value)) {
            throw lines.error(
                    token.line(),
                    "the coefficient " + Names.quote(token.text())
                            + " counts as infinite. It must be below 1e20 in size.");
        }
        return value;
    }

    private Declared variable() {
        Token name = tokens.take(Kind.NAME, "a variable");
        return program.variable(name.text(), name.line());
    }

    private void row() {
        int line = tokens.peek(0).line();
        Declared row = program.addRow(label(), line);
        int signs = tokens.peek(0).isSign() ? 1 : 0;
        Kind before = null;
        if (tokens.peek(signs).kind() == Kind.NUMBER && tokens.peek(signs + 1).isComparison() && !atEmptyRow()) {
            before = limitBefore(row);
        }
        terms(row);
        limitAfter(row, before);
        if (tokens.at(Kind.IMPLIES)
                || (tokens.at(Kind.AT_MOST) && tokens.peek(1).kind() == Kind.IMPLIES)) {
            throw lines.unsupported(line, "this row is an indicator constraint");
        }
        // Otherwise the y of "x <= 2 y" would start the next row.
        if (!tokens.peek(0).startsLine() && !atLabel()) {
            throw lines.error(
                    tokens.peek(0).line(),
                    Names.quote(tokens.peek(0).text())
                            + " follows the row's right-hand side, which must be one number. Put all variables on the left, and each row on a new line.");
        }
    }

    /** JuMP writes a row without variables as "0 <= 5", which starts like a range. */
    private boolean atEmptyRow() {
        int number = tokens.peek(2).isSign() ? 3 : 2;
        Token after = tokens.peek(number + 1);
        return tokens.peek(0).text().equals("0")
                && tokens.peek(number).kind() == Kind.NUMBER
                && after.startsLine()
                && (after.is("bounds")
                        || after.is("end")
                        || tokens.peek(number + 2).kind() == Kind.COLON);
    }

    private void bound() {
        if (tokens.at(Kind.NAME)) {
            int line = tokens.peek(0).line();
            Declared variable = variable();
            if (tokens.peek(0).is("free")) {
                tokens.next();
                variable.setLower(Double.NEGATIVE_INFINITY, line);
                variable.setUpper(Double.POSITIVE_INFINITY, line);
            } else {
                limitAfter(variable, null);
            }
            return;
        }
        double value = number();
        Token comparison = comparison();
        Declared variable = variable();
        limit(variable, comparison, true, value);
        if (tokens.peek(0).isComparison()) {
            limitAfter(variable, comparison.kind());
        }
    }

    private Kind limitBefore(Declared row) {
        double value = number();
        Token comparison = comparison();
        limit(row, comparison, true, value);
        return comparison.kind();
    }

    private void limitAfter(Declared item, @Nullable Kind before) {
        Token comparison = comparison();
        if (before != null && (before != comparison.kind() || before == Kind.EQUALS)) {
            throw lines.error(comparison.line(), "the two comparisons of a range must both be <=, or both be >=.");
        }
        limit(item, comparison, false, number());
    }

    private static void limit(Declared item, Token comparison, boolean numberFirst, double value) {
        if (comparison.kind() != (numberFirst ? Kind.AT_LEAST : Kind.AT_MOST)) {
            item.setLower(value, comparison.line());
        }
        if (comparison.kind() != (numberFirst ? Kind.AT_MOST : Kind.AT_LEAST)) {
            item.setUpper(value, comparison.line());
        }
    }

    private Token comparison() {
        if (!tokens.peek(0).isComparison()) {
            throw tokens.expected("a comparison (<=, >= or =)");
        }
        return tokens.next();
    }

    private double number() {
        // Adding 0 turns -0 into 0.
        return tokens.signs()
                        * Numbers.parse(tokens.take(Kind.NUMBER, "a number").text())
                + 0.0;
    }
}
