package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.engine.cost.Faults;
import admm.internal.engine.cost.FileDigest;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cost providers that one node has, by their type. */
final class Providers {
    private static final List<String> BUILT_IN = List.of("exponential", "quadratic");

    private final SortedMap<String, CostProvider> byType = new TreeMap<>();
    private final Map<Class<?>, String> digests = new HashMap<>();
    private final List<Path> jars;

    Providers(List<CostProvider> providers, List<Path> jars) {
        this.jars = jars;
        for (CostProvider provider : providers) {
            String type = provider.type();
            if (type == null || type.isBlank() || BUILT_IN.contains(type)) {
                throw new BadInputException(describe(provider) + " calls its type " + Names.quote(String.valueOf(type))
                        + ", which is empty or built in. Give it another name.");
            }
            CostProvider rival = byType.put(type, provider);
            if (rival != null) {
                throw new BadInputException("Two providers make costs of type " + Names.quote(type) + ":\n  "
                        + describe(rival) + "\n  " + describe(provider) + "\nLeave one out, or rename its type.");
            }
        }
    }

    static Providers onClassPath() {
        ClassLoader host = Thread.currentThread().getContextClassLoader();
        return load(host == null ? CostProvider.class.getClassLoader() : host, List.of());
    }

    /** The jars share one class loader, so that a plugin's libraries can be among them. It lives as long as the costs. */
    static Providers in(List<Path> given) {
        List<Path> jars = given.stream().map(Providers::requireJar).distinct().toList();
        try {
            URL[] urls = new URL[jars.size()];
            for (int jar = 0; jar < urls.length; jar++) {
                urls[jar] = jars.get(jar).toUri().toURL();
            }
            URLClassLoader loader = new URLClassLoader(urls, CostProvider.class.getClassLoader());
            Providers found = load(loader, jars);
            for (CostProvider provider : found.byType.values()) {
                // The loader would silently take the first of two versions.
                String name = provider.getClass().getName();
                if (Collections.list(loader.findResources(name.replace('.', '/') + ".class"))
                                .size()
                        > 1) {
                    throw new BadInputException("The provider " + name + " is in more than one of " + found.jarNames()
                            + ". Give only one version of it.");
                }
            }
            return found;
        } catch (IOException unreadable) {
            throw new BadInputException("A --plugin jar cannot be read: " + unreadable.getMessage(), unreadable);
        }
    }

    CostProvider named(String type, String place) {
        CostProvider provider = byType.get(type);
        if (provider != null) {
            return provider;
        }
        if (type.equals(ProcessCost.TYPE)) {
            throw new BadInputException(
                    place
                            + ": another program holds a cost of type process, and a job never starts one by itself.\nName it on the command line, as in --cost-process 'python costs.py'.");
        }
        List<String> types = Stream.concat(BUILT_IN.stream(), byType.keySet().stream())
                .sorted()
                .toList();
        throw new BadInputException(place + ": there is no cost of type " + Names.quote(type) + "."
                + Names.suggestion(type, types) + "\nThe types are " + Names.list(types) + ". "
                + (jars.isEmpty() || !byType.isEmpty()
                        ? "Others come from --plugin JAR."
                        : "No provider is listed in META-INF/services/admm.api.CostProvider of " + jarNames() + "."));
    }

    /** Changes with the jars' content, and not with their names or order. */
    String digestOf(CostProvider provider) {
        return digests.computeIfAbsent(
                provider.getClass(),
                type -> Stream.concat(jars.stream(), homeOf(type).stream())
                        .distinct()
                        .filter(Files::isRegularFile)
                        .map(FileDigest::of)
                        .sorted()
                        .collect(Collectors.joining(",", type.getName(), "")));
    }

    private static Providers load(ClassLoader loader, List<Path> jars) {
        try {
            List<CostProvider> providers = new ArrayList<>();
            ServiceLoader.load(CostProvider.class, loader).forEach(providers::add);
            return new Providers(providers, jars);
        } catch (BadInputException explained) {
            throw explained;
        } catch (ServiceConfigurationError | LinkageError | RuntimeException broken) {
            throw new BadInputException("A cost provider cannot be loaded: " + Faults.describe(broken), broken);
        }
    }

    private static Path requireJar(Path path) {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException("--plugin " + path + ": there is no such file. Give the path of a built jar.");
        }
        try (JarFile unused = new JarFile(path.toFile())) {
            return path.toRealPath();
        } catch (IOException unreadable) {
            throw new BadInputException(
                    "--plugin " + path + " cannot be read as a jar: " + unreadable.getMessage(), unreadable);
        }
    }

    private String jarNames() {
        return jars.stream().map(Path::toString).collect(Collectors.joining(", "));
    }

    private static String describe(CostProvider provider) {
        return provider.getClass().getName()
                + homeOf(provider.getClass()).map(home -> " in " + home).orElse("");
    }

    private static Optional<Path> homeOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        try {
            return location != null && location.getProtocol().equals("file")
                    ? Optional.of(Path.of(location.toURI()))
                    : Optional.empty();
        } catch (URISyntaxException notAPath) {
            return Optional.empty();
        }
    }
}
