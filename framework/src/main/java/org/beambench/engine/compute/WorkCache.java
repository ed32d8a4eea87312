package org.beambench.engine.compute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.beambench.Design;
import org.beambench.Problem;
import org.beambench.channel.Channel;

/**
 * What the work items of one bundle make only once: channels, their estimates and designs. It belongs to one thread,
 * and ends with its bundle, whose few channels bound its memory.
 */
public final class WorkCache {
    /**
     * A design, and what else came of making it.
     *
     * @param problem as the design left it
     * @param operations how many it took
     * @param readPaths whether it asked for the channel's true paths
     */
    record Made(Design design, Problem problem, long operations, List<String> caveats, boolean readPaths) {}

    private final boolean keeps;
    private final Map<String, Channel> channels = new HashMap<>();
    private final Map<Integer, Made> designs = new HashMap<>();
    private String designKey = "";

    public WorkCache() {
        this(true);
    }

    private WorkCache(boolean keeps) {
        this.keeps = keeps;
    }

    /** For a work item by itself. It keeps nothing, so any thread may use it. */
    static WorkCache nothing() {
        return new WorkCache(false);
    }

    Channel channel(String identity, int position, Supplier<Channel> make) {
        return keeps
                ? channels.computeIfAbsent(identity + position, key -> make.get())
                        .fresh()
                : make.get();
    }

    /** Work items with one key follow each other, so only the last key's designs are kept. */
    Made design(String key, int position, Supplier<Made> make) {
        if (!keeps) {
            return make.get();
        } else if (!key.equals(designKey)) {
            designKey = key;
            designs.clear();
        }
        return designs.computeIfAbsent(position, unused -> make.get());
    }
}
