package org.beambench.engine.script;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Hardware;
import org.beambench.Impairments;
import org.beambench.InfeasibleException;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Trainer;
import org.beambench.channel.Channel;
import org.beambench.engine.ExternalAlgorithm;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Notes;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/** A script as an algorithm. An instance belongs to one work item, and collects what the script leaves with its run. */
public final class ScriptAlgorithm extends ExternalAlgorithm {

    /** Compilers such as TorchScript's watch one call, and compile in the next. */
    private static final int WARM_UP_CALLS = 2;

    private static final double WARM_UP_NOISE_DB = -10;

    /**
     * A batch depends on the sizes alone, and not on the heap or the threads, since it may change a script's results.
     */
    private static final int MAX_BATCH = 100;

    private static final long MAX_BATCH_BYTES = 64 << 20;
    private static final Pattern ITERATE = Pattern.compile("(?:step_(\\d+)_)?(.*)", Pattern.DOTALL);

    private final ScriptCalls calls;
    private final ScriptHost.Survey survey;
    private final Set<String> controls;
    private final boolean timed;
    private final @Nullable Problems set;
    private final CommonFactors factors = new CommonFactors();
    private final AtomicLong overheadNanos = new AtomicLong();
    private final Map<String, String> notes = new ConcurrentHashMap<>();

    /** The latest batches' answers, by twice the batch's number, plus one for the receiver's end. */
    private final Map<Integer, WorkerProcess.Answer> batches = new ConcurrentHashMap<>();

    /**
     * Prepares to call a setup's script.
     *
     * @param timed whether its designs are timed
     * @param set the problems that batches are made of; without them, each problem is a batch of its own
     */
    public ScriptAlgorithm(Scripts scripts, Parts parts, Setup setup, boolean timed, @Nullable Problems set) {
        super(setup, parts);
        this.calls = new ScriptCalls(
                scripts.host(Objects.requireNonNull(setup.script())),
                ScriptCalls.Context.of(setup.task(), setup.options(), setup.training()));
        this.survey = calls.host.surveyed();
        this.controls = parts.controls();
        this.timed = timed;
        this.set = set;
    }

    @Override
    public Optional<Trainer<?>> trainer() {
        return survey.trains() ? Optional.of(new ScriptTrainer(calls)) : Optional.empty();
    }

    @Override
    public Optional<String> declineHardware(Hardware<?> hardware) {
        List<String> served = survey.architectures();
        return served.isEmpty() || served.contains(hardware.name())
                ? Optional.empty()
                : Optional.of("its ARCHITECTURES are " + String.join(" and ", served) + ", not " + hardware.name());
    }

    /** Only the script knows, so it is tried. */
    @Override
    public Optional<String> declineModel(Dimensions trained, Dimensions size) {
        return Optional.empty();
    }

    @Override
    public int batchSize() {
        return survey.batched()
                ? (int) Math.max(
                        1,
                        Math.min(
                                MAX_BATCH,
                                MAX_BATCH_BYTES / setup.scenario().dimensions().channelBytes()))
                : 1;
    }

    @Override
    public Design design(Problem problem, Settings options) {
        long start = System.nanoTime();
        int size = set == null ? 1 : batchSize();
        int first = problem.index() / size * size;
        int count = size == 1 ? 1 : Math.min(size, Objects.requireNonNull(set).count() - first);
        WorkerProcess.Answer answer;
        if (size == 1) {
            answer = ask(problem, problem.random(), 1, place -> problem.channel());
        } else {
            int key = 2 * (first / size) + (problem.atReceiver() ? 1 : 0);
            batches.keySet().removeIf(other -> other < key - 3);
            answer = batches.computeIfAbsent(key, unused -> {
                Problem head = beside(problem, first);
                return ask(
                        problem,
                        head.drawingFor("design", head::random),
                        count,
                        place -> beside(problem, first + place).channel());
            });
        }
        try {
            return read(answer, problem, problem.index() - first, count);
        } catch (ScriptException e) {
            throw new ScriptException(name() + ": " + e.getMessage());
        } finally {
            overheadNanos.addAndGet(
                    System.nanoTime() - start - (long) (1e9 * answer.reply().seconds() / count));
        }
    }

    /** The problem at another position, for the same end of the link. */
    private Problem beside(Problem problem, int position) {
        Problem other = Objects.requireNonNull(set).at().apply(position);
        return problem.atReceiver() ? other.reversed(problem.dimensions().rfChains()) : other;
    }

    private WorkerProcess.Answer ask(Problem problem, RandomStream random, int count, IntFunction<Channel> channels) {
        Request.Posed posed = calls.pose(problem, random);
        Function<IntFunction<Channel>, ScriptCalls.Call> call = h -> new ScriptCalls.Call(
                "design",
                posed,
                ScriptCalls.band(problem),
                setup.training() == null ? null : problem.weights(),
                List.of(
                        survey.batched()
                                ? ScriptCalls.Channels.many("h", count, problem.dimensions(), h)
                                : ScriptCalls.Channels.one("h", h.apply(0))),
                List.of(),
                problem.tracing());
        return calls.host.withWorker(timed ? setup : null, session -> {
            if (timed && session.warm.add(problem.dimensions())) {
                warmUp(h -> calls.call(session, call.apply(h), () -> false), problem.channel());
            }
            WorkerProcess.Answer answer = calls.call(session, call.apply(channels), () -> false);
            calls.keep(answer.printed());
            return answer;
        });
    }

    /**
     * Designs for channels that no timed call will meet. Noise on a real one gives those even where a file has no more.
     */
    private static void warmUp(Consumer<IntFunction<Channel>> call, Channel like) {
        try {
            IntStream.range(0, WARM_UP_CALLS)
                    .forEach(turn -> call.accept(place ->
                            Impairments.estimate(like, WARM_UP_NOISE_DB, RandomStream.of(place, "warm-up", turn))));
        } catch (ScriptException e) {
            throw new ScriptException("in the warm-up, on a noisy copy of this channel: " + e.getMessage());
        }
    }

    /** One channel's design from an answer, after its iterates. The first of those is the start, iteration 0. */
    private Design read(WorkerProcess.Answer answer, Problem problem, int place, int count) {
        Reply reply = answer.reply();
        reply.caveats().forEach(problem::caveat);
        Map<String, Map<String, Tensor>> byStep = new HashMap<>();
        answer.arrays().forEach((name, array) -> {
            Matcher parts = ITERATE.matcher(name);
            if (parts.matches()) {
                byStep.computeIfAbsent(Objects.toString(parts.group(1), ""), key -> new LinkedHashMap<>())
                        .put(
                                parts.group(2),
                                (survey.batched() ? array.slice(place, count) : array).named(parts.group(2)));
            }
        });
        for (int step = 0; problem.tracing() && step < reply.steps(); step++) {
            try {
                problem.trace(
                        step,
                        design(
                                byStep.getOrDefault(Integer.toString(step), Map.of()),
                                List.of(),
                                problem,
                                new CommonFactors()));
            } catch (ScriptException | InfeasibleException e) {
                throw new ScriptException("in iterate " + step + ", " + e.getMessage());
            }
        }
        Design design = design(byStep.getOrDefault("", Map.of()), reply.outputs(), problem, factors);
        if (survey.batched()) {
            notes.put(Notes.BATCHED, "up to " + batchSize() + " channels in one call");
        }
        if (reply.steps() > 0) {
            notes.put(Notes.ITERATES, "reported by the script");
            design = design.withIterations(reply.steps() - 1);
        }
        Double operations = reply.operations();
        if (operations != null) {
            notes.put(Notes.DECLARED, "declared by the script, and not counted");
            design = design.withFormulaOperations(operations / count);
        }
        return design;
    }

    private Design design(Map<String, Tensor> arrays, List<String> outputs, Problem problem, CommonFactors common) {
        return new TensorDesigns(arrays, outputs, controls, problem.dimensions(), Language.of(name()), problem::caveat)
                .design(architecture(), common);
    }

    @Override
    public Map<String, String> notes() {
        return notes;
    }

    @Override
    public long overheadNanos() {
        return overheadNanos.get();
    }

    @Override
    public Attachments attachments(boolean first) {
        return calls.attachments(first);
    }
}
