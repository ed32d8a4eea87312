package org.beambench.spec;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.beambench.engine.script.DeclaredInputs;
import org.beambench.engine.script.Scripts;
import org.beambench.io.InputFiles;
import org.beambench.io.channel.FileChannels;
import org.beambench.io.precoder.PrecoderFile;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Choice;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The part of a spec that names users' files: {@code channels}, and each series' {@code precoders} or {@code script}.
 */
final class FileResolver {
    /**
     * The keys under {@code channels}.
     *
     * @param file a file or a folder, from the spec's folder
     * @param variable which of its arrays holds the channels
     * @param axes the meaning of each axis, or a preset
     * @param normalize how the channels are scaled
     * @param split the share of them that is for training
     * @param delays the array with the taps' delays
     * @param antennaOrder how a planar array's antennas are numbered
     * @param departureSign for a file of paths, the sign of their phases across the transmit array
     */
    record ChannelsSpec(
            String file,
            @Nullable String variable,
            @Nullable String axes,
            ChannelFile.@Nullable Normalize normalize,
            @Nullable Double split,
            @Nullable String delays,
            ChannelFile.@Nullable AntennaOrder antennaOrder,
            ChannelFile.@Nullable DepartureSign departureSign) {}

    private final InputFiles files;
    private final Node.Mapping node;
    private final @Nullable ChannelFile channels;
    private final Set<String> notices = new LinkedHashSet<>();

    private final Scripts scripts;
    private final Map<List<Node>, DeclaredInputs> declared = new HashMap<>();

    FileResolver(Node.Mapping tree, InputFiles files, Scripts scripts) {
        this.scripts = scripts;
        this.files = files;
        this.node = tree.child("channels");
        if (node.entries().isEmpty()) {
            channels = null;
        } else {
            ChannelsSpec spec = Binder.bind(node, ChannelsSpec.class);
            InputFile source = register(Objects.requireNonNull(node.get("file")));
            channels = Binder.checked(
                    node,
                    () -> new ChannelFile(
                                    source,
                                    spec.variable(),
                                    spec.axes(),
                                    Objects.requireNonNullElse(spec.normalize(), ChannelFile.Normalize.PER_CHANNEL),
                                    Objects.requireNonNullElse(spec.split(), 0.0),
                                    spec.delays(),
                                    spec.antennaOrder(),
                                    spec.departureSign())
                            .withDefaults());
        }
    }

    private FileResolver(FileResolver other) {
        this.files = other.files;
        this.scripts = other.scripts;
        this.node = other.node;
        this.channels = other.channels;
    }

    /** A resolver of the same files, whose notices this one does not repeat. */
    FileResolver silent() {
        return new FileResolver(this);
    }

    /** Rewrites every path in a spec. */
    static Node.Mapping mapPaths(Node.Mapping tree, UnaryOperator<Path> change) {
        BiFunction<Node.Mapping, String, Node.Mapping> rewrite =
                (block, key) -> block.get(key) instanceof Node.Scalar path && path.text() != null
                        ? block.with(
                                key,
                                new Node.Scalar(
                                        path.origin(),
                                        change.apply(Path.of(path.text())).toString()))
                        : block;
        Node.Mapping mapped = tree.get("channels") instanceof Node.Mapping block
                ? tree.with("channels", rewrite.apply(block, "file"))
                : tree;
        if (tree.get("series") instanceof Node.Mapping all) {
            Node.Mapping series = all;
            for (Map.Entry<String, Node> entry : all.entries().entrySet()) {
                if (entry.getValue() instanceof Node.Mapping one) {
                    Node inputs = one.get("inputs");
                    Node.Mapping own = inputs == null ? one : one.with("inputs", mapInput(inputs, change));
                    series = series.with(entry.getKey(), rewrite.apply(rewrite.apply(own, "precoders"), "script"));
                }
            }
            mapped = mapped.with("series", series);
        }
        return mapped;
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

    /** A series' script is resolved at each point, and its globs only once. */
    Script registerScript(Node path, List<Node> inputs) {
        DeclaredInputs all = declared.computeIfAbsent(inputs, this::declare);
        try {
            return scripts.register(Path.of(Scalars.text(path, "script")), all);
        } catch (BadInputException e) {
            throw path.error(String.valueOf(e.getMessage()));
        }
    }

    private DeclaredInputs declare(List<Node> inputs) {
        DeclaredInputs all = DeclaredInputs.NONE;
        for (Node input : inputs.stream().filter(one -> !one.blank()).toList()) {
            String entry = Scalars.text(input, "an input");
            try {
                all = all.and(entry, scripts.conditions().environment(), text -> notices.add("warning: " + text));
            } catch (BadInputException e) {
                throw input.error(String.valueOf(e.getMessage()));
            }
        }
        return all;
    }

    /** Whether a script has a training function; empty if it could not be loaded. */
    Optional<Boolean> trains(Script script) {
        return scripts.trains(script);
    }

    InputFile registerPrecoders(Node path) {
        InputFile file = register(path);
        if (!precoders(file).namesItsChannels()) {
            notices.add(file.name() + " has no " + FileChannels.CHANNEL_HASH + ", so only its shape is checked against"
                    + " these channels.");
        }
        return file;
    }

    private InputFile register(Node path) {
        try {
            return files.register(Path.of(Scalars.text(path, "the file")));
        } catch (BadInputException e) {
            throw path.error(String.valueOf(e.getMessage()));
        }
    }

    PrecoderFile precoders(InputFile file) {
        return files.precoders(file);
    }

    @Nullable
    ChannelFile channels() {
        return channels;
    }

    /** How the files were understood, for the user to check. */
    List<String> notices() {
        return List.copyOf(notices);
    }

    /**
     * The spec with the sizes that its channel file fixes. Bundled settings give way to them, and a sweep over one
     * narrows to it, so that any figure runs on any file.
     *
     * @param bundled tells a bundled setting from one that the user wrote
     */
    Node.Mapping withSizes(Node.Mapping tree, Predicate<Node> bundled) {
        FileChannels.Sizes sizes =
                channels == null ? null : files.sizes(channels).orElse(null);
        if (sizes == null) {
            return tree;
        }
        Node.Mapping scenario = tree.child("scenario");
        Node.Mapping sweep = tree.child("sweep");
        Map<String, Integer> fixed =
                new TreeMap<>(Map.of("tx_antennas", sizes.txAntennas(), "rx_antennas", sizes.rxAntennas()));
        Optional.ofNullable(sizes.subcarriers()).ifPresent(count -> fixed.put("subcarriers", count));
        for (Map.Entry<String, Integer> size : fixed.entrySet()) {
            Node value = new Node.Scalar(node.origin(), size.getValue().toString());
            Node given = scenario.get(size.getKey());
            if (given != null
                    && !bundled.test(given)
                    && Scalars.whole(given, size.getKey(), Integer.MAX_VALUE) != size.getValue()) {
                throw given.error(size.getKey() + " is " + Scalars.text(given, size.getKey()) + " here, but "
                        + size.getValue() + " in the channel file");
            }
            scenario = scenario.with(size.getKey(), value);
            if (sweep.get("key") instanceof Node.Scalar key && ("scenario." + size.getKey()).equals(key.text())) {
                sweep = sweep.with("values", value);
            }
        }
        Map<String, Integer> fallbacks = Map.of(
                "tx_vertical", sizes.txAntennas() % 4 == 0 ? 4 : 1,
                "rf_chains", Math.min(2, sizes.txAntennas()),
                "streams", Math.min(2, Math.min(sizes.txAntennas(), sizes.rxAntennas())));
        for (Map.Entry<String, Integer> fallback : fallbacks.entrySet()) {
            Node given = scenario.get(fallback.getKey());
            if (given != null && given.origin().startsWith(Registry.DEFAULTS + ":")) {
                scenario = scenario.with(
                        fallback.getKey(),
                        new Node.Scalar(given.origin(), fallback.getValue().toString()));
            }
        }
        return (sweep.entries().isEmpty() ? tree : tree.with("sweep", sweep)).with("scenario", scenario);
    }

    /**
     * How many validation channels to use. A file gives its last ones, and at most half of those not kept for training.
     */
    Sample validation(Sample asked, Scenario scenario) {
        if (channels == null) {
            return asked;
        }
        int all = files.channels(channels, scenario).count();
        int count = Math.min(asked.channels(), (all - channels.trainingCount(all)) / 2);
        if (count == 0) {
            throw node.error("tuning needs validation channels, and this file has only one besides those for training");
        }
        notices.add("Tuning on the file's last " + count + " channels.");
        return new Sample(count, asked.seed());
    }

    /**
     * How many test channels to use: the number asked for, or fewer if the file runs out.
     *
     * @param reserved how many at the file's end are for validation
     */
    Sample test(Sample asked, Scenario scenario, int reserved) {
        if (channels == null) {
            return asked;
        }
        if (files.sizes(channels).filter(sizes -> !sizes.fit(scenario)).isPresent()) {
            throw node.error("a series cannot change the sizes that the channel file fixes");
        }
        FileChannels stored = files.channels(channels, scenario);
        int available = stored.count() - channels.trainingCount(stored.count()) - reserved;
        notices.add(stored.describe());
        if (available > asked.channels() || available < stored.count()) {
            notices.add(
                    "Testing on " + Math.min(available, asked.channels()) + (reserved == 0 ? " of the last " : " of ")
                            + available + " channels, from index " + stored.label(stored.count() - available - reserved)
                            + (available > asked.channels() ? "; raise test.channels for more." : "."));
        }
        return new Sample(Math.min(available, asked.channels()), asked.seed());
    }

    /** The file that models are trained on: none where its split is 0, and the channel model serves. */
    @Nullable
    ChannelFile trainingFile() {
        if (channels != null && node.get("split") == null) {
            throw node.error("a series is trained, so say on what: channels.split is the share of the file to train"
                    + " on, such as 0.7,"
                    + " or 0 to train on the channel model at the file's sizes");
        }
        return channels == null || channels.split() == 0 ? null : channels;
    }

    /** How many training channels to use: the number asked for, or fewer if the file's share runs out. */
    Sample training(Sample asked, Scenario scenario, @Nullable Choice model) {
        ChannelFile file = trainingFile();
        int count = file == null
                ? asked.channels()
                : Math.min(
                        asked.channels(),
                        file.trainingCount(files.channels(file, scenario).count()));
        if (count == 0) {
            throw node.error("this split leaves no channel to train on");
        } else if (channels != null) {
            notices.add("Models are trained on "
                    + (file == null
                            ? count + " channels of "
                                    + (model == null ? "the paper's model" : "the model " + model.name())
                                    + ", at these sizes, and on none from the file."
                            : "the file's first " + count + " channels."));
        }
        return new Sample(count, asked.seed());
    }
}
