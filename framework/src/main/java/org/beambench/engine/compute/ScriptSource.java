package org.beambench.engine.compute;

import java.util.Objects;
import java.util.Optional;
import org.beambench.Design;
import org.beambench.Problem;
import org.beambench.Weights;
import org.beambench.engine.script.ScriptAlgorithm;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Attachments;
import org.beambench.trial.Bench;
import org.jspecify.annotations.Nullable;

/** Designs by a user's script. */
final class ScriptSource implements PrecoderSource {
    private record Architected(String architecture) {}

    private record Named(String name) {}

    private final ScriptAlgorithm script;
    private final AlgorithmSource<Settings> source;

    ScriptSource(Setup setup, Resources resources, @Nullable Weights weights, boolean timed) {
        this.script = designing(setup, resources, timed);
        this.source = new AlgorithmSource<>(script, setup, weights);
    }

    static ScriptAlgorithm designing(Setup setup, Resources resources, boolean timed) {
        Job.Training training = setup.training();
        ScriptAlgorithm.Context context = new ScriptAlgorithm.Context(
                resources.parts().hardware().named(setup.architecture()).architecture(),
                setup.hardware().with(new Architected(setup.architecture())),
                setup.chosenObjective()
                        .options()
                        .with(new Named(setup.chosenObjective().name())),
                setup.options(),
                training == null ? Settings.none() : settingsOf(training));
        return new ScriptAlgorithm(
                resources.scripts(), Objects.requireNonNull(setup.script()), context, timed ? setup : null);
    }

    /** A model is trained for ideal hardware, and serves every objective that has no goal of its own. */
    static ScriptAlgorithm training(Job.Training job, Script.Use use, Resources resources) {
        ScriptAlgorithm.Context context = new ScriptAlgorithm.Context(
                resources.parts().hardware().named(use.architecture()).architecture(),
                Settings.of(new Architected(use.architecture())),
                Optional.ofNullable(job.objective())
                        .map(choice -> choice.options().with(new Named(choice.name())))
                        .orElse(Settings.none()),
                use.options(),
                settingsOf(job));
        return new ScriptAlgorithm(resources.scripts(), use.script(), context, null);
    }

    private static Settings settingsOf(Job.Training job) {
        record Common(int channels, long seed, double snrDb) {}
        return job.settings()
                .with(new Common(
                        job.channelCount(), job.set().seed(), job.scenario().snrDb()));
    }

    @Override
    public Optional<String> decline(Bench<?, ?> bench) {
        return source.decline(bench);
    }

    @Override
    public Design design(int position, Problem seen) {
        return source.design(position, seen);
    }

    @Override
    public Design combiner(int position, Problem reversed) {
        return source.combiner(position, reversed);
    }

    @Override
    public long overheadNanos() {
        return script.bridgeNanos();
    }

    @Override
    public Attachments attachments(boolean first) {
        return script.attachments(first);
    }
}
