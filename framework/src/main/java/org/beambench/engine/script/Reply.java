package org.beambench.engine.script;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A worker's answer. What a worker has nothing to say of is null, or empty.
 *
 * @param error why the request failed
 * @param traceback where, in the script's own files
 * @param declined why the script does not serve this task
 * @param seconds a design's time within the worker
 * @param steps how many iterates the design reported. If they are wanted, the arrays of the i-th are step_i_NAME.
 * @param operations how many the design declared
 * @param batched whether the script has design_batch
 * @param architectures the hardware that it says that it can design for
 * @param trains whether the script has a training function
 * @param ignores what that function says that it does not look at
 * @param interpreter its name and version
 * @param files all the user's files that were loaded so far, if any is new
 * @param unwatched those among them that may change: sources that it serves from memory, and what a program that the
 *     script ran has just made
 * @param changed those among them that were saved again after the script opened them
 * @param written files that the script both read and wrote
 * @param pythonPackage the package that the script's folder is, if it imports from that
 * @param outputs the names of a MATLAB function's outputs, in order
 * @param caveats what the user must know of a design
 * @param roots the folders in which modules among them were found
 * @param libraries the versions of all libraries that were loaded so far, if any is new
 * @param versions the versions that were asked for
 * @param arrays those that follow, in order
 */
record Reply(
        @Nullable String error,
        @Nullable String traceback,
        @Nullable String declined,
        double seconds,
        int steps,
        @Nullable Double operations,
        boolean batched,
        List<String> architectures,
        boolean trains,
        List<String> ignores,
        @Nullable String interpreter,
        List<String> files,
        Set<String> unwatched,
        List<String> changed,
        List<String> written,
        @Nullable String pythonPackage,
        List<String> outputs,
        List<String> caveats,
        List<String> roots,
        Map<String, String> libraries,
        Map<String, String> versions,
        List<Tensor.Header> arrays) {
    Reply {
        architectures = Objects.requireNonNullElse(architectures, List.of());
        ignores = Objects.requireNonNullElse(ignores, List.of());
        files = Objects.requireNonNullElse(files, List.of());
        unwatched = Objects.requireNonNullElse(unwatched, Set.of());
        changed = Objects.requireNonNullElse(changed, List.of());
        written = Objects.requireNonNullElse(written, List.of());
        outputs = Objects.requireNonNullElse(outputs, List.of());
        caveats = Objects.requireNonNullElse(caveats, List.of());
        roots = Objects.requireNonNullElse(roots, List.of());
        libraries = Objects.requireNonNullElse(libraries, Map.of());
        versions = Objects.requireNonNullElse(versions, Map.of());
    }
}
