package org.beambench.engine.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beambench.Measure;
import org.beambench.Outcome;
import org.beambench.Problem;
import org.beambench.Quantity;
import org.beambench.engine.External;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Task;
import org.beambench.record.run.Attachments;

/** A script's function {@code measure} as a measure. An instance belongs to one work item. */
public final class ScriptMeasure implements Measure<Settings>, External {

    private final ScriptCalls calls;
    private final String name;

    /** Prepares to measure in a task, whose hardware and objective the script is told. */
    public ScriptMeasure(Scripts scripts, Choice choice, Task task) {
        this.calls = new ScriptCalls(
                scripts.host(Objects.requireNonNull(choice.script())),
                ScriptCalls.Context.of(task, choice.options(), null));
        this.name = choice.name();
    }

    /** The experiment holds its label and its direction. */
    @Override
    public Quantity quantity() {
        return Quantity.of(name, name);
    }

    @Override
    public Settings defaults() {
        return calls.context.options();
    }

    @Override
    public OptionalDouble measure(Outcome outcome, Settings options) {
        Problem truth = outcome.problem();
        List<Tensor> arrays = new ArrayList<>(List.of(
                Tensor.of(
                        "precoder",
                        IntStream.range(0, truth.dimensions().subcarriers())
                                .mapToObj(outcome.transceiver().precoders()::at)
                                .toList(),
                        true),
                new Tensor(new Tensor.Header("se", List.of(1), Tensor.Header.REAL), new double[] {outcome.score()})));
        outcome.realised().analog().ifPresent(analog -> arrays.add(Tensor.of("analog", List.of(analog), false)));
        ScriptCalls.Call call = new ScriptCalls.Call(
                Script.MEASURE,
                calls.pose(truth, truth.random()),
                ScriptCalls.band(truth),
                null,
                List.of(
                        ScriptCalls.Channels.one("h", truth.channel()),
                        ScriptCalls.Channels.one("seen", outcome.seen().channel())),
                arrays,
                false);
        return calls.host.withWorker(null, session -> {
            WorkerProcess.Answer answer = calls.call(session, call, () -> false);
            calls.keep(answer.printed());
            Tensor value = answer.arrays().get("value");
            if (value != null && (value.header().complex() || value.values().length != 1)) {
                throw new ScriptException("it must return " + "one real number, not "
                        + value.header().type() + " of the shape "
                        + value.header().shape());
            }
            return value == null ? OptionalDouble.empty() : OptionalDouble.of(value.values()[0]);
        });
    }

    @Override
    public Attachments attachments(boolean first) {
        return calls.attachments(first);
    }
}
