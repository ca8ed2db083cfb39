package admm.internal.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Runs many commands in one JVM for a program, such as Python, that talks to it in JSON lines.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PipeCommand implements Callable<Integer> {
    static final String NAME = "pipe";

    @Spec
    CommandSpec command;

    @Override
    public Integer call() throws IOException, InterruptedException {
        // What a plugin prints must not come between the messages.
        System.setOut(System.err);
        Logs.silenceConsole();
        return new PipeServer(command.commandLine().getOut())
                .serve(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
    }
}
