package org.beambench.engine.compute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Evaluator;
import org.beambench.Hardware;
import org.beambench.Objective;
import org.beambench.Part;
import org.beambench.Problem;
import org.beambench.Trainer;
import org.beambench.catalog.Catalog;
import org.beambench.contract.AlgorithmContract;
import org.beambench.contract.ChannelModelContract;
import org.beambench.contract.HardwareContract;
import org.beambench.contract.MeasureContract;
import org.beambench.contract.ObjectiveContract;
import org.beambench.engine.script.ScriptAlgorithm;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Setup;
import org.beambench.trial.Parts;

/** Holds users' scripts and plug-ins to the contracts that the built-in parts keep. */
public final class Contracts {
    private Contracts() {}

    /**
     * Checks a setup's script with that setup's options, twice. The second time has new workers, and must give the same
     * designs.
     *
     * @throws AssertionError naming the first case that fails
     */
    public static void verifyScript(Setup setup, Resources resources) {
        Objective<?> objective =
                resources.parts().objectives().named(setup.task().objective().name());
        Hardware<?> hardware = resources.parts().hardware().named(setup.architecture());
        Recorded first = new Recorded(
                new ScriptAlgorithm(resources.scripts(), resources.parts(), setup, false, null),
                DigitalStage.WATER_FILLING,
                new ArrayList<>());
        AlgorithmContract.verify(first, first.defaults(), objective, hardware);
        resources.scripts().restart(Objects.requireNonNull(setup.script()));
        // Only now is it known whether the script has digital precoders of its own to check.
        boolean whole =
                first.designs.stream().allMatch(design -> design.precoders().isPresent());
        Recorded second = new Recorded(first.script, whole ? DigitalStage.OWN : first.digitalStage, new ArrayList<>());
        AlgorithmContract.verify(second, second.defaults(), objective, hardware);
        if (!Arrays.equals(first.phases(), second.phases())) {
            throw new AssertionError(
                    first.name() + " does not repeat itself: a new worker gave other designs for the same problems");
        }
    }

    private record Recorded(ScriptAlgorithm script, DigitalStage digitalStage, List<Design> designs)
            implements Algorithm<Settings> {
        @Override
        public String name() {
            return script.name();
        }

        @Override
        public String summary() {
            return script.summary();
        }

        @Override
        public Settings defaults() {
            return script.defaults();
        }

        @Override
        public Architecture architecture() {
            return script.architecture();
        }

        @Override
        public Optional<String> declineObjective(Objective<?> objective) {
            return script.declineObjective(objective);
        }

        @Override
        public Optional<Trainer<?>> trainer() {
            return script.trainer();
        }

        @Override
        public Design design(Problem problem, Settings options) {
            Design design = script.design(problem, options);
            designs.add(design);
            // A script may have digital precoders at some sizes only, and the contract takes one stage for all.
            design.precoders()
                    .filter(own -> design.controls().isEmpty())
                    .ifPresent(own -> Evaluator.checkPower(own, problem.dimensions()));
            return design;
        }

        double[] phases() {
            return designs.stream()
                    .flatMap(design -> design.analog().stream())
                    .flatMapToDouble(analog -> Arrays.stream(analog.toEjml().data))
                    .toArray();
        }
    }

    /** The check of each part that came from a plug-in, by its kind and name. */
    public static Map<String, Runnable> ofPlugins(Parts parts) {
        Map<String, Runnable> checks = new LinkedHashMap<>();
        add(parts.algorithms(), part -> AlgorithmContract.verify(part), checks);
        add(parts.channelModels(), part -> ChannelModelContract.verify(part), checks);
        add(parts.hardware(), part -> HardwareContract.verify(part), checks);
        add(parts.objectives(), part -> ObjectiveContract.verify(part), checks);
        add(parts.measures(), part -> MeasureContract.verify(part), checks);
        return checks;
    }

    private static <T extends Part<?>> void add(
            Catalog<T> catalog, Consumer<T> contract, Map<String, Runnable> checks) {
        catalog.all().stream()
                .filter(part -> !Objects.equals(part.getClass().getClassLoader(), Parts.class.getClassLoader()))
                .forEach(part -> checks.put("The " + catalog.kind() + " " + part.name(), () -> contract.accept(part)));
    }
}
