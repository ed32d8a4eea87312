package org.beambench.engine.script;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Impairments;
import org.beambench.Objective;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.jspecify.annotations.Nullable;

/**
 * A script as an algorithm, whose options and training settings are whatever the spec gave. Unlike other algorithms, an
 * instance belongs to one work item, and collects what the script leaves with that work item's run.
 */
public final class ScriptAlgorithm implements Algorithm<Settings> {
    private static final String WEIGHTS = "weights.";
    private static final int MAX_LOG = 1 << 20;

    /** Compilers such as TorchScript's watch one call, and compile in the next. */
    private static final int WARM_UP_CALLS = 2;

    private static final double WARM_UP_NOISE_DB = -10;

    /**
     * What a script's {@code problem} holds besides the link.
     *
     * @param wiring that of its hardware
     * @param hardware that hardware's options, and its name as {@code architecture}
     * @param objective the objective's options and its {@code name}
     * @param options the series' own
     * @param training the settings of its training
     */
    public record Context(
            Architecture wiring, Settings hardware, Settings objective, Settings options, Settings training) {}

    private final ScriptHost host;
    private final Context context;
    private final @Nullable Setup timed;
    private final StringBuilder log = new StringBuilder();
    private final SortedMap<String, String> alsoLoaded = new ConcurrentSkipListMap<>();
    private final CommonFactors factors = new CommonFactors();
    private final AtomicLong bridgeNanos = new AtomicLong();

    /**
     * Prepares to call a script.
     *
     * @param timed the setup whose designs are timed, if they are
     */
    public ScriptAlgorithm(Scripts scripts, Script script, Context context, @Nullable Setup timed) {
        this.host = scripts.host(script);
        this.context = context;
        this.timed = timed;
    }

    @Override
    public String name() {
        return host.surveyed().script().entry();
    }

    @Override
    public String summary() {
        return host.surveyed().interpreter();
    }

    @Override
    public Settings defaults() {
        return context.options;
    }

    @Override
    public Architecture architecture() {
        return context.wiring;
    }

    /** A script is told the objective, and is trusted with any. */
    @Override
    public Optional<String> declineObjective(Objective<?> objective) {
        return Optional.empty();
    }

    @Override
    public Optional<Trainer<?>> trainer() {
        return host.surveyed().trains() ? Optional.of(new Training()) : Optional.empty();
    }

    @Override
    public Design design(Problem problem, Settings options) {
        long start = System.nanoTime();
        Weights weights = host.surveyed().trains() ? problem.weights() : null;
        Request.Posed posed = pose(problem, problem.random());
        return host.withWorker(timed, session -> {
            if (timed != null && session.warm.add(problem.dimensions())) {
                warmUp(h -> design(session, posed, problem, weights, h), problem.channel());
            }
            WorkerProcess.Answer answer = design(session, posed, problem, weights, problem.channel());
            keep(answer.printed());
            answer.reply().caveats().forEach(problem::caveat);
            Design design = new TensorDesigns(
                            answer.arrays(),
                            answer.reply().outputs(),
                            problem.dimensions(),
                            Language.of(name()),
                            problem::caveat)
                    .design(context.wiring, factors);
            bridgeNanos.addAndGet(
                    System.nanoTime() - start - (long) (1e9 * answer.reply().seconds()));
            return design;
        });
    }

    private WorkerProcess.Answer design(
            ScriptHost.Session session, Request.Posed posed, Problem problem, @Nullable Weights weights, Channel h) {
        Tensor.Header header = new Tensor.Header("h", shape(problem.dimensions()), Tensor.Header.COMPLEX);
        return call(session, "design", posed, problem, weights, header, sink -> put(h, sink), () -> false);
    }

    /**
     * Designs for channels that no timed call will meet. Noise on a real one gives those even where a file has no more.
     */
    private static void warmUp(Consumer<Channel> call, Channel like) {
        try {
            IntStream.range(0, WARM_UP_CALLS)
                    .mapToObj(turn -> Impairments.estimate(like, WARM_UP_NOISE_DB, RandomStream.of(0, "warm-up", turn)))
                    .forEach(call);
        } catch (ScriptException e) {
            throw new ScriptException("in the warm-up, on a noisy copy of this channel: " + e.getMessage());
        }
    }

    private final class Training implements Trainer<Settings> {
        @Override
        public String name() {
            return Setup.SCRIPT;
        }

        @Override
        public Settings defaults() {
            return context.training;
        }

        @Override
        public Weights train(TrainingSet set, Settings settings, Log curves) {
            Problem first = set.problem(0);
            Tensor.Header channels = new Tensor.Header(
                    "channels",
                    Stream.concat(Stream.of(set.size()), shape(set.dimensions()).stream())
                            .toList(),
                    Tensor.Header.COMPLEX);
            Mailbox.Body body = sink -> {
                for (int index = 0; index < set.size(); index++) {
                    put(set.problem(index).channel(), sink);
                }
            };
            return host.withWorker(null, session -> {
                CurveReader reader = new CurveReader(session.process.curves(), curves);
                WorkerProcess.Answer answer = call(
                        session,
                        "train",
                        pose(first, set.random("script", 0)),
                        first,
                        null,
                        channels,
                        body,
                        reader::advance);
                reader.advance();
                keep(answer.printed());
                return TensorWeights.encode(answer.arrays().values());
            });
        }
    }

    /** Sends the channels and the band, and the weights unless the worker has them. */
    private WorkerProcess.Answer call(
            ScriptHost.Session session,
            String function,
            Request.Posed posed,
            Problem problem,
            @Nullable Weights weights,
            Tensor.Header channels,
            Mailbox.Body body,
            BooleanSupplier progress) {
        Band band = problem.channel().geometry().orElseThrow().band();
        List<Tensor> more = new ArrayList<>(List.of(new Tensor(
                new Tensor.Header("frequencies_hz", List.of(band.subcarriers()), Tensor.Header.REAL),
                IntStream.range(0, band.subcarriers())
                        .mapToDouble(band::frequencyHz)
                        .toArray())));
        // Weights are equal only if they share their very arrays, so this compares no numbers.
        boolean newWeights = !Objects.equals(weights, session.weights);
        if (newWeights && weights != null) {
            more.addAll(TensorWeights.decode(weights, WEIGHTS));
        }
        session.weights = weights;
        List<Tensor.Header> headers = Stream.concat(
                        Stream.of(channels), more.stream().map(Tensor::header))
                .toList();
        Mailbox.Body all = sink -> {
            body.writeTo(sink);
            for (Tensor array : more) {
                sink.put(array.values());
            }
        };
        WorkerProcess.Answer answer =
                session.process.call(Request.call(function, posed, newWeights, headers), all, host.limit(), progress);
        alsoLoaded.putAll(host.alsoLoaded(session, answer.reply()));
        return answer;
    }

    /** The seed has 48 bits, which MATLAB's doubles hold exactly. */
    private Request.Posed pose(Problem problem, RandomStream random) {
        Geometry geometry = problem.channel().geometry().orElseThrow();
        return new Request.Posed(
                problem.dimensions().rfChains(),
                problem.dimensions().streams(),
                problem.snrDb(),
                List.of(geometry.tx().horizontal(), geometry.tx().vertical()),
                List.of(geometry.rx().horizontal(), geometry.rx().vertical()),
                context.hardware,
                context.objective,
                context.options,
                context.training,
                (long) random.uniform(0, 0x1p48));
    }

    private static List<Integer> shape(Dimensions size) {
        return List.of(size.subcarriers(), size.rxAntennas(), size.txAntennas());
    }

    private static void put(Channel channel, Mailbox.Sink sink) throws IOException {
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

    private synchronized void keep(String printed) {
        if (log.length() < MAX_LOG) {
            log.append(printed);
        }
    }

    /** The time so far that went into reaching the script, and not into the script. */
    public long bridgeNanos() {
        return bridgeNanos.get();
    }

    /**
     * The script's log and sources, as far as it has run.
     *
     * @param first whether this is a run's first work item, whose log starts with what the script printed as it was
     *     loaded
     */
    public synchronized Attachments attachments(boolean first) {
        Map<String, String> late = Attachments.filesOf(host.surveyed().script(), alsoLoaded);
        if (!first) {
            late.keySet().removeAll(host.surveyed().script().files().keySet());
        }
        return new Attachments(
                (first ? host.surveyed().printed() : "") + log,
                host.files().artifacts(late),
                new TreeMap<>(alsoLoaded));
    }
}
