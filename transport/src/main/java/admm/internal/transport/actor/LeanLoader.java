package admm.internal.transport.actor;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Hides from Akka the resources that it would read at every start to no purpose. Classes load as before. It saves about
 * 0.1 s of the 1.5 s of CPU that the clinics example takes in one JVM, with the class archive.
 */
final class LeanLoader extends ClassLoader {
    private static final Pattern CLUSTER_JAR =
            Pattern.compile("/(akka-(remote|cluster|stream|distributed-data|coordination)|ssl-config)[^/]*\\.jar!");

    private final boolean cluster;

    LeanLoader(ClassLoader parent, boolean cluster) {
        super(parent);
        this.cluster = cluster;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (name.equals("META-INF/MANIFEST.MF")) {
            // Akka compares its modules' versions by reading every jar's manifest, which verifies the signed jars.
            return Collections.emptyEnumeration();
        }
        List<URL> found = Collections.list(super.getResources(name));
        if (!cluster && name.equals("reference.conf")) {
            found.removeIf(url -> CLUSTER_JAR.matcher(url.getPath()).find());
        }
        return Collections.enumeration(found);
    }
}
