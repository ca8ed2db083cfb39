package admm.internal.engine.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Real files, on a disk that numbers each change to them and can fail at any one. */
public final class SimulatedDisk {
    public enum Fault {
        /** The process dies before the step. */
        KILL,
        /** The same, and what was not synced is lost from the files, though their names stay. */
        POWER_CUT,
        /** The step fails, if it needs room. */
        ONE_FAILURE,
        /** So does every later one. */
        FULL
    }

    /** Ends the simulated process. Whatever that still tries on its way out throws it again. */
    public static final class Death extends Error {}

    /** Each change so far, such as "rename run.json". */
    public final List<String> steps = new ArrayList<>();

    final List<FileChannel> channels = new ArrayList<>();

    /** For each file with unsynced content, the length before that. */
    final Map<Path, Long> syncedLengths = new HashMap<>();

    private final FileSystem files = new SimulatedFiles(this).system;
    private Fault fault;
    private int faultStep = -1;
    private boolean dead;
    private boolean full;

    public void failAt(int step, Fault kind) {
        faultStep = step;
        fault = kind;
    }

    public void makeRoom() {
        full = false;
    }

    /** For the next process. */
    public void restart() {
        for (FileChannel channel : channels) {
            try {
                channel.close();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        channels.clear();
        dead = false;
    }

    /** The same file, reached through this disk. */
    public Path path(Path real) {
        return (Path) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Path.class}, new View(real));
    }

    static Path real(Path path) {
        return Proxy.isProxyClass(path.getClass()) ? ((View) Proxy.getInvocationHandler(path)).real : path;
    }

    void step(String action, Path file, boolean needsRoom) throws IOException {
        if (dead) {
            throw new Death();
        }
        boolean struck = steps.size() == faultStep;
        steps.add(action + " " + file.getFileName());
        if (struck && (fault == Fault.KILL || fault == Fault.POWER_CUT)) {
            dead = true;
            if (fault == Fault.POWER_CUT) {
                loseUnsynced();
            }
            throw new Death();
        }
        full |= struck && fault == Fault.FULL;
        if (needsRoom && (struck || full)) {
            throw new IOException("No space left on device");
        }
    }

    private void loseUnsynced() throws IOException {
        for (Map.Entry<Path, Long> file : syncedLengths.entrySet()) {
            if (Files.exists(file.getKey())) {
                try (FileChannel channel = FileChannel.open(file.getKey(), StandardOpenOption.WRITE)) {
                    channel.truncate(file.getValue());
                }
            }
        }
    }

    private final class View implements InvocationHandler {
        private final Path real;

        View(Path real) {
            this.real = real;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            if (method.getName().equals("getFileSystem")) {
                return files;
            }
            Object[] plain = Arrays.stream(arguments == null ? new Object[0] : arguments)
                    .map(argument -> argument instanceof Path path ? real(path) : argument)
                    .toArray();
            try {
                Object result = method.invoke(real, plain);
                return result instanceof Path path ? path(path) : result;
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        }
    }
}
