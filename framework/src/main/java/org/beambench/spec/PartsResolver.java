package org.beambench.spec;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Architecture;
import org.beambench.ChannelModel;
import org.beambench.Hardware;
import org.beambench.InvalidSettingException;
import org.beambench.Objective;
import org.beambench.Part;
import org.beambench.catalog.Catalog;
import org.beambench.measure.PowerModel;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.job.Task;
import org.beambench.trial.Bench;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/** Resolves a spec's choice of channel model, hardware, objective and measures, each with its options. */
final class PartsResolver {
    static final String NAME = "name";
    static final String SCRIPT = "script";
    private static final String PATHS = "paths";
    private static final List<String> OBJECTIVES_SIZES = List.of("rx_antennas", "streams", "rf_chains");

    /**
     * The keys under {@code hardware} that belong to no hardware.
     *
     * @param estimationErrorDb the power of the error in the channel that a design sees, or null for none
     * @param powerMw what each part draws
     */
    private record Common(
            @Nullable Double estimationErrorDb, @Nullable PowerModel powerMw) {
        Common {
            if (estimationErrorDb != null && Math.abs(estimationErrorDb) > 200) {
                throw new InvalidSettingException(Task.ESTIMATION_ERROR, "must be between -200 and 200");
            }
        }
    }

    private final SpecFile file;
    private final Parts parts;
    private final FileResolver files;
    private final Sweepable sweepable;
    private final Objective<?> objective;
    private final Set<String> hardwareKeys = new LinkedHashSet<>();
    private final Set<String> scenarioKeys = new LinkedHashSet<>(Binder.keys(Scenario.class));
    private final Set<String> notices = new LinkedHashSet<>();

    PartsResolver(SpecFile file, Parts parts, FileResolver files, Sweepable sweepable) {
        this.files = files;
        this.file = file;
        this.parts = parts;
        this.sweepable = sweepable;
        Node named = file.objective();
        this.objective = named == null
                ? parts.objectives().named(Task.LINK.name())
                : named(named, "objective", parts.objectives());
        parts.hardware().all().forEach(one -> hardwareKeys.addAll(keysOf(one)));
        hardwareKeys.addAll(Binder.keys(Common.class));
        parts.objectives().all().forEach(one -> scenarioKeys.addAll(keysOf(one)));
        Binder.refuseUnknown(file.hardware(), hardwareKeys);
        Binder.refuseUnknown(file.scenario(), scenarioKeys);
        sweepable.offer("scenario", objective.defaults().getClass());
        sweepable.offer("hardware", Common.class);
    }

    private static <T extends Part<?>> T named(Node name, String key, Catalog<T> catalog) {
        return catalog.named(Scalars.oneOf(name, key, catalog.names()));
    }

    private static List<String> keysOf(Part<?> part) {
        return Binder.keys(part.defaults().getClass());
    }

    Objective<?> objective() {
        return objective;
    }

    /** Settings that were given and have no effect. */
    Set<String> notices() {
        return notices;
    }

    /** The objective's options, which are written among the scenario's keys. */
    Choice objective(Node.Mapping scenario) {
        scenario.entries().forEach((key, value) -> {
            if (value.blank()
                    || !scenarioKeys.contains(key)
                    || Binder.keys(Scenario.class).contains(key)
                    || keysOf(objective).contains(key)) {
                return;
            } else if (file.objective() == null) {
                throw value.error(key + " goes with another objective; add \"objective: "
                        + parts.objectives().all().stream()
                                .filter(one -> keysOf(one).contains(key))
                                .findFirst()
                                .orElseThrow()
                                .name()
                        + "\"");
            }
            notices.add("The objective " + objective.name() + " ignores scenario." + key + ".");
        });
        return Choice.of(objective, Binder.bindOwn(scenario, objective.defaults()));
    }

    /**
     * A scenario with the sizes that the objective fixes. Those from the defaults give way, and so the chains follow
     * the streams. Those that were written must agree.
     */
    Node.Mapping withObjectiveSizes(Node.Mapping scenario) {
        OptionalInt fixed = streams(objective, scenario);
        if (fixed.isEmpty()) {
            return scenario;
        }
        int streams = fixed.getAsInt();
        String cause = keysOf(objective).stream()
                .filter(key -> scenario.get(key) instanceof Node.Scalar given && !given.blank())
                .map(key -> "scenario." + key)
                .findFirst()
                .orElse("the objective " + objective.name());
        Node.Mapping sized = scenario;
        for (String key : OBJECTIVES_SIZES) {
            Node given = Objects.requireNonNull(scenario.get(key));
            long value = Scalars.whole(given, key, Integer.MAX_VALUE);
            if (given.origin().startsWith(Registry.DEFAULTS + ":")) {
                sized = sized.with(key, new Node.Scalar(given.origin(), Integer.toString(streams)));
            } else if (key.equals("rf_chains") ? value < streams : value != streams) {
                throw given.error(key + " is " + value + ", but " + cause + " needs "
                        + (key.equals("rf_chains") ? "at least " : "") + streams);
            }
        }
        return sized;
    }

    /**
     * A scenario without the defaults that give way to the objective. Written into a spec, they would have to agree.
     */
    Node.Mapping withoutYieldingSizes(Node.Mapping scenario) {
        return streams(objective, scenario).isEmpty()
                ? scenario
                : scenario.filter(key -> !OBJECTIVES_SIZES.contains(key)
                        || !Objects.requireNonNull(scenario.get(key)).origin().startsWith(Registry.DEFAULTS + ":"));
    }

    private static <G extends Record> OptionalInt streams(Objective<G> objective, Node.Mapping scenario) {
        return objective.streams(
                (int) Scalars.whole(
                        Objects.requireNonNull(scenario.get("rx_antennas")), "rx_antennas", Integer.MAX_VALUE),
                Settings.of(Binder.bindOwn(scenario, objective.defaults())).like(objective.defaults()));
    }

    /** Where a key belongs, if it is one of a task's. */
    Optional<String> placeOf(String key) {
        return Optional.ofNullable(
                scenarioKeys.contains(key)
                        ? "scenario." + key
                        : hardwareKeys.contains(key)
                                ? "hardware." + key
                                : key.matches("scenario|channel_model|hardware|objective|trained_on") ? key : null);
    }

    void checkScenarioKeys(Node.Mapping scenario) {
        Binder.refuseUnknown(scenario, scenarioKeys);
    }

    /**
     * The stage that a series names, or else its algorithm's if the objective has that, or else the objective's first.
     */
    String digitalStage(@Nullable Node named, String usual) {
        List<String> stages = objective.digitalStages();
        if (named != null) {
            return Scalars.oneOf(named, "digital", stages);
        }
        return stages.contains(usual) || usual.equals(Bench.AS_RETURNED) ? usual : stages.get(0);
    }

    /**
     * The model that a block names, with its options; null for the default model with the scenario's paths.
     *
     * @param swept a series whose model has no such option ignores it
     */
    @Nullable
    Choice channelModel(Node.Mapping block, Node.Mapping swept, Node.Mapping scenario) {
        Node name = block.get(NAME);
        Node paths = Objects.requireNonNull(scenario.get(PATHS));
        if (block.get(SCRIPT) != null) {
            if (name != null) {
                throw name.error("a channel model takes a name or a script, not both");
            }
            sweepable.offerAll("channel_model", block.under(swept));
            Choice choice = files.scripted(null, Script.DRAW, block.under(swept));
            noteIgnored(paths, choice.name());
            return choice;
        }
        ChannelModel<?> model = name == null
                ? parts.channelModels().named(Task.SPARSE)
                : named(name, "channel_model", parts.channelModels());
        sweepable.offer("channel_model", model.defaults().getClass());
        boolean hasPaths = keysOf(model).contains(PATHS);
        if (!hasPaths) {
            noteIgnored(paths, model.name());
        }
        Node.Mapping inherited = hasPaths ? Node.Mapping.at(List.of(PATHS), paths) : Node.Mapping.empty(block.origin());
        Choice choice = Choice.of(
                model,
                Binder.bindOver(
                        inherited.under(block.without(NAME)).under(swept.filter(keysOf(model)::contains)),
                        model.defaults()));
        return model.name().equals(Task.SPARSE)
                        && choice.equals(Choice.of(model, Binder.bindOver(inherited, model.defaults())))
                ? null
                : choice;
    }

    private void noteIgnored(Node paths, String model) {
        if (!paths.origin().startsWith(Registry.DEFAULTS + ":")) {
            notices.add("The channel model " + model + " ignores scenario.paths.");
        }
    }

    /** The hardware that a series names, or else the usual one. */
    Hardware<?> hardware(@Nullable Node named, String usual, Node series) {
        return named(
                Objects.requireNonNullElseGet(named, () -> new Node.Scalar(series.origin(), usual)),
                "architecture",
                parts.hardware());
    }

    /** The fully connected hardware that takes just these controls, for designs that come without a name for it. */
    String hardwareWith(Set<String> controls) {
        return parts.hardware().all().stream()
                .filter(one -> !controls.isEmpty()
                        && one.architecture() == Architecture.FULLY_CONNECTED
                        && one.controls().equals(controls))
                .map(Part::name)
                .findFirst()
                .orElse(Architecture.FULLY_CONNECTED.word());
    }

    /** The controls of any hardware that one of these keys belongs to, and phase shifters alone do not have. */
    Set<String> controlsFor(Node.Mapping own, Node.Mapping swept) {
        Set<String> keys =
                new HashSet<>(file.hardware().under(own).under(swept).entries().keySet());
        keys.removeAll(keysOf(parts.hardware().named(Architecture.FULLY_CONNECTED.word())));
        return parts.hardware().all().stream()
                .filter(one -> !Collections.disjoint(keysOf(one), keys))
                .flatMap(one -> one.controls().stream())
                .collect(Collectors.toSet());
    }

    /** A shared key goes to each hardware that has it. A series' own keys must all be its hardware's. */
    Settings hardwareOptions(Hardware<?> hardware, Node.Mapping own, Node.Mapping swept) {
        sweepable.offer("hardware", hardware.defaults().getClass());
        Binder.refuseUnknown(
                own,
                Stream.concat(keysOf(hardware).stream(), Binder.keys(Common.class).stream())
                        .toList());
        Node.Mapping merged = file.hardware().under(own).under(swept);
        for (String key : file.hardware().entries().keySet()) {
            if (!keysOf(hardware).contains(key) && !Binder.keys(Common.class).contains(key)) {
                notices.add("The hardware " + hardware.name() + " ignores hardware." + key + ".");
            }
        }
        Common common = (Common) Binder.bindOwn(merged, new Common(null, PowerModel.USUAL));
        return Settings.of(Binder.bindOwn(merged, hardware.defaults()))
                .with(PowerModel.USUAL.equals(common.powerMw) ? new Common(common.estimationErrorDb, null) : common);
    }

    MeasuresResolver measures() {
        return new MeasuresResolver(file.measures(), parts.measures(), objective, files, sweepable);
    }
}
