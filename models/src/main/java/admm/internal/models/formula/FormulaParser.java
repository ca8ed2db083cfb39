package admm.internal.models.formula;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.models.formula.FormulaLexer.Kind;
import admm.internal.models.formula.FormulaLexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads tokens by R's grammar and precedence. It only builds a tree, so no text is ever run as code. */
final class FormulaParser {
    static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");

    /** From the loosest to the tightest. A sign and ^ bind tighter still. */
    private static final List<Set<String>> PRECEDENCE = List.of(
            Set.of("|"),
            Set.of("&"),
            COMPARISONS,
            Set.of("+", "-"),
            Set.of("*", "/"),
            Set.of("%in%", "%%", "%/%"),
            Set.of(":"));

    record Sides(Syntax left, Syntax right) {}

    private final FormulaLexer lexer;
    private Token token;
    private int depth;

    private FormulaParser(String key, String text) {
        Position source = new Position(key, text, 0);
        if (text.length() > Limits.MAX_FORMULA_LENGTH) {
            throw source.at(Limits.MAX_FORMULA_LENGTH)
                    .error("the text is longer than the limit of " + Limits.MAX_FORMULA_LENGTH + " characters.");
        }
        lexer = new FormulaLexer(source);
        token = lexer.next();
    }

    static Sides formula(String key, String text) {
        FormulaParser parser = new FormulaParser(key, text);
        if (parser.token.is("~")) {
            throw parser.token.position().error("the outcome must stand to the left of ~, as in death ~ age + sex.");
        }
        Syntax left = parser.chain(0);
        parser.expect("~", "~ and the model's terms");
        return new Sides(left, parser.toEnd());
    }

    static Syntax expression(String key, String text) {
        return new FormulaParser(key, text).toEnd();
    }

    private Syntax toEnd() {
        Syntax syntax = chain(0);
        if (token.kind() != Kind.END) {
            throw unexpected("an operator or the end");
        }
        return syntax;
    }

    private Syntax chain(int level) {
        if (level == PRECEDENCE.size()) {
            return operand();
        }
        Syntax first = chain(level + 1);
        List<Syntax.Step> steps = new ArrayList<>();
        while (token.kind() == Kind.SYMBOL && PRECEDENCE.get(level).contains(token.text())) {
            if (COMPARISONS.contains(token.text()) && !steps.isEmpty()) {
                throw token.position().error("comparisons must be joined with & or |, as in 18 <= age & age < 65.");
            }
            Token operator = advance();
            steps.add(new Syntax.Step(operator.position(), operator.text(), chain(level + 1)));
        }
        return steps.isEmpty() ? first : new Syntax.Chain(first, List.copyOf(steps));
    }

    /** Every recursion passes through here, so this count bounds the stack. */
    private Syntax operand() {
        if (++depth > Limits.MAX_FORMULA_DEPTH) {
            throw token.position().error("this lies deeper than the limit of " + Limits.MAX_FORMULA_DEPTH + " levels.");
        }
        Syntax syntax;
        if (token.is("-") || token.is("+") || token.is("!")) {
            Token sign = advance();
            syntax = new Syntax.Prefix(
                    sign.position(), sign.text(), sign.is("!") ? chain(PRECEDENCE.indexOf(COMPARISONS)) : operand());
        } else {
            syntax = primary();
            if (token.is("^")) {
                Token power = advance();
                syntax = new Syntax.Chain(syntax, List.of(new Syntax.Step(power.position(), "^", operand())));
            }
        }
        depth--;
        return syntax;
    }

    private Syntax primary() {
        if (token.kind() == Kind.END || (token.kind() == Kind.SYMBOL && !token.is("("))) {
            throw token.position().error("expected a name, a number or a bracket, but found " + found() + ".");
        }
        Token first = advance();
        Position at = first.position();
        return switch (first.kind()) {
            case NUMBER -> new Syntax.Numeral(at, Double.parseDouble(first.text()), false);
            case QUOTED -> new Syntax.Quoted(at, first.text());
            case BACKTICKED -> backticked(first);
            case NAME -> token.is("(") ? new Syntax.Call(at, first.text(), arguments()) : word(first.text(), at);
            case SYMBOL, END -> group(at);
        };
    }

    private static Syntax backticked(Token name) {
        if (name.text().isBlank()) {
            throw name.position().error("the backticks hold no name.");
        }
        return new Syntax.Name(name.position(), name.text());
    }

    private static Syntax word(String word, Position at) {
        return switch (word) {
            case "TRUE" -> new Syntax.Numeral(at, 1, true);
            case "FALSE" -> new Syntax.Numeral(at, 0, true);
            case "NA" -> new Syntax.Numeral(at, Double.NaN, true);
            case "Inf" -> new Syntax.Numeral(at, Double.POSITIVE_INFINITY, false);
            case "." -> new Syntax.Dot(at);
            default -> new Syntax.Name(at, word);
        };
    }

    private Syntax group(Position opening) {
        Syntax inner = chain(0);
        close(opening, "an operator or )");
        return new Syntax.Group(opening, inner);
    }

    private List<Syntax.Argument> arguments() {
        Position opening = advance().position();
        List<Syntax.Argument> arguments = new ArrayList<>();
        boolean more = !token.is(")");
        while (more) {
            Syntax first = chain(0);
            if (first instanceof Syntax.Name name && token.is("=")) {
                advance();
                arguments.add(new Syntax.Argument(name.position(), name.name(), chain(0)));
            } else {
                arguments.add(new Syntax.Argument(first.position(), "", first));
            }
            more = token.is(",");
            if (more) {
                advance();
            }
        }
        close(opening, "an operator, a comma or )");
        return List.copyOf(arguments);
    }

    private void close(Position opening, String expected) {
        if (token.kind() == Kind.END) {
            throw opening.error("this bracket is never closed.");
        }
        expect(")", expected);
    }

    private void expect(String symbol, String expected) {
        if (!token.is(symbol)) {
            throw unexpected(expected);
        }
        advance();
    }

    private BadInputException unexpected(String expected) {
        String advice = "";
        if (token.is("=")) {
            advice = " To compare two values, write ==.";
        } else if (token.kind() == Kind.NAME && Set.of("and", "or").contains(Names.fold(token.text()))) {
            advice = " Write & for and, and | for or.";
        } else if (token.kind() == Kind.NAME) {
            advice = " A name with a space must be in backticks, as in `blood pressure`.";
        }
        return token.position().error("expected " + expected + ", but found " + found() + "." + advice);
    }

    private String found() {
        return token.kind() == Kind.END ? "the end" : Names.quote(token.text());
    }

    private Token advance() {
        Token taken = token;
        token = lexer.next();
        return taken;
    }
}
