package org.beambench.trial;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A design says, only once it is called, that it does not serve its task. That is no failure. */
public final class DeclinedException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public DeclinedException(String reason) {
        super(reason);
    }

    /** The reason, if a failure or one of its causes is such a refusal. */
    public static Optional<String> behind(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(DeclinedException.class::isInstance)
                .findFirst()
                .map(Throwable::getMessage);
    }
}
