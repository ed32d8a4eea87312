package org.beambench.spec;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.beambench.engine.script.DeclaredInputs;

/** The keys of a spec that hold paths. */
final class SpecPaths {

    private static final List<String> FILES =
            List.of("channels.file", "series|catalog.*.precoders", "series|catalog.*.trained_on.channels.file");

    /** The blocks that can have a script and its inputs. */
    private static final List<String> SCRIPTS = List.of(
            "channel_model",
            "measures.*",
            "series|catalog.*",
            "series|catalog.*.channel_model",
            "series|catalog.*.trained_on.channel_model");

    private SpecPaths() {}

    /** Rewrites every path in a spec. */
    static Node.Mapping map(Node.Mapping tree, UnaryOperator<Path> change) {
        UnaryOperator<Node> path = node -> node instanceof Node.Scalar given && given.text() != null
                ? new Node.Scalar(
                        given.origin(), change.apply(Path.of(given.text())).toString())
                : node;
        Node mapped = tree;
        for (String key : FILES) {
            mapped = at(mapped, List.of(key.split("\\.", -1)), path);
        }
        for (String owner : SCRIPTS) {
            mapped = at(mapped, List.of((owner + ".script").split("\\.", -1)), path);
            mapped = at(mapped, List.of((owner + ".inputs").split("\\.", -1)), input -> mapInput(input, change));
        }
        return (Node.Mapping) mapped;
    }

    private static Node at(Node node, List<String> keys, UnaryOperator<Node> change) {
        if (keys.isEmpty()) {
            return change.apply(node);
        } else if (!(node instanceof Node.Mapping)) {
            return node;
        }
        Node.Mapping block = (Node.Mapping) node;
        Map<String, Node> entries = new LinkedHashMap<>(block.entries());
        entries.replaceAll((key, value) -> keys.get(0).equals("*") || key.matches(keys.get(0))
                ? at(value, keys.subList(1, keys.size()), change)
                : value);
        return new Node.Mapping(block.origin(), entries, block.exclusive());
    }

    /** A glob's wildcards are no part of a path on every system, so only what stands before them is rewritten. */
    private static Node mapInput(Node input, UnaryOperator<Path> change) {
        if (input instanceof Node.Sequence list) {
            return new Node.Sequence(
                    list.origin(),
                    list.items().stream().map(item -> mapInput(item, change)).toList());
        } else if (input instanceof Node.Scalar one
                && one.text() != null
                && !DeclaredInputs.startsWithVariable(one.text())) {
            int glob = DeclaredInputs.globStart(one.text());
            String fixed = change.apply(Path.of(one.text().substring(0, glob))).toString();
            String rest = one.text().substring(glob);
            return new Node.Scalar(one.origin(), fixed + (fixed.isEmpty() || rest.isEmpty() ? "" : "/") + rest);
        }
        return input;
    }
}
