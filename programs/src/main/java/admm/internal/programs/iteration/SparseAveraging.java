package admm.internal.programs.iteration;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.linalg.SparseLdl;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The head's step (Σ S' G S)⁻¹ Σ S' v for members that each hold some of the cluster's variables, which S picks out. */
public final class SparseAveraging {
    /** A factor takes about ten seconds at this many multiplications. */
    private static final double MAX_WORK = 2e10;

    private final List<int[]> places;
    private final int size;
    private final int entries;
    private final SparseLdl sum;

    /** By member, the places of its variables among the cluster's. */
    public SparseAveraging(List<int[]> places) {
        this.places = places;
        this.size = places.stream().flatMapToInt(Arrays::stream).max().orElse(-1) + 1;
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        for (int[] own : places) {
            for (int i = 0; i < own.length; i++) {
                for (int j = 0; j <= i; j++) {
                    rows.add(own[i]);
                    columns.add(own[j]);
                }
            }
        }
        int[] atRow = rows.build().toArray();
        this.entries = atRow.length;
        this.sum = SparseLdl.ofPattern(size, atRow, columns.build().toArray(), MAX_WORK)
                .orElseThrow(() -> new BadInputException(Words.format(
                        "The shared variables are too many for one head: its step would take over %.0e multiplications. Set network.type = peers.",
                        MAX_WORK)));
    }

    /** From each member's v, followed by its packed G, to its part of the step. */
    public List<double[]> apply(List<double[]> contributions) {
        double[] values = new double[entries];
        int at = 0;
        for (int member = 0; member < places.size(); member++) {
            int own = places.get(member).length;
            double[] contribution = contributions.get(member);
            double[] packed = Symmetric.unpack(own, Arrays.copyOfRange(contribution, own, contribution.length))
                    .dense()
                    .packed();
            System.arraycopy(packed, 0, values, at, packed.length);
            at += packed.length;
        }
        sum.factor(values, size);
        return again(contributions);
    }

    /** The same under the last penalties. */
    public List<double[]> again(List<double[]> contributions) {
        double[] step = new double[size];
        for (int member = 0; member < places.size(); member++) {
            Vectors.addAt(step, places.get(member), contributions.get(member));
        }
        sum.solveInPlace(step);
        return places.stream().map(own -> Vectors.select(step, own)).toList();
    }
}
