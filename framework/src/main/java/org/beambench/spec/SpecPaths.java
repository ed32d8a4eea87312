package org.beambench.spec;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.beambench.engine.script.DeclaredInputs;

/** The keys of a spec that hold paths. */
final class SpecPaths {

    private static final String ANY = "*";

    private SpecPaths() {}

    /** Rewrites every path in a spec. */
    static Node.Mapping map(Node.Mapping tree, UnaryOperator<Path> change) {
        UnaryOperator<Node> path = node -> node instanceof Node.Scalar given && given.text() != null
                ? new Node.Scalar(
                        given.origin(), change.apply(Path.of(given.text())).toString())
                : node;
        Node mapped = at(tree, List.of("channels", "file"), path);
        for (String block : List.of("series", "catalog")) {
            mapped = at(mapped, List.of(block, ANY, "script"), path);
            mapped = at(mapped, List.of(block, ANY, "precoders"), path);
            mapped = at(mapped, List.of(block, ANY, "trained_on", "channels", "file"), path);
            mapped = at(mapped, List.of(block, ANY, "inputs"), input -> mapInput(input, change));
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
        entries.replaceAll(
                (key, value) -> keys.get(0).equals(ANY) || keys.get(0).equals(key)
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
