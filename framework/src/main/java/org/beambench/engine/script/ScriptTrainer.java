package org.beambench.engine.script;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.beambench.Problem;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.engine.External;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Task;
import org.beambench.record.job.Training;
import org.beambench.record.run.Attachments;

/** A script's training function as a trainer, whose settings are whatever the spec gave. */
public final class ScriptTrainer implements Trainer<Settings>, External {

    private final ScriptCalls calls;

    ScriptTrainer(ScriptCalls calls) {
        this.calls = calls;
    }

    public static ScriptTrainer of(Scripts scripts, Training job) {
        Script.Use use = Objects.requireNonNull(job.script());
        return new ScriptTrainer(new ScriptCalls(scripts.host(use.script()), ScriptCalls.Context.of(job, use)));
    }

    @Override
    public String name() {
        return calls.host.surveyed().script().entry();
    }

    @Override
    public Settings defaults() {
        return calls.context.training();
    }

    @Override
    public Set<Input> ignores() {
        return calls.host.surveyed().ignores();
    }

    @Override
    public Weights train(TrainingSet set, Settings settings, Log curves) {
        Problem first = set.problem(0);
        List<ScriptCalls.Channels> channels = Stream.concat(
                        arrays("", set), set.validation().stream().flatMap(other -> arrays("validation_", other)))
                .toList();
        return calls.host.withWorker(null, session -> {
            CurveReader reader = new CurveReader(session.process.curves(), curves);
            WorkerProcess.Answer answer = calls.call(
                    session,
                    new ScriptCalls.Call(
                            "train",
                            calls.pose(first, set.random("script", 0)),
                            ScriptCalls.band(first),
                            null,
                            channels,
                            List.of(),
                            false),
                    reader::advance);
            reader.advance();
            calls.keep(answer.printed());
            return TensorWeights.encode(answer.arrays().values());
        });
    }

    /** Where designs see the true channels, those are sent once and the worker uses them for both. */
    private Stream<ScriptCalls.Channels> arrays(String prefix, TrainingSet set) {
        ScriptCalls.Channels truth = ScriptCalls.Channels.many(
                prefix + "channels",
                set.size(),
                set.dimensions(),
                index -> set.problem(index).channel());
        return calls.context.hardware().number(Task.ESTIMATION_ERROR) == null
                ? Stream.of(truth)
                : Stream.of(
                        truth,
                        ScriptCalls.Channels.many(
                                prefix + "seen",
                                set.size(),
                                set.dimensions(),
                                index -> set.seen(index).channel()));
    }

    @Override
    public Attachments attachments(boolean first) {
        return calls.attachments(first);
    }
}
