package org.beambench.record.logged;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.experiment.Tuning;
import org.beambench.record.run.Run;
import org.beambench.support.error.BadInputException;
import org.beambench.support.stats.Estimate;

/**
 * A tuned point, with its candidates' runs on the validation channels.
 *
 * @param series where it belongs
 * @param point as the experiment has it
 * @param runs by candidate; one that declined has none
 */
public record LoggedTuning(Experiment.Series series, Experiment.Point point, Map<Tuning.Candidate, Run> runs) {
    static List<LoggedTuning> of(Experiment experiment, PointRuns named, LoggedRuns logged) {
        Iterator<PointRuns.Entry> entries = Objects.requireNonNullElse(named.candidates(), List.<PointRuns.Entry>of())
                .iterator();
        List<LoggedTuning> all = new ArrayList<>();
        for (Experiment.Series series : experiment.series()) {
            for (Experiment.Point point : series.points()) {
                Map<Tuning.Candidate, Run> runs = new LinkedHashMap<>();
                for (Tuning.Candidate candidate : point.tried()) {
                    if (!entries.hasNext()) {
                        throw new BadInputException("the experiment " + experiment.id()
                                + " names no run for a candidate of " + series.id());
                    }
                    runs.put(candidate, logged.byId(entries.next().run()));
                }
                if (point.tuning() != null) {
                    all.add(new LoggedTuning(series, point, runs));
                }
            }
        }
        return all;
    }

    public Tuning tuning() {
        return Objects.requireNonNull(point.tuning());
    }

    /** A candidate's mean of what it is judged by, if it has one. */
    public Optional<Estimate> mean(Tuning.Candidate candidate, LoggedRuns logged) {
        return Optional.ofNullable(runs.get(candidate))
                .flatMap(run -> logged.mean(run, tuning().criterion().quantity()));
    }

    /** The index of the candidate that these results make the winner. */
    public Optional<Integer> best(LoggedRuns logged) {
        return tuning().best((candidate, quantity) -> mean(candidate, logged));
    }
}
