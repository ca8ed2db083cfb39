package admm.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Generates the synthetic data of config/examples. Run its main method from the project's root to write it again. */
final class ExampleData {
    static final List<String> CLINICS = List.of("north", "south", "east", "west");

    private ExampleData() {}

    public static void main(String[] arguments) throws IOException {
        for (String clinic : CLINICS) {
            Files.writeString(Path.of("config/examples/synthetic", clinic + ".csv"), table(clinic));
        }
    }

    /** The clinics differ in size and age, a few values are missing, and the last clinic has no surgical ward. */
    static String table(String clinic) {
        int index = CLINICS.indexOf(clinic);
        Random random = new Random(1000 + 7919L * index);
        StringBuilder table = new StringBuilder("age,pressure,glucose,smoker,ward,readmitted\n");
        for (int row = 0; row < 260 - 45 * index; row++) {
            long age = Math.round(55 + 4 * index + 11 * random.nextGaussian());
            long pressure = Math.round(100 + 0.5 * age + 15 * random.nextGaussian());
            double glucose = Math.round(55 + 10 * random.nextGaussian()) / 10.0;
            boolean smoker = random.nextDouble() < 0.3;
            int ward = random.nextInt(index == 3 ? 2 : 3);
            double odds = StrictMath.exp(
                    -7 + 0.045 * age + 0.012 * pressure + 0.3 * glucose + (smoker ? 0.8 : 0) - 0.5 * ward);
            table.append(String.join(
                            ",",
                            String.valueOf(age),
                            random.nextDouble() < 0.02 ? "NA" : String.valueOf(pressure),
                            String.valueOf(glucose),
                            smoker ? "yes" : "no",
                            List.of("cardiac", "general", "surgical").get(ward),
                            random.nextDouble() < odds / (1 + odds) ? "yes" : "no"))
                    .append('\n');
        }
        return table.toString();
    }
}
