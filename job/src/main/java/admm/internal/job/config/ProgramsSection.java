package admm.internal.job.config;

import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.core.iteration.Averaging;
import admm.internal.core.network.Topology;
import admm.internal.job.ProblemSpec;
import admm.internal.job.ProgramFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Reads which files hold the agents' programs, and refuses the settings that do not apply to them. */
final class ProgramsSection {
    private ProgramsSection() {}

    static ProblemSpec.Programs read(Setting programs, Digest digest) {
        programs.allowing(JobKeys.PROGRAMS);
        Setting given = programs.require("files", "[\"north.lp\", \"south.mps\"]");
        List<Setting> entries = given.items();
        if (entries.size() < 2 || entries.size() > Limits.MAX_AGENTS) {
            throw given.mustBe("a list with a file for each of 2 to " + Limits.MAX_AGENTS + " agents");
        }
        Set<String> folded = new HashSet<>();
        List<ProgramFile> files = new ArrayList<>();
        for (Setting entry : entries) {
            ProgramFile file = file(entry);
            // Each agent's solution is a file of its name, and some file systems ignore case.
            if (!folded.add(file.name().toLowerCase(Locale.ROOT))) {
                throw entry.error("two agents would be named " + Names.quote(file.name())
                        + ". Give each its own name, as in { name = north, path = \"north/area.lp\" }.");
            }
            files.add(file);
        }
        List<String> shared =
                programs.find("shared").map(Setting::distinctNames).orElse(List.of());
        if (programs.has("shared") && shared.isEmpty()) {
            throw programs.child("shared")
                    .mustBe(
                            "one or more names, such as [\"angle_*\"]. Without it, every name that two files use is shared");
        }
        ProblemSpec.Programs problem = new ProblemSpec.Programs(List.copyOf(files), shared);
        digest.add("programs").add(problem.agentNames()).add(new TreeSet<>(shared));
        return problem;
    }

    private static ProgramFile file(Setting entry) {
        Setting given = entry.isObject() ? entry.allowing(JobKeys.PROGRAM_FILE).require("path", "\"north.lp\"") : entry;
        Path path = Path.of(given.name());
        String name =
                entry.isObject() && entry.has("name") ? entry.child("name").name() : DataSection.stem(path);
        if (name.chars().anyMatch(letter -> letter == '/' || letter == '\\' || Character.isISOControl(letter))) {
            throw entry.error("the agent's name " + Names.quote(name)
                    + " cannot name the file of its solution. Give a name without slashes or control characters.");
        }
        return new ProgramFile(name, path);
    }

    /** Which members of a cluster average follows from the network. */
    static Averaging averaging(Setting network, Topology topology) {
        boolean peers = topology instanceof Topology.Peers;
        Averaging averaging = peers ? Averaging.GOSSIP : Averaging.HEAD;
        if (network.has("averaging") && NetworkSection.averaging(network) != averaging) {
            throw network.child("averaging")
                    .error("network.averaging does not apply to programs. Leave it out, and choose network.type ="
                            + " centralized for one head, or peers for none.");
        }
        return averaging;
    }

    /** Comes before the network is read, so that nobody mends a network that programs cannot use. */
    static void refuseOtherSettings(Setting job) {
        job.forbid(
                "cannot stand beside programs: a job has programs, or costs, or data with model",
                "costs",
                "data",
                "model");
        Setting network = job.section("network");
        String reason = "does not apply to programs, whose shared variables decide which agents meet."
                + " Use network.type = centralized or peers";
        network.forbid(reason, "clusters", "file", "clustering");
        if (network.has("type")
                && !network.child("type").is("centralized")
                && !network.child("type").is("peers")) {
            throw network.child("type")
                    .mustBe("centralized or peers. Among programs, the shared variables decide which agents meet");
        }
        Setting solver = job.section("solver");
        for (String key : List.of("metric", "pooled-share")) {
            if (solver.findUnlessAuto(key).isPresent()) {
                solver.forbid(
                        "does not apply to programs, as each agent measures its own curvature. Leave it out", key);
            }
        }
        solver.forbid("does not apply to programs. Use --warm-start to go on from an earlier solution", "start-point");
        if (solver.findUnlessAuto("stop").isPresent()) {
            solver.forbid(
                    "does not apply to programs, which stop on their residuals and their duality gap. Leave it out",
                    "stop");
        }
        if (solver.has("start") && solver.child("start").is("random")) {
            throw solver.child("start")
                    .error("solver.start = random does not apply to programs, as each agent starts inside its own"
                            + " constraints. Leave it out.");
        }
        if (network.has("type") && network.child("type").is("peers")) {
            Setting nodes = job.section("nodes");
            for (String name : nodes.names()) {
                nodes.child(name)
                        .forbid("does not apply to network.type = peers, which has no heads. Leave it out", "heads");
            }
        }
    }
}
