package org.beambench.spec;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.beambench.io.InputFiles;
import org.beambench.io.channel.FileChannels;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Choice;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Scenario;
import org.jspecify.annotations.Nullable;

/** A {@code channels} block: the file, the sizes that it fixes, and which of its channels serve what. */
final class ChannelsResolver {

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
    private final Set<String> notices;
    private final boolean forTrainingOnly;
    private final @Nullable ChannelFile tested;

    /** Reads the spec's own block, which may be empty. */
    ChannelsResolver(Node.Mapping node, InputFiles files, Set<String> notices) {
        this(node, null, files, notices);
    }

    /**
     * Reads a block.
     *
     * @param test the spec's own block, if this one is for a training alone. All its file is then for that by default.
     */
    private ChannelsResolver(
            Node.Mapping node, @Nullable ChannelsResolver test, InputFiles files, Set<String> notices) {
        this.files = files;
        this.node = node;
        this.notices = notices;
        this.forTrainingOnly = test != null;
        if (node.entries().isEmpty()) {
            channels = null;
        } else {
            ChannelsSpec spec = Binder.bind(node, ChannelsSpec.class);
            InputFile source = FileResolver.register(files, Objects.requireNonNull(node.get("file")));
            channels = Binder.checked(
                    node,
                    () -> new ChannelFile(
                                    source,
                                    spec.variable(),
                                    spec.axes(),
                                    Objects.requireNonNullElse(spec.normalize(), ChannelFile.Normalize.PER_CHANNEL),
                                    Objects.requireNonNullElse(spec.split(), forTrainingOnly ? 1.0 : 0.0),
                                    spec.delays(),
                                    spec.antennaOrder(),
                                    spec.departureSign())
                            .withDefaults());
        }
        this.tested = test == null ? channels : test.channels;
    }

    /** The channels of a training that names its own: another file, this one with other settings, or none. */
    ChannelsResolver forTraining(Node.Mapping block) {
        return new ChannelsResolver(
                block.entries().isEmpty() || block.get("file") != null ? block : node.under(block),
                this,
                files,
                notices);
    }

    @Nullable
    ChannelFile file() {
        return channels;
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
        FileChannels stored = stored(channels, scenario);
        if (channels.split() == 1) {
            throw Objects.requireNonNull(node.get("split"))
                    .error("split must be at least 0 and below 1, or no channel is left for the test");
        }
        int available = stored.count() - channels.trainingCount(stored.count()) - reserved;

        if (available > asked.channels() || available < stored.count()) {
            notices.add(
                    "Testing on " + Math.min(available, asked.channels()) + (reserved == 0 ? " of the last " : " of ")
                            + available + " channels, from index " + stored.label(stored.count() - available - reserved)
                            + (available > asked.channels() ? "; raise test.channels for more." : "."));
        }
        return new Sample(Math.min(available, asked.channels()), asked.seed());
    }

    private FileChannels stored(ChannelFile file, Scenario scenario) {
        if (files.sizes(file).filter(sizes -> !sizes.fit(scenario)).isPresent()) {
            throw node.error("a series cannot change the sizes that the channel file fixes");
        }
        FileChannels stored = files.channels(file, scenario);
        notices.add(stored.describe());
        return stored;
    }

    /**
     * The validation channels of a training. A file gives its last ones, as far as nothing else uses them.
     *
     * @param trained how many channels the model is trained on
     * @param testCount how many it is tested on
     */
    @Nullable
    Sample spare(Sample asked, Scenario scenario, int trained, int testCount) {
        ChannelFile file = trainingFile();
        if (file == null) {
            return asked;
        }
        int all = files.channels(file, scenario).count();
        boolean shared = tested != null
                && tested.source().sha256().equals(file.source().sha256())
                && Objects.equals(tested.variable(), file.variable());
        int left = Math.max(
                0,
                all
                        - (shared
                                ? Math.max(
                                        trained, Objects.requireNonNull(tested).trainingCount(all) + testCount)
                                : trained));
        if (left < asked.channels()) {
            notices.add(file.source().name() + " has " + left + " channels left for a training to validate on; lower "
                    + (shared ? "test" : "training") + ".channels for more.");
        }
        return left == 0 ? null : new Sample(Math.min(left, asked.channels()), asked.seed());
    }

    /** The file that models are trained on: none where its split is 0, and the channel model serves. */
    @Nullable
    ChannelFile trainingFile() {
        if (channels != null && !forTrainingOnly && node.get("split") == null) {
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
                        file.trainingCount(stored(file, scenario).count()));
        if (count == 0) {
            throw node.error("this split leaves no channel to train on");
        } else if (channels != null) {
            notices.add("Models are trained on "
                    + (file == null
                            ? count + " channels of "
                                    + (model == null ? "the paper's model" : "the model " + model.name())
                                    + ", at these sizes, and on none from the file."
                            : forTrainingOnly
                                    ? "the first " + count + " channels of "
                                            + file.source().name() + "."
                                    : "the file's first " + count + " channels."));
        }
        return new Sample(count, asked.seed());
    }
}
