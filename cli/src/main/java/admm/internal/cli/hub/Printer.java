package admm.internal.cli.hub;

import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import java.io.PrintWriter;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command prints, and whether as JSON. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class Printer {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--json", description = "Prints one JSON document on standard output.")
    boolean json;

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void print(Json document, String text) {
        out().print(json ? document : printable(text) + "\n");
    }

    /** Much of it comes from other machines. */
    static String printable(String text) {
        return text.lines().map(Words::printable).collect(Collectors.joining("\n"));
    }
}
