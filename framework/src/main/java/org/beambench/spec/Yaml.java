package org.beambench.spec;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Turns YAML text into {@link Node}s and back. SnakeYAML only composes the text; it constructs no object. */
final class Yaml {
    private static final int MAX_DEPTH = 30;
    private static final int MAX_ALIASES = 200;
    private static final int MAX_NODES = 100_000;
    private static final Resolver RESOLVER = new Resolver();

    private final IntFunction<String> origin;
    private int nodes;

    private Yaml(IntFunction<String> origin) {
        this.origin = origin;
    }

    /** Parses a file, which must hold keys and values. */
    static Node.Mapping parseFile(String text, String name) {
        Node root = new Yaml(line -> name + ":" + line).parse(text);
        if (root instanceof Node.Mapping mapping) {
            return mapping;
        }
        throw root.error("a spec must hold keys and values, such as \"extends: fig5a\"");
    }

    /** Parses the value of a flag. */
    static Node parseValue(String text, String flag) {
        return text.startsWith("#") ? new Node.Scalar(flag, text) : new Yaml(line -> flag).parse(text);
    }

    /** A no-break space, which text copied from a page often has, counts as a space. */
    private Node parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            var root = new org.yaml.snakeyaml.Yaml(options).compose(new StringReader(text.replace('\u00a0', ' ')));
            return root == null ? new Node.Scalar(origin.apply(1), null) : convert(root, originOf(root), 0);
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
            throw new BadInputException(
                    origin.apply(line) + ": not valid YAML: "
                            + String.valueOf(e.getProblem()).strip(),
                    e);
        } catch (YAMLException e) {
            throw new BadInputException(origin.apply(1) + ": not valid YAML: " + e.getMessage(), e);
        }
    }

    private String originOf(org.yaml.snakeyaml.nodes.Node node) {
        return origin.apply(node.getStartMark().getLine() + 1);
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node node, String where, int depth) {
        if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
            throw new BadInputException(where + ": with its aliases expanded, the spec has over " + MAX_NODES
                    + " values or " + MAX_DEPTH + " levels");
        }
        if (node instanceof SequenceNode sequence) {
            return new Node.Sequence(
                    where,
                    sequence.getValue().stream()
                            .map(item -> convert(item, originOf(item), depth + 1))
                            .toList());
        } else if (node instanceof MappingNode mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            Node.Mapping inherited = Node.Mapping.empty(where);
            for (NodeTuple entry : mapping.getValue()) {
                Node value = convert(entry.getValueNode(), originOf(entry.getKeyNode()), depth + 1);
                if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                    throw value.error("a key must be a plain word");
                }
                if (key.getTag().equals(Tag.MERGE) && value instanceof Node.Mapping merged) {
                    inherited = merged;
                    continue;
                }
                Node earlier = entries.put(key.getValue(), value);
                if (earlier != null) {
                    throw value.error("the key \"" + key.getValue() + "\" was given before, at " + earlier.origin()
                            + "; keep one");
                }
            }
            return inherited.under(new Node.Mapping(where, entries, false));
        }
        ScalarNode scalar = (ScalarNode) node;
        boolean quoted = scalar.getTag().equals(Tag.STR)
                && !(scalar.isPlain() && plainTag(scalar.getValue()).equals(Tag.STR));
        return new Node.Scalar(where, scalar.getTag().equals(Tag.NULL) ? null : scalar.getValue(), quoted);
    }

    /** The type that YAML gives a text without quotes. */
    private static Tag plainTag(String text) {
        return RESOLVER.resolve(NodeId.scalar, text, true);
    }

    static String write(Node root) {
        DumperOptions options = new DumperOptions();
        options.setWidth(100);
        StringWriter text = new StringWriter();
        new org.yaml.snakeyaml.Yaml(options).serialize(unconvert(root), text);
        return text.toString();
    }

    /** As one line, for the value of a {@code --set}. */
    static String writeInline(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + writeInline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (node instanceof Node.Sequence sequence) {
            return sequence.items().stream().map(Yaml::writeInline).collect(Collectors.joining(", ", "[", "]"));
        }
        Node.Scalar scalar = (Node.Scalar) node;
        String text = Objects.requireNonNullElse(scalar.text(), "");
        return !scalar.quoted() && text.matches("[\\w.+ -]*") ? text : Json.write(text);
    }

    private static org.yaml.snakeyaml.nodes.Node unconvert(Node node) {
        if (node instanceof Node.Mapping mapping) {
            List<NodeTuple> entries = mapping.entries().entrySet().stream()
                    .map(entry ->
                            new NodeTuple(unconvert(new Node.Scalar("", entry.getKey())), unconvert(entry.getValue())))
                    .toList();
            return new MappingNode(Tag.MAP, entries, DumperOptions.FlowStyle.BLOCK);
        } else if (node instanceof Node.Sequence sequence) {
            boolean flat = sequence.items().stream().allMatch(Node.Scalar.class::isInstance);
            return new SequenceNode(
                    Tag.SEQ,
                    sequence.items().stream().map(Yaml::unconvert).toList(),
                    flat ? DumperOptions.FlowStyle.FLOW : DumperOptions.FlowStyle.BLOCK);
        }
        Node.Scalar scalar = (Node.Scalar) node;
        String text = scalar.text();
        Tag plain = text == null ? Tag.NULL : plainTag(text);
        Tag tag = text != null && (scalar.quoted() || plain.equals(Tag.NULL)) ? Tag.STR : plain;
        return new ScalarNode(
                tag,
                text == null ? "" : text,
                null,
                null,
                scalar.quoted() ? DumperOptions.ScalarStyle.DOUBLE_QUOTED : DumperOptions.ScalarStyle.PLAIN);
    }
}
