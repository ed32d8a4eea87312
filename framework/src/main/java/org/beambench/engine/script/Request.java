package org.beambench.engine.script;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.beambench.record.job.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A message to a worker.
 *
 * @param operation load, versions, design or train
 * @param entry for load, the script's path
 * @param roots for load, further folders to look for modules in
 * @param sources for load, the text to use for some files, by their paths
 * @param libraries for versions, the names to look up
 * @param problem for design and train, all but the arrays of what the script's function is given
 * @param newWeights whether the weights among the arrays replace those that the worker has
 * @param arrays those that follow, in order
 */
record Request(
        String operation,
        @Nullable String entry,
        List<String> roots,
        Map<String, byte[]> sources,
        List<String> libraries,
        @Nullable Posed problem,
        boolean newWeights,
        List<Tensor.Header> arrays) {
    /** The fields of a script's {@code problem}, and the seed of its generators. */
    record Posed(
            int rfChains,
            int streams,
            double snrDb,
            List<Integer> txArray,
            List<Integer> rxArray,
            Settings hardware,
            Settings objective,
            Settings options,
            Settings training,
            long seed) {}

    static Request load(Path entry, List<Path> roots, Map<String, byte[]> sources) {
        return new Request(
                "load",
                entry.toString(),
                roots.stream().map(Path::toString).toList(),
                sources,
                List.of(),
                null,
                false,
                List.of());
    }

    static Request versions(List<String> libraries) {
        return new Request("versions", null, List.of(), Map.of(), libraries, null, false, List.of());
    }

    static Request call(String function, Posed problem, boolean newWeights, List<Tensor.Header> arrays) {
        return new Request(function, null, List.of(), Map.of(), List.of(), problem, newWeights, arrays);
    }
}
