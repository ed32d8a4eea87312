package org.beambench.support.error;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** The user's input cannot be used. The message says what is wrong, where, and what to do. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Says why a file could not be read or written, without the name of an exception class. */
    public static BadInputException forFile(String verb, Path file, IOException cause) {
        return new BadInputException("cannot " + verb + " " + file + ": " + reason(cause), cause);
    }

    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
            return fault.getReason();
        }
        return Objects.toString(cause.getMessage(), "the file ends too early");
    }
}
