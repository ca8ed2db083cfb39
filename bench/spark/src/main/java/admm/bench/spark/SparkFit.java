package admm.bench.spark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.feature.LabeledPoint;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Fits the logistic model with l2 = 1 to a CSV whose last column is the target. The rows are cached first. Each line of
 * input is a number of iterations, and is answered with the time and the solution of a fit that takes as many.
 */
public final class SparkFit {
    private SparkFit() {}

    public static void main(String[] arguments) throws IOException {
        SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.log.level", "WARN")
                .getOrCreate();
        Dataset<Row> rows = spark.createDataFrame(
                        spark.read()
                                .textFile(arguments[0])
                                .javaRDD()
                                .filter(line -> !line.startsWith("x"))
                                .map(SparkFit::parse)
                                .coalesce(2)
                                .rdd(),
                        LabeledPoint.class)
                .cache();
        // Spark's loss is a mean over the rows, where admm's is a sum.
        double penalty = 1.0 / rows.count();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            long start = System.nanoTime();
            LogisticRegressionModel model = new LogisticRegression()
                    .setRegParam(penalty)
                    .setStandardization(false)
                    .setTol(0)
                    .setMaxIter(Integer.parseInt(line))
                    .fit(rows);
            double seconds = (System.nanoTime() - start) / 1e9;
            double[] solution = DoubleStream.concat(
                            DoubleStream.of(model.intercept()),
                            Arrays.stream(model.coefficients().toArray()))
                    .toArray();
            System.out.printf("{\"seconds\": %s, \"solution\": %s}%n", seconds, Arrays.toString(solution));
        }
        spark.stop();
    }

    private static LabeledPoint parse(String line) {
        double[] cells =
                Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
        return new LabeledPoint(cells[cells.length - 1], Vectors.dense(Arrays.copyOf(cells, cells.length - 1)));
    }
}
