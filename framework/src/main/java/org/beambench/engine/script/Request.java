package org.beambench.engine.script;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.beambench.record.job.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A message to a worker.
 *
 * @param operation load, versions, or the function to call
 * @param entry for load, the script's path
 * @param part for load, draw or measure, unless the script designs
 * @param roots for load, further folders to look for modules in
 * @param sources for load, the text to use for some files, by their paths
 * @param libraries for versions, the names to look up
 * @param problem for design and train, all but the arrays of what the script's function is given
 * @param newWeights whether the weights among the arrays replace those that the worker has
 * @param tracing whether a design's iterates are wanted
 * @param arrays those that follow, in order
 */
record Request(
        String operation,
        @Nullable String entry,
        @Nullable String part,
        List<String> roots,
        Map<String, byte[]> sources,
        List<String> libraries,
        @Nullable Posed problem,
        boolean newWeights,
        boolean tracing,
        List<Tensor.Header> arrays) {

    /**
     * The fields of a script's {@code problem}, and the seed of its generators. A channel model is told nothing that
     * must not shape a channel.
     */
    record Posed(
            @Nullable Integer rfChains,
            @Nullable Integer streams,
            @Nullable Double snrDb,
            List<Integer> txArray,
            List<Integer> rxArray,
            Settings hardware,
            Settings objective,
            Settings options,
            Settings training,
            long seed) {}

    static Request load(Path entry, @Nullable String function, List<Path> roots, Map<String, byte[]> sources) {
        return new Request(
                "load",
                entry.toString(),
                function,
                roots.stream().map(Path::toString).toList(),
                sources,
                List.of(),
                null,
                false,
                false,
                List.of());
    }

    static Request versions(List<String> libraries) {
        return new Request("versions", null, null, List.of(), Map.of(), libraries, null, false, false, List.of());
    }

    static Request call(
            String function, Posed problem, boolean newWeights, boolean tracing, List<Tensor.Header> arrays) {
        return new Request(function, null, null, List.of(), Map.of(), List.of(), problem, newWeights, tracing, arrays);
    }
}
