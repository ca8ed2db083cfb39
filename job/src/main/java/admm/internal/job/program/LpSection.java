package admm.internal.job.program;

import admm.internal.job.program.LpTokens.Kind;
import admm.internal.job.program.LpTokens.Token;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sections that follow the objective in an LP file. */
enum LpSection {
    CONSTRAINTS(""),
    BOUNDS(""),
    END(""),
    INTEGERS("integer variables"),
    SEMI_CONTINUOUS("semi-continuous variables"),
    SOS("special ordered sets (SOS)"),
    GENERAL_CONSTRAINTS("general constraints"),
    CUTS("the lazy constraints or cuts of an integer program"),
    PIECEWISE("piecewise-linear terms");

    /** A section's heading, and how many tokens it has. */
    record Heading(LpSection section, int tokens) {}

    /** What the section lists, if admm cannot solve that; otherwise empty. */
    final String unsupported;

    LpSection(String unsupported) {
        this.unsupported = unsupported;
    }

    /** The heading that comes next, if one does. A row or variable may have such a name too, as gen often does. */
    static @Nullable Heading next(LpTokens tokens) {
        Token first = tokens.peek(0);
        if (first.kind() != Kind.NAME || !first.startsLine()) {
            return null;
        }
        Token second = tokens.peek(1);
        Heading heading = switch (first.text().toLowerCase(Locale.ROOT)) {
            case "subject" -> second.is("to") ? new Heading(CONSTRAINTS, 2) : null;
            case "such" -> second.is("that") ? new Heading(CONSTRAINTS, 2) : null;
            case "st", "s.t.", "st." -> new Heading(CONSTRAINTS, 1);
            case "bounds", "bound" -> new Heading(BOUNDS, 1);
            case "end" -> new Heading(END, 1);
            case "general" -> second.is("constraints") ? new Heading(GENERAL_CONSTRAINTS, 2) : new Heading(INTEGERS, 1);
            case "generals", "gen", "integer", "integers", "binary", "binaries", "bin" -> new Heading(INTEGERS, 1);
            case "semi", "semis", "semicontinuous" ->
                new Heading(
                        SEMI_CONTINUOUS,
                        second.kind() == Kind.MINUS && tokens.peek(2).is("continuous") ? 3 : 1);
            case "sos" -> new Heading(SOS, 1);
            case "lazy" -> second.is("constraints") ? new Heading(CUTS, 2) : null;
            case "user" -> second.is("cuts") ? new Heading(CUTS, 2) : null;
            case "pwl", "pwlobj" -> new Heading(PIECEWISE, 1);
            default -> null;
        };
        boolean usedAsName = !second.startsLine()
                && (second.isComparison() || second.isSign() || second.kind() == Kind.COLON || second.is("free"));
        return heading != null && heading.tokens() == 1 && usedAsName ? null : heading;
    }
}
