package admm.internal.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The arrows of docs/architecture.md. Each rule is also tried on a class that breaks it. */
class ArchitectureTest {
    private static final String INTERNAL = "admm.internal.";
    private static final String AKKA = "akka..";

    /** A class in {@code offender}, a package under admm.internal, breaks the rule with a field of type {@code used}. */
    private record Rule(String name, ArchRule check, String offender, String used) {}

    private static final List<Rule> RULES = List.of(
            uses("core", "", "models"),
            uses("models", "core", "job"),
            uses("programs", "core", "models"),
            uses("job", "core programs models", "protocol"),
            uses("protocol", "core programs models", "transport"),
            uses("transport", "core protocol", "job"),
            uses("agent", "core programs protocol", "head"),
            uses("head", "core programs protocol", "coordinator"),
            uses("coordinator", "core programs protocol", "models"),
            uses("engine", "core programs models job protocol transport agent head coordinator", "monitor"),
            uses("monitor", "core programs models job protocol engine", "hub"),
            uses("hub", "core programs models job protocol transport coordinator engine monitor", "cli"),
            uses("cli", "core programs models job protocol transport coordinator engine monitor hub", "agent"),
            forbid("core does no I/O", in("core"), inputOrOutput(), "core", "java.nio.file.Files"),
            forbid(
                    "only transport and engine.node use Akka",
                    not(in("transport engine.node")),
                    resideInAPackage(AKKA),
                    "protocol",
                    "akka.actor.ActorRef"),
            forbid(
                    "only transport uses remoting",
                    not(in("transport")),
                    resideInAnyPackage("akka.remote..", "akka.cluster.."),
                    "engine.node",
                    "akka.cluster.Cluster"),
            forbid(
                    "only cli uses Logback",
                    not(in("cli")),
                    resideInAPackage("ch.qos.logback.."),
                    "engine",
                    "ch.qos.logback.classic.Level"),
            forbid(
                    "only engine.node and engine.run use the coordinator",
                    not(in("coordinator engine.node engine.run hub cli")),
                    in("coordinator"),
                    "engine.records",
                    sampleIn("coordinator")),
            forbid(
                    "hub and cli use only the coordinator's log",
                    in("hub cli"),
                    in("coordinator").and(not(in("coordinator.log"))),
                    "cli",
                    sampleIn("coordinator")),
            // The offender in job uses protocol, so this one closes a cycle.
            new Rule(
                    "packages form no cycle",
                    slices().matching("admm.(**)").should().beFreeOfCycles(),
                    "protocol",
                    sampleIn("job")));

    private static JavaClasses product;
    private static JavaClasses offenders;

    /** Goes by the sources, so that neither a test nor a class left by an earlier build counts. */
    @BeforeAll
    static void importProduct() throws IOException {
        Set<String> sources = new HashSet<>();
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            for (Path root : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(root)) {
                    files.forEach(file ->
                            sources.add(root.toUri().relativize(file.toUri()).toString()));
                }
            }
        }
        product = new ClassFileImporter()
                .withImportOption(location -> sources.contains(
                        location.asURI().toString().replaceFirst(".*/(admm/[^$]*).*\\.class", "$1.java")))
                .importPackages("admm");
        assertThat(product.stream().map(JavaClass::getName)).contains(Main.class.getName(), "admm.api.Problem");
    }

    /** One class for each package that a rule names. Its fields are the offences. */
    @BeforeAll
    static void compileOffenders(@TempDir Path folder) throws IOException {
        Map<String, String> fields = new TreeMap<>();
        for (Rule rule : RULES) {
            fields.merge(rule.offender(), rule.used() + " field" + RULES.indexOf(rule) + ";", String::concat);
        }
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        for (Map.Entry<String, String> entry : fields.entrySet()) {
            Path source = Files.createDirectory(folder.resolve(entry.getKey())).resolve("Sample.java");
            Files.writeString(
                    source,
                    "package %s%s; public class Sample { %s }".formatted(INTERNAL, entry.getKey(), entry.getValue()));
            arguments.add(source.toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        offenders = new ClassFileImporter().importPath(folder);
    }

    static Stream<Arguments> rules() {
        return RULES.stream().map(rule -> argumentSet(rule.name(), rule));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void holds(Rule rule) {
        rule.check().check(product);
    }

    @ParameterizedTest
    @MethodSource("rules")
    void canFail(Rule rule) {
        assertThatThrownBy(() -> rule.check().check(offenders))
                .hasMessageContaining(sampleIn(rule.offender()) + ".field" + RULES.indexOf(rule) + ">");
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(namesUsedTwice(product)).isEmpty();
        assertThat(namesUsedTwice(offenders)).containsExactly("Sample");
    }

    private static List<String> namesUsedTwice(JavaClasses classes) {
        Set<String> seen = new HashSet<>();
        return classes.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !seen.add(name) && !name.equals("package-info"))
                .distinct()
                .toList();
    }

    private static Rule uses(String module, String allowed, String forbidden) {
        return forbid(
                module + " uses no modules but [" + allowed + "]",
                in(module),
                resideInAPackage(INTERNAL + ".").and(not(in(module + " " + allowed))),
                module,
                sampleIn(forbidden));
    }

    private static Rule forbid(
            String name,
            DescribedPredicate<JavaClass> users,
            DescribedPredicate<JavaClass> targets,
            String offender,
            String used) {
        return new Rule(name, noClasses().that(users).should().dependOnClassesThat(targets), offender, used);
    }

    /** A path, an exception or a stream that another has opened may be named. */
    private static DescribedPredicate<JavaClass> inputOrOutput() {
        return resideInAnyPackage("java.io..", "java.nio.file..", "java.nio.channels..", "java.net..", "org.slf4j..")
                .and(not(simpleNameEndingWith("Exception")))
                .and(not(belongToAnyOf(Path.class, InputStream.class, Serializable.class)));
    }

    /** The given packages under admm.internal, and all below them. */
    private static DescribedPredicate<JavaClass> in(String packages) {
        return resideInAnyPackage(Arrays.stream(packages.split(" "))
                .map(name -> INTERNAL + name + "..")
                .toArray(String[]::new));
    }

    private static String sampleIn(String name) {
        return INTERNAL + name + ".Sample";
    }
}
