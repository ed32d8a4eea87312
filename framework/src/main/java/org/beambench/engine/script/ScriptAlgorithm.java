package org.beambench.engine.script;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Impairments;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Trainer;
import org.beambench.Weights;
import org.beambench.channel.Channel;
import org.beambench.engine.ExternalAlgorithm;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.beambench.trial.Parts;

/** A script as an algorithm. An instance belongs to one work item, and collects what the script leaves with its run. */
public final class ScriptAlgorithm extends ExternalAlgorithm {

    /** Compilers such as TorchScript's watch one call, and compile in the next. */
    private static final int WARM_UP_CALLS = 2;

    private static final double WARM_UP_NOISE_DB = -10;

    private final ScriptCalls calls;
    private final Set<String> controls;
    private final boolean timed;
    private final CommonFactors factors = new CommonFactors();
    private final AtomicLong overheadNanos = new AtomicLong();

    /**
     * Prepares to call a setup's script.
     *
     * @param timed whether its designs are timed
     */
    public ScriptAlgorithm(Scripts scripts, Parts parts, Setup setup, boolean timed) {
        super(setup, parts);
        this.calls = new ScriptCalls(
                scripts.host(Objects.requireNonNull(setup.script())),
                ScriptCalls.Context.of(setup.task(), setup.options(), setup.training()));
        this.controls = parts.controls();
        this.timed = timed;
    }

    @Override
    public Optional<Trainer<?>> trainer() {
        return calls.host.surveyed().trains() ? Optional.of(new ScriptTrainer(calls)) : Optional.empty();
    }

    /** Only the script knows, so it is tried. */
    @Override
    public Optional<String> declineModel(Dimensions trained, Dimensions size) {
        return Optional.empty();
    }

    @Override
    public Design design(Problem problem, Settings options) {
        long start = System.nanoTime();
        Weights weights = setup.training() == null ? null : problem.weights();
        Request.Posed posed = calls.pose(problem, problem.random());
        return calls.host.withWorker(timed ? setup : null, session -> {
            Function<Channel, WorkerProcess.Answer> design = h -> calls.call(
                    session, "design", posed, problem, weights, List.of(ScriptCalls.Channels.one("h", h)), () -> false);
            if (timed && session.warm.add(problem.dimensions())) {
                warmUp(design::apply, problem.channel());
            }
            WorkerProcess.Answer answer = design.apply(problem.channel());
            calls.keep(answer.printed());
            answer.reply().caveats().forEach(problem::caveat);
            Design result = new TensorDesigns(
                            answer.arrays(),
                            answer.reply().outputs(),
                            controls,
                            problem.dimensions(),
                            Language.of(name()),
                            problem::caveat)
                    .design(architecture(), factors);
            overheadNanos.addAndGet(
                    System.nanoTime() - start - (long) (1e9 * answer.reply().seconds()));
            return result;
        });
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

    @Override
    public long overheadNanos() {
        return overheadNanos.get();
    }

    @Override
    public Attachments attachments(boolean first) {
        return calls.attachments(first);
    }
}
