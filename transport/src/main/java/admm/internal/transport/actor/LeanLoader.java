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
            Pattern.compile("/akka-(remote|cluster|distributed-data|coordination)[^/]*\\.jar!");
    private static final Pattern STREAMS_JAR = Pattern.compile("/(akka-stream|ssl-config)[^/]*\\.jar!");

    /** What a system uses of Akka. Each needs those before it. */
    enum Use {
        ACTORS,
        STREAMS,
        CLUSTER
    }

    private final Use use;

    LeanLoader(ClassLoader parent, Use use) {
        super(parent);
        this.use = use;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (name.equals("META-INF/MANIFEST.MF")) {
            // Akka compares its modules' versions by reading every jar's manifest, which verifies the signed jars.
            return Collections.emptyEnumeration();
        }
        List<URL> found = Collections.list(super.getResources(name));
        if (use != Use.CLUSTER && name.equals("reference.conf")) {
            found.removeIf(url -> CLUSTER_JAR.matcher(url.getPath()).find()
                    || (use == Use.ACTORS && STREAMS_JAR.matcher(url.getPath()).find()));
        }
        return Collections.enumeration(found);
    }
}
