package org.beambench.support.error;

import java.nio.file.Path;

/** A user's file was saved again while a command read it, so what was computed from it cannot be trusted. */
public final class ChangedInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ChangedInputException(Path file) {
        super(file.getFileName() + " was changed while the command ran; run it again");
    }
}
