package org.beambench.io.array;

/** A sound file does not fit the options that came with it. The user is then told of options that would. */
public final class OptionMismatchException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OptionMismatchException(String message) {
        super(message);
    }
}
