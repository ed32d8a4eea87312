package org.beambench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.engine.compute.DesignExport;
import org.beambench.engine.compute.Designer;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.plan.Progress;
import org.beambench.io.format.ArrayWriter;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.spec.SpecLoader;
import org.beambench.support.error.BadInputException;
import org.beambench.support.stats.Estimate;
import org.beambench.support.system.Heap;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code design}. */
@Command(
        name = "design",
        header = "Design precoders for your own channels.",
        description = {
            "Reads .npy, .npz, .mat, HDF5, text, or a folder of these; \"beambench inspect FILE\" suggests the"
                    + " options. Writes analog [n, Nt, NRF],"
                    + " digital [n, K, NRF, Ns], se [n], and index"
                    + " [n], each channel's place in your file. A hybrid receiver adds analog_combiner and"
                    + " digital_combiner."
                    + " A learned design uses --model, or first trains on a channel model."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  beambench design --channels h.npz --axes sionna --algorithm rate-ascent --out f.npz",
            "  beambench design --channels paths.csv --tx-array 8x4 --algorithm omp --out f.npz \\",
            "      --set carrier_hz=3.5GHz --set bandwidth_hz=100MHz --set subcarriers=32"
        })
final class DesignVerb extends Verb {
    private static final String SERIES = "design";

    @Option(names = "--channels", required = true, paramLabel = "FILE", order = 1, description = "Your channels.")
    private Path channels = Path.of("");

    @Option(
            names = "--algorithm",
            required = true,
            paramLabel = "NAME",
            order = 2,
            description = "One from \"beambench list algorithms\", or a .py or .m script.")
    private String algorithm = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE.npz",
            order = 3,
            description = "The .npz or .mat file to write. It is replaced if it exists.")
    private Path file = Path.of("");

    @Option(
            names = "--axes",
            paramLabel = "LIST",
            order = 4,
            description = "The array's axes, or deepmimo, deepmimo-paths, quadriga, sionna or sionna-cir (default:"
                    + " channel,subcarrier,rx,tx).")
    private @Nullable String axes;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            order = 5,
            description = "Which array of the file, or two as RE,IM. A * runs over cells or names, as in 'H{*}'.")
    private @Nullable String variable;

    @Option(
            names = "--delays",
            paramLabel = "NAME",
            order = 5,
            description = "The array with the delays of a tap axis, in seconds.")
    private @Nullable String delays;

    @Option(
            names = "--antenna-order",
            paramLabel = "ORDER",
            order = 11,
            description = "How your file counts an array's antennas: by columns or rows (default: rows for"
                    + " deepmimo-paths, else columns).")
    private @Nullable String antennaOrder;

    @Option(
            names = "--departure-sign",
            paramLabel = "SIGN",
            order = 11,
            description = "For paths: minus if each adds a_r a_t^H (the default for a CSV), or plus if a_r a_t^T.")
    private @Nullable String departureSign;

    @Option(
            names = "--normalize",
            paramLabel = "HOW",
            order = 6,
            description = "per-channel (the default), dataset or none.")
    private @Nullable String normalize;

    @Option(names = "--rf-chains", paramLabel = "N", order = 7, description = "NRF (default: 2).")
    private @Nullable String rfChains;

    @Option(
            names = "--streams",
            paramLabel = "N",
            order = 8,
            description = "Ns (default: 2, or fewer if Nr or NRF is).")
    private @Nullable String streams;

    @Option(names = "--snr-db", paramLabel = "DB", order = 9, description = "The SNR (default: 10).")
    private @Nullable String snrDb;

    @Option(names = "--tx-array", paramLabel = "HxV", order = 10, description = "The transmit array, such as 8x4.")
    private @Nullable String txArray;

    @Option(names = "--rx-array", paramLabel = "HxV", order = 11, description = "The receive array, such as 2x1.")
    private @Nullable String rxArray;

    @Option(
            names = "--model",
            paramLabel = "RUN",
            order = 12,
            description = "A logged training run, or a run that used one.")
    private @Nullable String model;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 13,
            description = "A spec's key, or options.KEY, trained_on.KEY, digital, "
                    + "architecture, inputs, or a scenario's key. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Mixin
    private final PluginOption plugins = new PluginOption();

    @Mixin
    private final ScriptTimeout timeout = new ScriptTimeout();

    @Mixin
    private final ThreadsOption threads = new ThreadsOption();

    @Override
    int run() {
        ArrayWriter.requireKnownFormat(file);
        Outputs.requireHarmless(file, List.of(channels));
        Resources resources = plugins.load(this, timeout);
        Spec spec = loader(resources, resources::decline)
                .assemble(
                        SERIES,
                        settings(),
                        overrides.stream().map(DesignVerb::fullKey).toList());
        Outputs.requireHarmless(file, spec, resources, plugins);
        if (spec.experiment().axis() != null
                || spec.experiment().panels() != null
                || spec.experiment().points().anyMatch(Experiment.Point::undecided)) {
            throw new BadInputException("design writes one set of precoders, so each --set takes one value");
        }
        spec.notices().forEach(err()::println);
        Setup setup = spec.experiment()
                .points()
                .findFirst()
                .flatMap(point -> point.job().trial())
                .orElseThrow();
        resources.overlap(setup).ifPresent(text -> warn("the mean below is no fair test of this design: " + text));
        Heap.requireRoomFor(setup.scenario().dimensions(), threads.count());
        Designer designer =
                new Designer(setup, resources, new DesignModel(this, resources).weights(setup, SERIES), false);
        Progress progress = new ConsoleProgress(err(), verbose);
        progress.phase("Designing", setup.test().channels());
        double[] se;
        try {
            se = DesignExport.write(file, setup, designer, threads.count(), () -> progress.advance(1));
        } finally {
            progress.done();
        }
        ConsoleProgress.quote(designer.attachments(true).log().lines().toList(), err());
        designer.caveats().forEach(this::warn);
        out().printf(
                        Locale.ROOT,
                        "Mean SE %.5f bit/s/Hz over %d channels, with %s, NRF = %d, Ns = %d, at %s dB%s.%n",
                        Estimate.ofMean(se).mean(),
                        se.length,
                        algorithm,
                        setup.scenario().rfChains(),
                        setup.scenario().streams(),
                        Json.number(setup.scenario().snrDb()),
                        setup.objective() == null
                                ? ""
                                : ", under the objective "
                                        + setup.task().objective().name());
        out().println(file.toAbsolutePath().normalize());
        return 0;
    }

    private List<SpecLoader.Setting> settings() {
        return Stream.of(
                        setting(
                                "--algorithm",
                                "series." + SERIES + (Script.named(algorithm) ? ".script" : ".algorithm"),
                                algorithm),
                        setting("--channels", "test.channels", "1000000"),
                        setting("--channels", "channels.split", "0"),
                        setting("--model", "series." + SERIES + ".model", model),
                        setting("--axes", "channels.axes", axes),
                        setting("--variable", "channels.variable", variable),
                        setting("--delays", "channels.delays", delays),
                        setting("--antenna-order", "channels.antenna_order", antennaOrder),
                        setting("--departure-sign", "channels.departure_sign", departureSign),
                        setting("--normalize", "channels.normalize", normalize),
                        setting("--channels", "channels.file", channels.toString()),
                        setting("--rf-chains", "scenario.rf_chains", rfChains),
                        setting(
                                "--streams",
                                "scenario.streams",
                                streams == null && "1".equals(rfChains) ? "1" : streams),
                        setting("--snr-db", "scenario.snr_db", snrDb),
                        array("tx", txArray),
                        array("rx", rxArray))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<SpecLoader.Setting> setting(String flag, String key, @Nullable String value) {
        return Stream.ofNullable(value).map(text -> new SpecLoader.Setting(flag, key, text));
    }

    private static Stream<SpecLoader.Setting> array(String side, @Nullable String shape) {
        if (shape == null) {
            return Stream.empty();
        }
        String flag = "--" + side + "-array";
        Matcher parts = Pattern.compile("(\\d{1,6}) ?[xX×] ?(\\d{1,6})").matcher(shape);
        if (!parts.matches()) {
            throw new BadInputException(flag + " must be columns by rows, such as 8x4, not \"" + shape + "\"");
        }
        long antennas = Long.parseLong(parts.group(1)) * Long.parseLong(parts.group(2));
        return Stream.concat(
                setting(flag, "scenario." + side + "_antennas", Long.toString(antennas)),
                setting(flag, "scenario." + side + "_vertical", parts.group(2)));
    }

    /** There is one series and one scenario here, so their keys need no prefix. */
    private static String fullKey(String override) {
        if (override.matches("(?s)(options\\.|trained_on[.=]|model=|digital=|inputs=|architecture=).*")) {
            return "series." + SERIES + "." + override;
        }
        return override.matches("(?s)\\w+=.*")
                        && !override.matches("(?s)(target|objective|channel_model|hardware|training)=.*")
                ? "scenario." + override
                : override;
    }
}
