package org.beambench.engine.compute;

/** An algorithm failed on a channel, which the message names. */
public final class DesignException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DesignException(String message, Throwable cause) {
        super(message, cause);
    }
}
