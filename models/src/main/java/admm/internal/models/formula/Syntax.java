package admm.internal.models.formula;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A formula as it was written, before its parts have a meaning. */
sealed interface Syntax {
    Position position();

    /** Spaced as R prints it. Equal for two parts that differ only in spacing, quotes or the spelling of a number. */
    String text();

    /** Without the brackets around it. */
    default Syntax bare() {
        return this;
    }

    /** A number, or TRUE, FALSE or NA if it is {@code logical}. */
    record Numeral(Position position, double value, boolean logical) implements Syntax {
        @Override
        public String text() {
            if (logical) {
                return Double.isNaN(value) ? "NA" : value == 0 ? "FALSE" : "TRUE";
            }
            return Values.label(value);
        }
    }

    record Quoted(Position position, String value) implements Syntax {
        @Override
        public String text() {
            return "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'";
        }
    }

    record Name(Position position, String name) implements Syntax {
        @Override
        public String text() {
            return FormulaLexer.isPlainName(name)
                    ? name
                    : "`" + name.replace("\\", "\\\\").replace("`", "\\`") + "`";
        }
    }

    /** Stands for all other columns. */
    record Dot(Position position) implements Syntax {
        @Override
        public String text() {
            return ".";
        }
    }

    record Group(Position position, Syntax inner) implements Syntax {
        @Override
        public String text() {
            return "(" + inner.text() + ")";
        }

        @Override
        public Syntax bare() {
            return inner.bare();
        }
    }

    record Prefix(Position position, String operator, Syntax operand) implements Syntax {
        @Override
        public String text() {
            return operator + operand.text();
        }
    }

    /** Operands of one precedence, joined from the left. A long sum is thus a list, and no deep tree. */
    record Chain(Syntax first, List<Step> steps) implements Syntax {
        private static final Set<String> UNSPACED = Set.of("^", "/", ":", "%%", "%/%");

        @Override
        public Position position() {
            return first.position();
        }

        @Override
        public String text() {
            StringBuilder text = new StringBuilder(first.text());
            for (Step step : steps) {
                String space = UNSPACED.contains(step.operator()) ? "" : " ";
                text.append(space)
                        .append(step.operator())
                        .append(space)
                        .append(step.operand().text());
            }
            return text.toString();
        }
    }

    record Step(Position position, String operator, Syntax operand) {}

    record Call(Position position, String function, List<Argument> arguments) implements Syntax {
        @Override
        public String text() {
            return arguments.stream()
                    .map(each -> (each.name().isEmpty() ? "" : each.name() + " = ")
                            + each.value().text())
                    .collect(Collectors.joining(", ", function + "(", ")"));
        }
    }

    /** The name is empty for an argument that is given by its place. */
    record Argument(Position position, String name, Syntax value) {}
}
