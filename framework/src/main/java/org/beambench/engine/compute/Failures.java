package org.beambench.engine.compute;

import org.beambench.InfeasibleException;
import org.beambench.support.system.Heap;

/** Words for a computation that failed. */
public final class Failures {
    private Failures() {}

    /** A failure in a line: our own messages as they are, and anything else with its class and place. */
    public static String describe(Throwable failure) {
        StackTraceElement[] stack = failure.getStackTrace();
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; use fewer --threads, or a larger heap, as in "
                    + Heap.option(2.0 * Runtime.getRuntime().maxMemory());
        } else if (failure.getMessage() != null
                && (stack.length == 0
                        || stack[0].getClassName().startsWith("org.beambench.")
                        || failure instanceof InfeasibleException)
                && !(failure instanceof NullPointerException || failure instanceof IndexOutOfBoundsException)) {
            return failure.getMessage();
        }
        return failure + (stack.length == 0 ? "" : " at " + stack[0]);
    }
}
