package admm.internal.monitor;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.RunFolder;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Checkpointed;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches one node's part in a run, and keeps its report.
 *
 * <p>Events come on the coordinator's thread, and only update a {@link RunView}. Whatever takes time works on a {@link
 * Picture} of it, on the thread of a request, of the saver, or of the command once the run is over.
 */
public final class Monitor implements Consumer<RunEvent> {

    private final Logger log;
    private final RunView view;
    private final int maxRounds;
    private final Diagnosis diagnosis = new Diagnosis(this::warn);
    private final AtomicBoolean saveIsDue = new AtomicBoolean();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable RunFolder folder;
    private volatile @Nullable Map<?, ?> result;
    private boolean toldOfFailure;

    public Monitor(RunIdentity subject) {
        this(subject, LoggerFactory.getLogger("admm.run"));
    }

    public Monitor(RunIdentity subject, Logger log) {
        this.log = log;
        this.view = new RunView(subject);
        this.maxRounds = subject.maxRounds();
    }

    /** Names the folder for the report, and takes up the earlier rounds of a resumed run. Comes before any event. */
    public void begin(RunFolder runFolder) {
        folder = runFolder;
        if (!runFolder.isFresh()) {
            view.recall(
                    recalled(() -> StoredRun.curve(runFolder.path()), new Curve()),
                    recalled(() -> StoredRun.marks(runFolder.path()), List.of()));
        }
    }

    @Override
    public void accept(RunEvent event) {
        try {
            view.accept(event);
            diagnosis.accept(event);
            // After the last round's checkpoint the final report follows at once.
            if (event instanceof Checkpointed saved && saved.round() < maxRounds) {
                saveSoon();
            }
        } catch (RuntimeException bug) {
            log.debug("The monitor failed on an event, and the run goes on", bug);
        }
    }

    /** Writes the report, unless the job was refused or a resumed run never got going: those leave the folder as it was. */
    public void end(Finished finished, Optional<Json> document) {
        view.accept(finished);
        synchronized (this) {
            result = document.<Map<?, ?>>map(Json::fields).orElse(Map.of());
        }
        ended.countDown();
        Picture run = view.picture();
        RunFolder target = requireNonNull(folder);
        boolean refused = finished.ending().cause() == Ending.Cause.BAD_INPUT;
        if (run.started() || (!refused && (target.isFresh() || !run.subject().coordinates()))) {
            save(run);
        }
    }

    public RunProgress progress() {
        return RunProgress.of(view.picture());
    }

    public int round() {
        return view.round();
    }

    Picture picture() {
        return view.picture();
    }

    /** Whether the page has nothing more to learn. */
    boolean hasEnded() {
        return result != null;
    }

    /** Returns whether the run has ended. */
    boolean awaitEnd(Duration atMost) throws InterruptedException {
        return ended.await(atMost.toNanos(), TimeUnit.NANOSECONDS);
    }

    RunData data(Picture run, Json account) {
        RunFolder current = folder;
        return new RunData(
                current == null ? run.subject().job() : Report.nameOf(current.path()),
                account.fields(),
                Objects.requireNonNullElse(result, Map.of()),
                run.curve());
    }

    /** So that a run that is killed leaves a report, and its marks for whichever process goes on with it. */
    private void saveSoon() {
        if (saveIsDue.compareAndSet(false, true)) {
            Thread saver = new Thread(this::saveUnlessEnded, "admm-report");
            saver.setDaemon(true);
            saver.start();
        }
    }

    private synchronized void saveUnlessEnded() {
        try {
            long start = System.nanoTime();
            if (!hasEnded()) {
                save(view.picture());
            }
            // However often checkpoints come, saving takes no more than a hundredth of the time.
            long rest = 100 * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            CompletableFuture.delayedExecutor(rest, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> saveIsDue.set(false));
        } catch (RuntimeException bug) {
            log.debug("The report could not be made", bug);
        }
    }

    private synchronized void save(Picture run) {
        Path path = requireNonNull(folder).path();
        Json account = Account.of(run, true);
        try {
            Disk.write(path.resolve(Account.FILE), account.toLine());
            Disk.write(path.resolve(Report.FILE), Page.report(data(run, account).toJson()));
        } catch (IOException unwritable) {
            if (!toldOfFailure) {
                log.warn("{} `admm report` can make the report later.", unwritable.getMessage());
            }
            toldOfFailure = true;
        }
    }

    private void warn(Diagnosis.Finding finding) {
        view.accept(new Warning(finding.text()));
        log.atWarn().addKeyValue("agent", finding.agent()).log(Words.printable(finding.text()));
    }

    private <T> T recalled(Supplier<T> stored, T none) {
        try {
            return stored.get();
        } catch (BadInputException unreadable) {
            log.warn("The report will lack some of the run so far. {}", unreadable.getMessage());
            return none;
        }
    }
}
