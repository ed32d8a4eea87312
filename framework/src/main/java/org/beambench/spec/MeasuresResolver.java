package org.beambench.spec;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.Measure;
import org.beambench.Objective;
import org.beambench.Quantity;
import org.beambench.catalog.Catalog;
import org.beambench.measure.Quantities;
import org.beambench.measure.StandardMeasure;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Script;
import org.jspecify.annotations.Nullable;

/** Resolves a spec's {@code measures}, and what may rank its series. */
final class MeasuresResolver {

    /**
     * How a script's measure is shown.
     *
     * @param label its name, with any unit in brackets
     * @param better its direction
     */
    private record Shown(@Nullable String label, Quantity.@Nullable Better better) {}

    private final Node.Mapping block;
    private final Catalog<Measure<?>> catalog;
    private final Objective<?> objective;
    private final FileResolver files;
    private final Sweepable sweepable;

    MeasuresResolver(
            Node.Mapping block,
            Catalog<Measure<?>> catalog,
            Objective<?> objective,
            FileResolver files,
            Sweepable sweepable) {
        this.block = block;
        this.catalog = catalog;
        this.objective = objective;
        this.files = files;
        this.sweepable = sweepable;
    }

    private Measure<?> named(String name) {
        return catalog.named(
                Scalars.oneOf(new Node.Scalar(block.child(name).origin(), name), "a measure", catalog.names()));
    }

    private Quantity quantity(String name) {
        Node.Mapping own = block.child(name);
        if (own.get(PartsResolver.SCRIPT) == null) {
            return named(name).quantity();
        } else if (Quantities.reserved(name)
                || catalog.names().contains(name)
                || name.startsWith("se_user_")
                || objective.shownDetails().stream()
                        .anyMatch(detail -> detail.key().equals(name))) {
            throw own.error("the name \"" + name + "\" is taken; give this measure another");
        }
        Shown shown = Binder.bind(own.filter(Binder.keys(Shown.class)::contains), Shown.class);
        return Binder.checked(
                own, () -> new Quantity(name, Objects.requireNonNullElse(shown.label, name), 1, false, shown.better));
    }

    /** The objective's score, its further numbers, and the measures that the spec asks for. */
    List<Quantity> quantities() {
        return Stream.of(
                        Stream.of(Quantity.of(Quantities.SE.key(), objective.label(), Quantity.Better.HIGHER)),
                        objective.shownDetails().stream(),
                        block.entries().keySet().stream().map(this::quantity))
                .flatMap(Function.identity())
                .toList();
    }

    /** What a spec's key names to rank evaluations by. */
    Criterion criterion(Node name, String key) {
        Criterion criterion;
        try {
            criterion = Criterion.named(Scalars.text(name, key), quantities());
        } catch (IllegalArgumentException unfit) {
            throw name.error(String.valueOf(unfit.getMessage()));
        }
        if (criterion.timed()) {
            throw name.error(key + " cannot be " + criterion.key() + ", since times do not repeat; use "
                    + Quantities.FLOPS_COUNTED.key() + ", or compare two timed series with --by " + criterion.key());
        }
        return criterion;
    }

    /** Those that are not standard, with their options; null if there are none. */
    @Nullable
    List<Choice> further(Node.Mapping swept) {
        List<Choice> choices = new ArrayList<>();
        for (String name : block.entries().keySet()) {
            Node.Mapping own = block.child(name);
            if (own.get(PartsResolver.SCRIPT) != null) {
                Node.Mapping given = own.under(swept.child(name))
                        .filter(key -> !Binder.keys(Shown.class).contains(key));
                sweepable.offerAll("measures." + name, given);
                choices.add(files.scripted(quantity(name).key(), Script.MEASURE, given));
                continue;
            }
            Measure<?> measure = named(name);
            Class<?> type = measure.defaults().getClass();
            sweepable.offer("measures." + measure.name(), type);
            Record options = Binder.bindOver(
                    own.under(swept.child(measure.name()).filter(Binder.keys(type)::contains)), measure.defaults());
            if (!(measure instanceof StandardMeasure)) {
                choices.add(Choice.of(measure, options));
            }
        }
        choices.sort(Comparator.comparing(Choice::name));
        return choices.isEmpty() ? null : choices;
    }
}
