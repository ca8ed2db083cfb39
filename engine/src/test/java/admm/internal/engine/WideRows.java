package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/** Rows with many columns, of which the first few move the target, and a lasso's optimality conditions on them. */
record WideRows(double[][] x, double[] y) {
    /** Neighbouring columns are correlated, off centre, and of three scales. The target is drawn from the predictor. */
    static WideRows draw(int rows, int columns, ToDoubleBiFunction<Double, Random> target) {
        Random random = new Random(1);
        WideRows drawn = new WideRows(new double[rows][columns], new double[rows]);
        for (int i = 0; i < rows; i++) {
            double value = 0;
            double predictor = 0;
            for (int j = 0; j < columns; j++) {
                value = 0.5 * value + Math.sqrt(0.75) * random.nextGaussian();
                predictor += j < 12 && j % 3 == 0 ? (j % 2 == 0 ? 0.7 : -0.7) * value : 0;
                drawn.x[i][j] = Math.round((value + j % 2) * (0.8 + j % 3 * 0.2) * 1e4) / 1e4;
            }
            drawn.y[i] = target.applyAsDouble(predictor, random);
        }
        return drawn;
    }

    /** Gives the job's data section. */
    String writeCsv(Path folder) throws IOException {
        StringBuilder table = new StringBuilder("y");
        for (int j = 0; j < x[0].length; j++) {
            table.append(",x").append(j + 1);
        }
        for (int i = 0; i < y.length; i++) {
            table.append('\n').append(y[i]);
            for (double value : x[i]) {
                table.append(',').append(value);
            }
        }
        Files.writeString(folder.resolve("rows.csv"), table);
        return "data { file = rows.csv, agents = 4 }\nmodel.target = y\n";
    }

    String writeLibsvm(Path folder) throws IOException {
        StringBuilder table = new StringBuilder();
        for (int i = 0; i < y.length; i++) {
            table.append(y[i]);
            for (int j = 0; j < x[i].length; j++) {
                table.append(x[i][j] == 0 ? "" : " " + (j + 1) + ":" + x[i][j]);
            }
            table.append('\n');
        }
        Files.writeString(folder.resolve("rows.libsvm"), table);
        return "data { file = rows.libsvm, format = libsvm, agents = 4 }\n";
    }

    /** The losses' slope in the intercept and each coefficient, from a row's slope at its predictor and target. */
    double[] gradient(double[] solution, DoubleBinaryOperator slope) {
        double[] gradient = new double[solution.length];
        for (int i = 0; i < y.length; i++) {
            double predictor = solution[0];
            for (int j = 0; j < x[i].length; j++) {
                predictor += x[i][j] * solution[j + 1];
            }
            double ofRow = slope.applyAsDouble(predictor, y[i]);
            gradient[0] += ofRow;
            for (int j = 0; j < x[i].length; j++) {
                gradient[j + 1] += ofRow * x[i][j];
            }
        }
        return gradient;
    }

    /** No coefficient can move either way, within its lower bound, and lower the objective. A factor of 0 spares it. */
    void assertOptimal(
            double[] solution,
            DoubleBinaryOperator slope,
            IntToDoubleFunction factor,
            double l1,
            double l2,
            IntToDoubleFunction lower) {
        double[] gradient = gradient(solution, slope);
        double slack = 1e-4;
        assertThat(solution).hasSize(1 + x[0].length);
        assertThat(Math.abs(gradient[0])).isLessThan(slack);
        for (int k = 1; k < solution.length; k++) {
            double smooth = gradient[k] + l2 * factor.applyAsDouble(k) * solution[k];
            double weight = l1 * factor.applyAsDouble(k);
            assertThat(solution[k]).isGreaterThanOrEqualTo(lower.applyAsDouble(k));
            assertThat(smooth + (solution[k] < 0 ? -weight : weight))
                    .as("x%d up", k)
                    .isGreaterThan(-slack);
            if (solution[k] > lower.applyAsDouble(k)) {
                assertThat(smooth + (solution[k] > 0 ? weight : -weight))
                        .as("x%d down", k)
                        .isLessThan(slack);
            }
        }
    }

    void assertOptimal(double[] solution, DoubleBinaryOperator slope, double l1) {
        assertOptimal(solution, slope, k -> 1, l1, 0, k -> Double.NEGATIVE_INFINITY);
    }
}
