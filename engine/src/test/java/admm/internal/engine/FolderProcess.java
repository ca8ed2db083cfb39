package admm.internal.engine;

import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.FolderEnd;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.SolutionFiles;
import admm.internal.job.Job;
import admm.internal.protocol.Ending;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** What {@code admm node} does with its run folder, for one life of a simulated node. */
final class FolderProcess {
    final Assignment assignment;
    final Store checkpoints;
    final FolderEnd end;
    final Consumer<RunEvent> observer;
    private final RunFolder folder;

    FolderProcess(Job job, Deployment deployment, LocalProblems locals, RunFolder folder) {
        this.folder = folder;
        boolean coordinates = deployment.own().coordinator();
        Recorder recorder = new Recorder(job, folder);
        assignment =
                Assignment.of(job, deployment, locals.withResults(SolutionFiles.in(folder.path())), job.solver(), null);
        checkpoints = RunFolder.checkpointsIn(folder.path());
        end = new FolderEnd(folder, recorder, coordinates, job.solver().maxRounds());
        observer = coordinates ? recorder : event -> {};
    }

    void exit(Ending ending) {
        try {
            end.finish(ending);
            folder.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
