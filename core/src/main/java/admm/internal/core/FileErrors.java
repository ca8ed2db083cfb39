package admm.internal.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts the failure of a file operation into plain words. */
public final class FileErrors {
    private FileErrors() {}

    /** The path and the reason, as the end of a sentence. */
    public static String explain(Path path, IOException failure) {
        String reason = failure instanceof NoSuchFileException
                ? "no such file or folder"
                : failure instanceof AccessDeniedException
                        ? "permission denied"
                        : failure instanceof FileAlreadyExistsException
                                ? "a file is in the way"
                                : failure instanceof FileSystemException system
                                        ? system.getReason()
                                        : failure.getMessage();
        return path + ": " + reason + ".";
    }
}
