package admm.internal.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.cli.Invocation;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are R's, from glm, anova and sd on the clinics' pooled or single files. */
class StudyCommandsTest {
    private static final Path CLINICS = Invocation.EXAMPLES.resolve("clinics.conf");

    @TempDir
    Path folder;

    private Path run(Path job, String name, String... flags) {
        Path out = folder.resolve(name);
        Invocation.of(Stream.concat(Stream.of("run", job, "--out", out), Stream.of(flags))
                        .toArray())
                .exits(0);
        return out;
    }

    private Path job(String rows, String model) throws IOException {
        Files.writeString(folder.resolve("rows.csv"), rows.replace(' ', '\n'));
        return Files.writeString(
                folder.resolve("job.conf"), "data { file = rows.csv, split-by = site }\nmodel { " + model + " }");
    }

    private static StoredJson named(List<StoredJson> items, String key, String name) {
        return items.stream()
                .filter(item -> item.text(key).equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<StoredJson> bySite(Path run, String coefficient) {
        return named(RunFolder.result(run).object("by_site").objects("coefficients"), "name", coefficient)
                .objects("estimates");
    }

    @Test
    void tableOneIsMadeWithoutARound() {
        Path out = folder.resolve("table");
        assertThat(Invocation.of("describe", CLINICS, "--out", out).exits(0).out())
                .containsPattern("age, mean \\(SD\\) .* 59.4 \\(12.5\\)\n")
                .containsPattern("Events \\(readmitted = yes\\) .* 191 \\(25.3%\\)\n")
                .containsPattern("ward = surgical .* 0 \\(0.0%\\) +201 \\(26.6%\\)\n")
                .containsPattern("pressure, missing .* 15\n");
        StoredJson result = RunFolder.result(out);
        StoredJson age = named(result.object("description").objects("lines"), "title", "age, mean (SD)");
        assertThat(age.object("all").number("sd")).isCloseTo(12.54659067, within(1e-8));
        assertThat(age.objects("by_site").get(3).number("sd")).isCloseTo(11.92795133, within(1e-8));
        assertThat(result.text("status")).isEqualTo("described");
        assertThat(result.number("rounds")).isZero();
        assertThat(out.resolve("description.csv")).content().contains("\"ward\",\"surgical\",\"west\",0");

        Invocation.of("describe", Invocation.EXAMPLES.resolve("overlapping-clusters.conf"))
                .isRefusedWith("only for a job with data");
    }

    @Test
    void ratiosTheSitesOwnEstimatesAndTheTestAreRs() throws IOException {
        Path full = run(CLINICS, "full", "--by-site");
        StoredJson result = RunFolder.result(full);
        StoredJson smoker = named(result.objects("coefficients"), "name", "smoker=yes");
        assertThat(new double[] {smoker.number("ratio"), smoker.number("ratio_lower"), smoker.number("ratio_upper")})
                .containsExactly(new double[] {1.919419473, 1.309611446, 2.813178766}, within(1e-6));
        assertThat(result.objects("coefficients").get(0).has("ratio")).isFalse();
        assertThat(full.resolve("coefficients.csv")).content().containsPattern("smoker=yes\",.*,1.91941");

        assertThat(bySite(full, "smoker=yes").stream()
                        .flatMapToDouble(own -> DoubleStream.of(own.number("value"), own.number("std_error")))
                        .toArray())
                .containsExactly(
                        new double[] {
                            0.5553237851,
                            0.3900472172,
                            0.8784305418,
                            0.36567509,
                            0.8861569225,
                            0.4259547834,
                            0.1637708184,
                            0.461157841
                        },
                        within(1e-7));
        StoredJson spread = named(result.object("by_site").objects("coefficients"), "name", "smoker=yes");
        assertThat(spread.number("q")).isCloseTo(1.8677897783, within(1e-6));
        assertThat(spread.number("p_value")).isCloseTo(0.6002953692, within(1e-6));
        assertThat(spread.number("i_squared")).isZero();
        assertThat(bySite(full, "ward=surgical"))
                .extracting(own -> own.has("value"))
                .containsExactly(true, true, true, false);
        assertThat(Invocation.bitsIn(full)).isEqualTo(Invocation.bitsIn(run(CLINICS, "plain")));

        Path smaller = run(CLINICS, "smaller", "--set=model.features=[age,pressure,glucose,smoker]");
        assertThat(Invocation.of("compare", full, smaller).exits(0).out())
                .contains("740.53", "χ² = 29.114 on 2 degrees of freedom, p = 4.76e-07")
                .doesNotContain("nested");
    }

    @Test
    void aSiteWithoutTheReferenceLevelGivesNoContrastWithIt() throws IOException {
        Path job = job(
                "site,arm,x,y a,p,1,1 a,p,2,3 a,q,1,4 a,q,3,5 a,r,2,9 a,r,5,8 b,q,1,2 b,q,2,4 b,r,1,7 b,r,4,8 b,r,3,9 c,p,1,2 c,q,2,2",
                "loss = least-squares, target = y, site-effects = true");
        Path out = run(job, "run", "--by-site");
        assertThat(bySite(out, "arm=q")).extracting(own -> own.has("value")).containsExactly(true, false, false);
        assertThat(bySite(out, "x")).extracting(own -> own.has("value")).containsExactly(true, true, false);
        StoredJson table = RunFolder.result(out).object("by_site");
        assertThat(table.objects("coefficients"))
                .extracting(each -> each.text("name"))
                .containsExactly("arm=q", "arm=r", "x");
        assertThat(table.object("withheld").text("c")).contains("no more rows");

        Invocation.of("run", job, "--by-site", "--set=model.l2=1", "--out", folder.resolve("ridge"))
                .isRefusedWith("penalised");
    }

    @Test
    void aSiteWithoutAMiddleClassGivesTheSlopesOfItsOtherClasses() throws IOException {
        // At b, two classes and a 0/1 column make a 2 × 2 table, with the odds ratio (2 / 1) / (1 / 2).
        Path job = job(
                "site,x,y a,0,1 a,0,2 a,0,3 a,1,1 a,1,2 a,1,3 a,1,3 b,0,1 b,0,1 b,0,3 b,1,1 b,1,3 b,1,3",
                "loss = ordinal, target = y");
        StoredJson own = bySite(run(job, "run", "--by-site"), "x").get(1);
        assertThat(own.number("value")).isCloseTo(Math.log(4), within(1e-7));
        assertThat(own.number("std_error")).isCloseTo(Math.sqrt(3), within(1e-7));
    }

    @Test
    void aSiteWhoseCountsAreAllZeroSaysWhyItHasNoEstimates() throws IOException {
        Path job = job("site,x,y a,0,1 a,1,2 a,2,2 a,3,5 b,0,0 b,1,0 b,2,0 b,4,0", "loss = poisson, target = y");
        assertThat(warnings(run(job, "run", "--by-site"))).contains("from agent b: the model has no unique fit");
    }

    @Test
    void aTableOfFrequenciesIsOverdispersedOnlyIfItsCountsAre() throws IOException {
        // Poisson's frequencies for a mean of 1 and, under m, those of a far wider law. Three trials at ½ under b.
        Path job = job(
                "site,y,n,m,b a,0,37,70,10 a,1,37,5,30 b,2,18,5,30 b,3,8,30,10",
                "loss = poisson, formula = \"y ~ 1\", weight = n");
        assertThat(warnings(run(job, "even"))).doesNotContain("overdispersion");
        assertThat(warnings(run(
                        job,
                        "binomial",
                        "--set=model.weight=b",
                        "--set=model.loss=logistic",
                        "--set=model.formula=\"cbind(y, 3 - y) ~ 1\"")))
                .doesNotContain("overdispersion");
        assertThat(warnings(run(
                        job,
                        "ends",
                        "--set=model.weight=m",
                        "--set=model.loss=logistic",
                        "--set=model.formula=\"cbind(y, 3 - y) ~ 1\"")))
                .contains("vary 2.75 times", "Repeat each row");
    }

    private static String warnings(Path run) {
        return String.join("\n", RunFolder.result(run).list("warnings", String.class));
    }

    @Test
    void fitsWithOtherStrataOfEqualSizesAreNotCompared() throws IOException {
        Path job = job(
                "site,t,e,x,u,v a,1,1,2,0,0 a,2,1,1,0,1 a,4,1,3,1,0 a,7,1,0,1,1 b,1,1,1,0,0 b,3,1,4,0,1 b,4,1,2,1,0 b,9,1,5,1,1",
                "loss = cox, formula = \"Surv(t, e) ~ x + strata(u)\"");
        Path first = run(job, "u");
        Invocation.of("compare", first, run(job, "v", "--set=model.formula=\"Surv(t, e) ~ x + strata(v)\""))
                .isRefusedWith("strata differ");
        Invocation.of("compare", first, run(job, "w", "--set=model.formula=\"Surv(t, e) ~ x + strata(1 - u)\""))
                .exits(0);
    }

    @Test
    void fitsOfOtherRowsOrOutcomesAreNotCompared() throws IOException {
        Path job = job(
                "site,u,v,y,z a,NA,1,0,1 a,2,NA,0,1 a,3,5,1,0 a,4,2,0,1 b,1,3,1,1 b,5,4,0,0 b,2,1,1,1",
                "loss = logistic, target = y, features = [u]");
        Path first = run(job, "u");
        Invocation.of("compare", first, run(job, "v", "--set=model.features=[v]"))
                .isRefusedWith("agent a uses 3 in each, but not the same", "complete-on");
        Invocation.of("compare", first, run(job, "z", "--set=model.target=z", "--set=model.unidentified=skip"))
                .isRefusedWith("targets");
        Invocation.of("compare", first, run(job, "ridge", "--set=model.l2=1")).isRefusedWith("no likelihood");
        Invocation.of("compare", first, folder).isRefusedWith("result.json");
    }
}
