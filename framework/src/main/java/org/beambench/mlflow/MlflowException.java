package org.beambench.mlflow;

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

    MlflowException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    Kind kind() {
        return kind;
    }
}
