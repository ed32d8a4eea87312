package org.beambench.engine.plan;

import org.beambench.record.run.Run;

/** Hears how far the work has come. Calls come from any thread. */
public interface Progress {
    Progress NONE = new Progress() {};

    /** A phase begins, which ends the one before. Work is in arbitrary units, roughly in proportion to time. */
    default void phase(String name, long totalWork) {}

    default void advance(long work) {}

    /** A run has just failed. */
    default void failed(Run run, Throwable cause) {}

    /** The user should know something that fails no run. */
    default void warn(String text) {}

    /** The last phase is over. */
    default void done() {}
}
