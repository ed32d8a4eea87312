package org.beambench.record.store;

import java.time.Duration;
import org.beambench.support.error.BadInputException;

/**
 * What an open store may do, and the lock that goes with it. A command relies on the runs that it has looked up long
 * before it logs one of its own, so runs are deleted only while no other command has the store open.
 */
enum StoreAccess {
    /** Reads and adds runs, beside any number of others. It waits for a deletion to end. */
    SHARED,
    /** May also delete runs. */
    EXCLUSIVE;

    private static final String LOCK = "runs";

    /** Long enough for a command that only looks something up. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    Locks.Held lock(Locks locks) {
        return this == SHARED
                ? locks.share(LOCK)
                : locks.tryTake(LOCK, PATIENCE)
                        .orElseThrow(() -> new BadInputException(
                                "another command is using this workspace, and may need these runs;"
                                        + " wait until it ends"));
    }
}
