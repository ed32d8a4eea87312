package org.beambench.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Architecture;
import org.beambench.config.Setup;
import org.beambench.draw.Numbers;
import org.beambench.experiment.Experiment;
import org.beambench.experiment.SettingNames;
import org.beambench.logged.LoggedExperiment;
import org.beambench.logged.TruePaths;
import org.beambench.measure.Quantities;
import org.beambench.stats.Estimate;
import org.beambench.stats.Values;
import org.jspecify.annotations.Nullable;

/** How a user's own design compares with the best baseline, in the last experiment that has both. */
final class VariantAnswer {
    private static final int MAX_VARIANTS = 3;

    private VariantAnswer() {}

    static Optional<Answer> of(List<Figure> figures) {
        return figures.stream()
                .sorted(Comparator.<Figure>comparingLong(
                                figure -> figure.logged().run().startedMillis())
                        .reversed())
                .flatMap(figure -> of(figure).stream())
                .findFirst();
    }

    /** A series is the user's if they added it, or if their script or file designs. */
    private static boolean own(LoggedExperiment logged, LoggedExperiment.Point point) {
        Setup setup = point.run().setup().orElseThrow();
        return setup.script() != null
                || setup.external()
                || logged.experiment().series(point.series()).added() != null;
    }

    private static Optional<Answer> of(Figure figure) {
        LoggedExperiment logged = figure.logged();
        Map<Boolean, List<LoggedExperiment.Point>> sides =
                logged.evaluations().stream().collect(Collectors.partitioningBy(point -> own(logged, point)));
        List<LoggedExperiment.Point> mine = sides.getOrDefault(true, List.of());
        double place = usualPlace(
                logged.experiment().axis(),
                mine.stream().map(LoggedExperiment.Point::x).distinct().sorted().toList());
        List<String> sentences = mine.stream()
                .filter(point -> point.x() == place)
                .sorted(Comparator.comparingDouble(
                        point -> -score(logged, point).mean().mean()))
                .limit(MAX_VARIANTS)
                .flatMap(point -> baseline(logged, point, sides.getOrDefault(false, List.of())).stream()
                        .flatMap(rival -> sentences(logged, point, rival)))
                .toList();
        return sentences.isEmpty()
                ? Optional.empty()
                : Optional.of(new Answer(
                        "variant",
                        "How does your design compare?",
                        sentences.get(0),
                        sentences.subList(1, sentences.size()),
                        Optional.of(figure)));
    }

    /** 10 dB where the SNR is swept, as in the paper, and else the middle value. */
    private static double usualPlace(Experiment.@Nullable Axis axis, List<Double> places) {
        boolean usual =
                places.isEmpty() || (axis != null && axis.key().equals("scenario.snr_db") && places.contains(10.0));
        return usual ? 10 : places.get(places.size() / 2);
    }

    private static Values score(LoggedExperiment logged, LoggedExperiment.Point point) {
        return logged.logged().channels(point.run()).measured(Quantities.SE.key());
    }

    /** The best on the same hardware, or else on any hybrid hardware, under the same conditions. */
    private static Optional<LoggedExperiment.Point> baseline(
            LoggedExperiment logged, LoggedExperiment.Point point, List<LoggedExperiment.Point> others) {
        Function<LoggedExperiment.Point, String> hardware =
                one -> one.run().setup().orElseThrow().architecture();
        return others.stream()
                .filter(other ->
                        other.x() == point.x() && Field.conditions(other.run()).equals(Field.conditions(point.run())))
                .filter(other -> !hardware.apply(other).equals(Architecture.FULLY_DIGITAL.word()))
                .max(Comparator.<LoggedExperiment.Point, Boolean>comparing(
                                other -> hardware.apply(other).equals(hardware.apply(point)))
                        .thenComparingDouble(
                                other -> score(logged, other).mean().mean()));
    }

    private static Stream<String> sentences(
            LoggedExperiment logged, LoggedExperiment.Point point, LoggedExperiment.Point rival) {
        Function<LoggedExperiment.Point, String> label = one -> TruePaths.marked(
                logged.experiment().series(one.series()).style().label(), one.run());
        Function<LoggedExperiment.Point, String> share =
                one -> Numbers.withMargin(
                                logged.logged()
                                        .channels(one.run())
                                        .share(Quantities.SE.key())
                                        .times(100),
                                1) + "%";
        Estimate lead = score(logged, point).minus(score(logged, rival));
        double[] leads = Estimate.minus(
                score(logged, point).byChannel(), 1, score(logged, rival).byChannel());
        String standing = !lead.hasInterval() || (lead.low() <= 0 && lead.high() >= 0)
                ? " cannot be told from "
                : lead.mean() > 0 ? " is ahead of " : " is behind ";
        Experiment.Axis axis = logged.experiment().axis();
        return Stream.of(
                label.apply(point) + standing + "the best baseline, " + label.apply(rival) + ".",
                (axis == null ? "It reaches " : "At " + SettingNames.stated(axis.key(), point.x()) + " it reaches ")
                        + share.apply(point) + " of the fully digital value, against " + share.apply(rival) + ".",
                "On the same " + leads.length + " channels the difference is " + Numbers.withMargin(lead, 2)
                        + " bit/s/Hz in the mean and "
                        + Numbers.withMargin(Estimate.single(Estimate.quantile(leads, 0.5)), 2)
                        + " in the median. It wins on "
                        + Arrays.stream(leads).filter(one -> one > 1e-9).count() + " of them.");
    }
}
