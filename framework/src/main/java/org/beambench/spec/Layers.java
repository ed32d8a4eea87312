package org.beambench.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beambench.support.error.Suggestions;

/** Lays one part of a spec over another, and expands the short forms that a layer may use. */
final class Layers {
    private static final String CHANNEL_MODEL = "channel_model";
    static final String TRAINED_ON = "trained_on";

    private Layers() {}

    /** Merges a layer. A list of series or of measures stands for exactly those. */
    static Node.Mapping lay(Node.Mapping tree, Node.Mapping layer) {
        Node.Mapping expanded = listed(listed(layer, "series", "{algorithm: ...}"), "measures", "{OPTION: ...}");
        Node.Mapping series = expanded.child("series");
        for (Map.Entry<String, Node> entry : series.entries().entrySet()) {
            if (entry.getValue() instanceof Node.Mapping own) {
                series = series.with(
                        entry.getKey(), withModel(tree.child("series").child(entry.getKey()), own));
            }
        }
        // A sweep or panels without a value end the inherited ones.
        Predicate<String> ended =
                key -> key.matches("sweep|panels") && layer.get(key) instanceof Node.Scalar given && given.blank();
        return tree.filter(ended.negate())
                .under(withModel(tree, expanded.get("series") == null ? expanded : expanded.with("series", series)));
    }

    private static Node.Mapping listed(Node.Mapping layer, String key, String example) {
        Node given = layer.get(key);
        if (given == null || given instanceof Node.Mapping) {
            return layer;
        }
        Map<String, Node> listed = new LinkedHashMap<>();
        for (Node item : given instanceof Node.Sequence list ? list.items() : List.of(given)) {
            if (!(item instanceof Node.Scalar)) {
                throw item.error("a list of " + key + " holds only ids; to give settings, write \"ID: " + example
                        + "\" under " + key + ", without dashes");
            } else if (listed.put(Scalars.text(item, key), Node.Mapping.empty(item.origin())) != null) {
                throw item.error("\"" + Scalars.text(item, key) + "\" is listed twice under " + key);
            }
        }
        return layer.with(key, new Node.Mapping(given.origin(), listed, true));
    }

    /** The layer with its channel model, which may be just a name, written out in full. */
    private static Node.Mapping withModel(Node.Mapping below, Node.Mapping given) {
        Node.Mapping layer = given.get(TRAINED_ON) instanceof Node.Mapping inner
                ? given.with(TRAINED_ON, withModel(below.child(TRAINED_ON), inner))
                : given;
        if (layer.get(CHANNEL_MODEL) == null) {
            return layer;
        }
        Node.Mapping model = channelModel(modelIn(below), modelIn(layer));
        return layer.with(CHANNEL_MODEL, new Node.Mapping(model.origin(), model.entries(), true));
    }

    private static Node.Mapping modelIn(Node.Mapping block) {
        return block.get(CHANNEL_MODEL) instanceof Node.Scalar name && !name.blank()
                ? Node.Mapping.at(List.of(PartsResolver.NAME), name)
                : block.child(CHANNEL_MODEL);
    }

    /** Options are inherited only while the model stays the same. */
    static Node.Mapping channelModel(Node.Mapping below, Node.Mapping top) {
        Function<Node.Mapping, Optional<String>> name = block -> Optional.ofNullable(block.get(PartsResolver.NAME))
                .or(() -> Optional.ofNullable(block.get(PartsResolver.SCRIPT)))
                .map(node -> Scalars.text(node, CHANNEL_MODEL));
        // The block was marked to replace the layers below it, which must not cost it the options that it inherits
        // here.
        Node.Mapping own = new Node.Mapping(top.origin(), top.entries(), false);
        return name.apply(top).isEmpty() || name.apply(top).equals(name.apply(below)) ? below.under(own) : own;
    }

    /** Lays each series over the catalog's entry of the same id, or over the one that it is {@code like}. */
    static Node.Mapping withCatalogEntries(Node.Mapping tree) {
        Node.Mapping series = tree.child("series");
        Node.Mapping catalog = tree.child("catalog");
        for (String id : tree.child("series").entries().keySet()) {
            Node.Mapping own = series.child(id);
            Node.Mapping base = catalog.child(id);
            Node like = own.get("like");
            if (like != null) {
                String model = Scalars.text(like, "like");
                if (catalog.get(model) == null) {
                    throw like.error("the catalog has no series \"" + model + "\"; "
                            + Suggestions.forName(model, catalog.entries().keySet()));
                }
                base = catalog.child(model).without("label");
                if (Stream.of("algorithm", "script", "precoders")
                        .allMatch(key -> catalog.child(model).get(key) == null && own.get(key) == null)) {
                    base = base.with("algorithm", like);
                }
            }
            // A series that is given a model has no use for the way in which its entry trains one.
            base = own.get("model") == null ? base : base.without("training", TRAINED_ON);
            base = withModel(Node.Mapping.empty(base.origin()), base);
            series = series.with(
                    id,
                    new Node.Mapping(
                            own.origin(),
                            base.under(withModel(base, own.without("like"))).entries(),
                            false));
        }
        return tree.with("series", series);
    }
}
