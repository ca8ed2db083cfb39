package admm.internal.protocol.problem;

import admm.internal.programs.model.ProgramSolution;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.prox.Feasibility;
import admm.internal.programs.sharing.NameDigests;
import admm.internal.programs.sharing.SharedPart;
import java.io.IOException;
import java.util.List;

/**
 * An agent's program.
 *
 * @param patterns the job's, of the names that may be shared
 * @param results takes its part of the solution, with the run's status, on its own node
 */
public record LocalProgram(QuadraticProgram program, List<String> patterns, Results results) implements LocalProblem {
    public interface Results {
        Results DISCARDED = (status, solution) -> {};

        void accept(String status, ProgramSolution solution) throws IOException;
    }

    public LocalProgram withResults(Results other) {
        return new LocalProgram(program, patterns, other);
    }

    @Override
    public Profile profile() {
        return new Profile.OfProgram(NameDigests.of(program, patterns));
    }

    @Override
    public Profile answer(Inquiry inquiry) {
        return new Profile.OfSharedPart(
                NameDigests.of(program, patterns), SharedPart.of(program, ((Inquiry.SharedNames) inquiry).digests()));
    }

    @Override
    public String digest() {
        return program.digest();
    }

    @Override
    public void check() {
        Feasibility.require(program);
    }
}
