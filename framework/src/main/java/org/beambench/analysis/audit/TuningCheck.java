package org.beambench.analysis.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.beambench.record.experiment.Tuning;
import org.beambench.record.job.Job;
import org.beambench.record.job.Setup;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.logged.LoggedTuning;
import org.beambench.record.run.Run;
import org.beambench.support.text.Json;

/** Checks that validation chose each tuned point's settings, on channels apart from the test's. */
final class TuningCheck {
    private TuningCheck() {}

    static Optional<String> fault(LoggedExperiment experiment) {
        return experiment.tunings().stream()
                .flatMap(tuned -> choice(tuned, experiment.logged()).or(() -> overlap(tuned, experiment)).stream()
                        .map(text -> tuned.series().id() + " at "
                                + Json.number(tuned.point().x()) + ": " + text))
                .findFirst();
    }

    private static Optional<String> choice(LoggedTuning tuned, LoggedRuns logged) {
        for (Map.Entry<Tuning.Candidate, Run> tried : tuned.runs().entrySet()) {
            Job validation = tried.getKey().validation();
            Setup setup = validation.trial().orElseThrow();
            Job job = tried.getKey().job();
            boolean sameDesign = job.trial().isEmpty()
                    ? Audit.sameJob(job, setup.training())
                    : Json.write(job.trial().get().validatedOn(setup.test())).equals(Json.write(setup));
            if (!sameDesign || !Audit.sameJob(tried.getValue().job(), validation)) {
                return Optional.of("run " + tried.getValue().id() + " is not the validation of its candidate");
            }
        }
        Tuning tuning = tuned.tuning();
        Optional<Integer> best = tuned.best(logged);
        boolean chosen = best.equals(Optional.ofNullable(tuning.winner()))
                && best.map(index -> Audit.sameJob(
                                tuning.candidates().get(index).job(),
                                tuned.point().job()))
                        .orElse(tuned.point().declined() != null);
        return chosen
                ? Optional.empty()
                : Optional.of("it does not show the candidate that was best on the validation channels");
    }

    /** The check "held out" covers the training channels, against both others. */
    private static Optional<String> overlap(LoggedTuning tuned, LoggedExperiment experiment) {
        LoggedRuns logged = experiment.logged();
        List<Run> finished =
                tuned.runs().values().stream().filter(Run::finished).toList();
        if (finished.stream().map(Run::channelSet).distinct().count() > 1) {
            return Optional.of("its candidates saw different validation channels");
        }
        Set<String> validation = finished.stream()
                .limit(1)
                .flatMap(run -> logged.channels(run).hashes().stream())
                .collect(Collectors.toSet());
        return experiment
                .runAt(
                        tuned.series().id(),
                        tuned.point().x(),
                        tuned.point().job().timed())
                .stream()
                .flatMap(run -> logged.channels(run).rows())
                .filter(row -> validation.contains(row.hash()))
                .map(row -> "its test channel " + row.channel() + " is among the validation channels")
                .findFirst();
    }
}
