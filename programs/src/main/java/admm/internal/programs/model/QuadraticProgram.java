package admm.internal.programs.model;

import admm.internal.core.Digests;
import admm.internal.core.linalg.SparseMatrix;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Minimise, or maximise, constant + linear'u + ½ u' quadratic u, with u and matrix · u within their ranges.
 *
 * @param source the file's name, for messages
 * @param quadratic symmetric, with both triangles stored
 */
public record QuadraticProgram(
        String source,
        boolean maximises,
        double constant,
        double[] linear,
        SparseMatrix quadratic,
        SparseMatrix matrix,
        Ranges variables,
        Ranges rows) {
    /** What the objective is multiplied by, so that it is minimised. */
    public double sense() {
        return maximises ? -1 : 1;
    }

    /** Changes with the program's numbers and names, and not with the file's format. */
    public String digest() {
        LongStream names = Stream.of(variables, rows)
                .flatMap(ranges -> ranges.names().stream())
                .mapToLong(String::hashCode);
        LongStream places = Stream.of(quadratic.rowStart(), quadratic.indices(), matrix.rowStart(), matrix.indices())
                .flatMapToInt(Arrays::stream)
                .asLongStream();
        LongStream numbers = Stream.of(
                        new double[] {sense(), constant},
                        linear,
                        quadratic.values(),
                        matrix.values(),
                        variables.lower(),
                        variables.upper(),
                        rows.lower(),
                        rows.upper())
                .flatMapToDouble(Arrays::stream)
                .mapToLong(Double::doubleToLongBits);
        return HexFormat.of()
                .toHexDigits(LongStream.concat(LongStream.concat(names, places), numbers)
                        .reduce(1, Digests::mixCell));
    }
}
