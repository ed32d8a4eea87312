package org.beambench.engine.compute;

/** How one job's numbers are made. Its class is where the job's fingerprint starts, so it names no other kind's. */
public interface Computation {
    WorkItem.Result run(WorkItem item, Resources resources, WorkItem.Listener listener);
}
