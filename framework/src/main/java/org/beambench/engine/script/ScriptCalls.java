package org.beambench.engine.script;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Weights;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Task;
import org.beambench.record.job.Training;
import org.beambench.record.run.Attachments;
import org.jspecify.annotations.Nullable;

/** The calls that one work item makes to a script, and what they leave for that work item's run. */
final class ScriptCalls {

    private static final String WEIGHTS = "weights.";
    private static final int MAX_LOG = 1 << 20;

    private record Architected(String architecture) {}

    private record Named(String name) {}

    private record Common(int channels, long seed, double snrDb) {}

    /**
     * What a script's {@code problem} holds besides the link.
     *
     * @param hardware the hardware's options, and its name as {@code architecture}
     * @param objective the objective's options and its {@code name}
     * @param options the series' own
     * @param training the settings of its training
     */
    record Context(Settings hardware, Settings objective, Settings options, Settings training) {

        /** That of a channel model. */
        static Context of(Settings options) {
            return new Context(Settings.none(), Settings.none(), options, Settings.none());
        }

        static Context of(Task task, Settings options, @Nullable Training job) {
            return new Context(
                    task.hardware().with(new Architected(task.architecture())),
                    task.objective().options().with(new Named(task.objective().name())),
                    options,
                    job == null
                            ? Settings.none()
                            : job.settings()
                                    .with(new Common(
                                            job.channelCount(),
                                            job.set().seed(),
                                            job.scenario().snrDb())));
        }

        /** A training of the first two releases must rerun with what it was told then. */
        static Context of(Training job, Script.Use use) {
            Context whole = of(job.task(), use.options(), job);
            return job.hardware() != null
                    ? whole
                    : new Context(
                            Settings.of(new Architected(use.architecture())),
                            job.objective() == null ? Settings.none() : whole.objective,
                            whole.options,
                            whole.training);
        }
    }

    /** Channels that are sent under a name, each made only when its turn comes. */
    record Channels(Tensor.Header header, int count, IntFunction<Channel> channel) {

        static Channels one(String name, Channel h) {
            return new Channels(
                    new Tensor.Header(
                            name, List.of(h.subcarriers(), h.rxAntennas(), h.txAntennas()), Tensor.Header.COMPLEX),
                    1,
                    index -> h);
        }

        static Channels many(String name, int count, Dimensions size, IntFunction<Channel> channel) {
            return new Channels(
                    new Tensor.Header(
                            name,
                            List.of(count, size.subcarriers(), size.rxAntennas(), size.txAntennas()),
                            Tensor.Header.COMPLEX),
                    count,
                    channel);
        }
    }

    /**
     * One call of a script's function.
     *
     * @param weights sent unless the worker has them
     * @param arrays those besides the channels
     * @param tracing whether a design's iterates are wanted
     */
    record Call(
            String function,
            Request.Posed posed,
            Band band,
            @Nullable Weights weights,
            List<Channels> channels,
            List<Tensor> arrays,
            boolean tracing) {}

    final ScriptHost host;
    final Context context;
    private final StringBuilder log = new StringBuilder();
    private final SortedMap<String, String> alsoLoaded = new ConcurrentSkipListMap<>();

    ScriptCalls(ScriptHost host, Context context) {
        this.host = host;
        this.context = context;
    }

    WorkerProcess.Answer call(ScriptHost.Session session, Call call, BooleanSupplier progress) {

        Weights weights = call.weights;
        List<Channels> channels = call.channels;
        List<Tensor> more = new ArrayList<>(List.of(frequencies(call.band)));
        more.addAll(call.arrays);
        // Weights are equal only if they share their very arrays, so this compares no numbers.
        boolean newWeights = !Objects.equals(weights, session.weights);
        if (newWeights && weights != null) {
            more.addAll(TensorWeights.decode(weights, WEIGHTS));
        }
        session.weights = weights;
        List<Tensor.Header> headers = Stream.concat(
                        channels.stream().map(Channels::header), more.stream().map(Tensor::header))
                .toList();
        Mailbox.Body all = sink -> {
            for (Channels set : channels) {
                for (int index = 0; index < set.count; index++) {
                    put(set.channel.apply(index), sink);
                }
            }
            for (Tensor array : more) {
                sink.put(array.values());
            }
        };
        WorkerProcess.Answer answer = session.process.call(
                Request.call(call.function, call.posed, newWeights, call.tracing, headers),
                all,
                host.limit(),
                progress);
        alsoLoaded.putAll(host.alsoLoaded(session, answer.reply()));
        return answer;
    }

    static Tensor frequencies(Band band) {
        return new Tensor(
                new Tensor.Header("frequencies_hz", List.of(band.subcarriers()), Tensor.Header.REAL),
                IntStream.range(0, band.subcarriers())
                        .mapToDouble(band::frequencyHz)
                        .toArray());
    }

    static Band band(Problem problem) {
        return problem.channel().geometry().orElseThrow().band();
    }

    /** The seed has 48 bits, which MATLAB's doubles hold exactly. */
    Request.Posed pose(Problem problem, RandomStream random) {
        return pose(context, problem.channel().geometry().orElseThrow(), problem, random);
    }

    /** Without a problem, it tells of the arrays alone. */
    static Request.Posed pose(Context context, Geometry geometry, @Nullable Problem problem, RandomStream random) {
        return new Request.Posed(
                problem == null ? null : problem.dimensions().rfChains(),
                problem == null ? null : problem.dimensions().streams(),
                problem == null ? null : problem.snrDb(),
                List.of(geometry.tx().horizontal(), geometry.tx().vertical()),
                List.of(geometry.rx().horizontal(), geometry.rx().vertical()),
                context.hardware,
                context.objective,
                context.options,
                context.training,
                (long) random.uniform(0, 0x1p48));
    }

    static void put(Channel channel, Mailbox.Sink sink) throws IOException {
        double[] row = new double[2 * channel.txAntennas()];
        for (int k = 0; k < channel.subcarriers(); k++) {
            ComplexMatrix adjoint = channel.matrices().adjointOf(k);
            for (int rx = 0; rx < adjoint.columns(); rx++) {
                double[] re = adjoint.part(rx);
                double[] im = adjoint.part(adjoint.columns() + rx);
                for (int tx = 0; tx < re.length; tx++) {
                    row[2 * tx] = re[tx];
                    row[2 * tx + 1] = -im[tx];
                }
                sink.put(row);
            }
        }
    }

    synchronized void keep(String printed) {
        if (log.length() < MAX_LOG) {
            log.append(printed);
        }
    }

    /**
     * The script's log and sources, as far as it has run.
     *
     * @param first whether this is a run's first work item, whose log starts with what the script printed as it was
     *     loaded
     */
    synchronized Attachments attachments(boolean first) {
        return attachments((first ? host.surveyed().printed() : "") + log, alsoLoaded, first);
    }

    Attachments attachments(String printed, Map<String, String> late, boolean withFirstSources) {
        Script script = host.surveyed().script();
        SortedMap<String, String> named = new TreeMap<>();
        late.forEach((key, value) -> named.put(Attachments.prefix(script) + key, value));
        Map<String, String> files = Attachments.filesOf(script, named);
        if (!withFirstSources) {
            files.keySet().removeAll(script.files().keySet());
        }
        return new Attachments(printed, host.files().artifacts(files), named);
    }
}
