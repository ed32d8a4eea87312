package org.beambench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.engine.compute.ChannelExport;
import org.beambench.engine.compute.Resources;
import org.beambench.io.format.ArrayWriter;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Training;
import org.beambench.support.error.BadInputException;
import org.beambench.support.system.Heap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code channels}. */
@Command(
        name = "channels",
        header = "Export an experiment's exact channels, for Python or MATLAB.",
        description = {
            "Writes seen (what a design is given), test (what it is scored on) and train: [n, K, Nr, Nt] in .npz, or"
                    + " (Nr, Nt, K, n) in .mat. Design from seen, copy channel_hash into your file of precoders, and"
                    + " score those with:",
            "  beambench run ID --set series.mine.precoders=FILE"
        })
final class ChannelsVerb extends Verb {
    @CommandLine.Parameters(paramLabel = "ID|FILE.yaml", description = "The experiment.")
    private String reference = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            order = 1,
            description = "The .npz or .mat file to write.")
    private Path file = Path.of("");

    @Option(names = "--quick", order = 2, description = "The channels of its quick run.")
    private boolean quick;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 3,
            description = "Override a key of the spec. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--force", order = 4, description = "Replace the file if it exists.")
    private boolean force;

    @Mixin
    private final PluginOption plugins = new PluginOption();

    @Override
    int run() {
        ArrayWriter.requireKnownFormat(file);

        Resources resources = plugins.load(this);
        Spec spec = loader(resources).load(List.of(reference), overrides, quick).get(0);
        Outputs.requireHarmless(file, spec, resources, plugins);
        Outputs.requireFree(file, force);
        spec.notices().forEach(err()::println);
        List<Setup> setups = spec.experiment()
                .points()
                .flatMap(point -> point.job().trial().stream())
                .toList();
        if (setups.isEmpty()) {
            throw new BadInputException(reference + " has no test channels");
        }
        Setup first = setups.get(0);
        if (!setups.stream()
                .allMatch(setup ->
                        setup.problems().seenKey().equals(first.problems().seenKey()))) {
            Experiment.Axis axis = spec.experiment().axis();
            throw new BadInputException(reference + " uses several sets of channels; pick one with --set "
                    + (axis == null
                                    || spec.experiment()
                                                    .points()
                                                    .map(Experiment.Point::x)
                                                    .distinct()
                                                    .count()
                                            == 1
                            ? "series=ID"
                            : axis.key() + "=VALUE"));
        }
        Heap.requireRoomFor(first.scenario().dimensions(), 1);
        Training training = setups.stream()
                .filter(setup -> setup.model() == null)
                .flatMap(setup -> Stream.ofNullable(setup.training()))
                .findFirst()
                .orElse(null);
        ChannelExport.write(file, first, training, resources);
        err().println(first.test().channels() + " test and "
                + (training == null ? 0 : training.set().channels()) + " training channels written.");
        if (first.task().estimationErrorDb() != null) {
            warn("this experiment has an estimation error, so design from the array \"seen\", which holds the"
                    + " estimates; \"test\" holds the true channels, which no rival gets to see");
        }
        out().println(file.toAbsolutePath().normalize());
        return 0;
    }
}
