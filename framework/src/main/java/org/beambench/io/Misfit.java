package org.beambench.io;

/** A sound file does not fit the options that came with it. The user is then told of options that would. */
final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Misfit(String message) {
        super(message);
    }
}
