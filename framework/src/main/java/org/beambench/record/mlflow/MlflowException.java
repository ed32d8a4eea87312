package org.beambench.record.mlflow;

import java.time.Duration;

/** A call to the tracking server failed. It has no cause, whose message could hold a secret. */
public final class MlflowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What the failure means for the rest of the work. */
    enum Kind {
        /** Worth trying again. */
        TRANSIENT,
        /** No call will succeed until the user acts. */
        REFUSED,
        /** This one request is at fault, or what it names is gone. */
        REJECTED
    }

    private final Kind kind;

    /** The reply's HTTP status, or 0 if there was none. */
    final int status;

    /** How long the server asked us to wait. */
    final Duration retryAfter;

    MlflowException(Kind kind, String message) {
        this(kind, message, 0, Duration.ZERO);
    }

    MlflowException(Kind kind, String message, int status, Duration retryAfter) {
        super(message);
        this.kind = kind;
        this.status = status;
        this.retryAfter = retryAfter;
    }

    Kind kind() {
        return kind;
    }
}
