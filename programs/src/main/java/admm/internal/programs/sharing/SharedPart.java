package admm.internal.programs.sharing;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Words;
import admm.internal.core.linalg.SparseMatrix;
import admm.internal.core.linalg.Vectors;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.prox.Magnitudes;
import admm.internal.programs.prox.WorkingProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an agent tells once it knows which of its variables are shared.
 *
 * @param logScales by shared variable, the logarithm of a scale that would bring its own coefficients near 1
 * @param entries by shared variable, on how many coefficients that rests
 * @param magnitudes under those scales
 */
public record SharedPart(
        List<String> names,
        double[] logScales,
        int[] entries,
        Magnitudes magnitudes,
        int variables,
        int rows,
        boolean maximises) {
    /** The scales hardly change after this many passes over the rows and the columns. */
    static final int PASSES = 30;

    public static SharedPart of(QuadraticProgram program, long[] sharedDigests) {
        Set<Long> wanted = Arrays.stream(sharedDigests).boxed().collect(Collectors.toSet());
        List<String> names = program.variables().names();
        int[] shared = IntStream.range(0, names.size())
                .filter(j -> wanted.contains(NameDigests.digest(names.get(j))))
                .toArray();
        if (shared.length == 0) {
            throw new BadInputException(
                    program.source() + ": this program shares no variable with another, so it is no part of the job.\n"
                            + "Variables are shared by name, exactly as written. Check the names and programs.shared, or leave the file out.");
        }
        if (shared.length > Limits.MAX_DENSE_DIMENSION) {
            throw new BadInputException(Words.format(
                    "%s: this program shares %,d variables, and the limit is %,d.\nIf some only have the same name by chance, list the others in programs.shared. Otherwise split it among more agents.",
                    program.source(), shared.length, Limits.MAX_DENSE_DIMENSION));
        }
        int[] entries = new int[names.size()];
        program.matrix().forEach((row, j, value) -> entries[j]++);
        double[] logScales = Vectors.select(logScales(program.matrix(), entries), shared);
        double[] scales = Arrays.stream(logScales).map(StrictMath::exp).toArray();
        return new SharedPart(
                Arrays.stream(shared).mapToObj(names::get).toList(),
                logScales,
                Arrays.stream(shared).map(j -> entries[j]).toArray(),
                Magnitudes.of(WorkingProgram.of(program, shared, scales)),
                names.size(),
                program.rows().size(),
                program.maximises());
    }

    /** Curtis and Reid's: log |a_ij| ≈ row_i + column_j in least squares, which no scaling of the file's rows disturbs. */
    private static double[] logScales(SparseMatrix matrix, int[] entries) {
        SparseMatrix logs = new SparseMatrix(
                matrix.columns(),
                matrix.rowStart(),
                matrix.indices(),
                Arrays.stream(matrix.values())
                        .map(value -> StrictMath.log(Math.abs(value)))
                        .toArray());
        double[] ofColumns = new double[matrix.columns()];
        for (int pass = 0; pass < PASSES; pass++) {
            double[] ofRows = new double[matrix.rows()];
            logs.forEach((i, j, log) ->
                    ofRows[i] += (log - ofColumns[j]) / (matrix.rowStart()[i + 1] - matrix.rowStart()[i]));
            Arrays.fill(ofColumns, 0);
            logs.forEach((i, j, log) -> ofColumns[j] += (log - ofRows[i]) / entries[j]);
        }
        return ofColumns;
    }
}
