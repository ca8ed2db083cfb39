package admm.internal.cli.certs;

import admm.internal.cli.common.JobOptions;
import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.job.Job;
import admm.internal.transport.tls.Certificates;
import admm.internal.transport.tls.Pem;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Makes keys and certificates for mutual TLS. No file is ever overwritten.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public final class CertsCommand {
    private static final int MAX_DAYS = 36_500;
    private static final String DAYS = "How long it is valid. Default: ${DEFAULT-VALUE}.";

    @Spec
    CommandSpec command;

    @Command(description = "Makes a CA: ca.key, which stays with whoever signs, and ca.crt.")
    void ca(
            @Option(names = "--out", required = true, paramLabel = "DIR", description = "The CA's folder.") Path out,
            @Option(names = "--days", paramLabel = "N", defaultValue = "" + Authority.CA_DAYS, description = DAYS)
                    int days) {
        Authority authority = Authority.create(out, Instant.now(), life(days));
        say("Made a CA in " + out + ", valid until " + Certificates.expiry(authority.certificate()) + ". Keep "
                + Authority.KEY + " secret.");
    }

    @Command(description = "Makes a node's key, which never leaves it, and node.csr, the request to send to the CA.")
    void request(
            @Option(names = "--name", required = true, paramLabel = "NAME", description = "The node's name.")
                    String name,
            @Option(
                            names = "--host",
                            paramLabel = "HOST",
                            description =
                                    "The host in the node's address. May be repeated. Leave it out for a site or an analyst, who only dial out.")
                    @Nullable
                    List<String> hosts,
            @Option(names = "--out", required = true, paramLabel = "DIR", description = "The node's tls folder.")
                    Path out) {
        SigningRequest.create(out, name, hosts == null ? List.of() : hosts);
        say("Send " + out.resolve(SigningRequest.FILE)
                + " to the CA, and put the node.crt and ca.crt that come back beside it.");
    }

    @Command(description = "Signs a node's request. Writes node.crt and ca.crt, to be sent back.")
    void sign(
            @Parameters(paramLabel = "REQUEST", description = "The node's node.csr.") Path request,
            @Option(names = "--ca", required = true, paramLabel = "DIR", description = "The CA's folder.") Path ca,
            @Option(names = "--out", paramLabel = "DIR", description = "Default: the request's folder.") @Nullable
                    Path out,
            @Option(names = "--days", paramLabel = "N", defaultValue = "" + Authority.NODE_DAYS, description = DAYS)
                    int days) {
        Path folder = out == null ? request.resolveSibling("") : out;
        say(describe(folder, Authority.read(ca).sign(SigningRequest.read(request), folder, Instant.now(), life(days))));
    }

    @Command(description = "Makes a CA and fills the tls folder of every node of a job. It keeps what is there.")
    void all(
            @Mixin JobOptions options,
            @Option(
                            names = "--ca",
                            paramLabel = "DIR",
                            description = "The CA's folder. Default: certs/ca beside the job.")
                    @Nullable
                    Path ca,
            @Option(names = "--days", paramLabel = "N", defaultValue = "" + Authority.NODE_DAYS, description = DAYS)
                    int days) {
        Job job = options.read();
        Path authority = ca == null ? job.file().resolveSibling("certs").resolve("ca") : ca;
        Map<Path, X509Certificate> certificates = JobCertificates.make(job, authority, life(days));
        if (options.json()) {
            options.out()
                    .print(new Json()
                            .put("format", 1)
                            .put("ca", authority.toString())
                            .put(
                                    "folders",
                                    certificates.keySet().stream()
                                            .map(Path::toString)
                                            .toList()));
        } else {
            certificates.forEach((folder, certificate) -> say(describe(folder, certificate)));
        }
    }

    private static String describe(Path folder, X509Certificate certificate) {
        return folder.resolve(Pem.NODE_CERTIFICATE) + " is for " + Certificates.holder(certificate) + ", until "
                + Certificates.expiry(certificate) + ".";
    }

    private static Duration life(int days) {
        if (days < 1 || days > MAX_DAYS) {
            throw new BadInputException("--days is " + days + ", but must be from 1 to " + MAX_DAYS + ".");
        }
        return Duration.ofDays(days);
    }

    private void say(String line) {
        command.commandLine().getOut().println(Words.printable(line));
    }
}
