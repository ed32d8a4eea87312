package org.beambench.record.store;

import org.jspecify.annotations.Nullable;

/** The store cannot be read or written. Whatever was being written is not in it. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
