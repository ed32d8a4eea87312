package org.beambench.support.error;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A write failed for want of space. The input was fine, and the same command works once there is room. */
public final class DiskFullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DiskFullException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /**
     * Says why a write failed: as bad input if the path is at fault, and otherwise as a full disk. The system's words
     * for a full disk depend on the locale, so any fault in the middle of a file counts as one.
     */
    public static RuntimeException orBadPath(String verb, Path file, IOException cause) {
        String reason = BadInputException.reason(cause);
        return cause instanceof FileSystemException && !reason.matches("(?is).*(space|quota|too large).*")
                ? BadInputException.forFile(verb, file, cause)
                : new DiskFullException(
                        "cannot " + verb + " " + file + ": the disk is full or failing (" + reason + ")", cause);
    }
}
