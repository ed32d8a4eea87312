package org.beambench.analysis.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.beambench.analysis.audit.Conclusion.Reading;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;

/**
 * Draws every conclusion again from a rerun's results, and fails those that changed by more than reruns do among
 * themselves.
 */
final class Rejudgement {
    /**
     * How many reruns give the spread. The second number is tried before a failure, since a few can miss a rare
     * outcome.
     */
    private static final int[] RERUNS = {8, 24};

    private final LoggedRuns logged;
    private final Map<Run, Results> differing;
    private final BiFunction<Integer, List<Run>, Recomputation> disturbed;
    private final Findings findings;
    private final List<LoggedRuns> reruns = new ArrayList<>();

    /**
     * Prepares to judge.
     *
     * @param differing the runs that came out otherwise, with the first rerun's results
     * @param disturbed reruns some runs on slightly moved channels, which are others in each turn
     */
    Rejudgement(
            LoggedRuns logged,
            Map<Run, Results> differing,
            BiFunction<Integer, List<Run>, Recomputation> disturbed,
            Findings findings) {
        this.logged = logged;
        this.differing = differing;
        this.disturbed = disturbed;
        this.findings = findings;
        reruns.add(logged.with(differing));
    }

    void judge() {
        List<Conclusion> changed =
                unexplained(Conclusions.restingOn(differing.keySet(), logged, reruns.get(0))).stream()
                        .sorted(Comparator.comparing(one -> verdict(one, logged).equals(verdict(one, reruns.get(0)))))
                        .toList();
        // Like a time, a count of operations measures the code itself.
        Predicate<Conclusion> counted = one -> one.metric().startsWith(Quantities.FLOPS_COUNTED.key());
        List<Conclusion> wrong = changed.stream().filter(counted.negate()).toList();
        for (int count : RERUNS) {
            while (!wrong.isEmpty() && reruns.size() < count) {
                reruns.add(reruns.get(0)
                        .with(disturbed.apply(reruns.size(), runsOf(wrong)).all()));
            }
            wrong = unexplained(wrong);
        }
        // One altered run changes every pair that it is in, so only each topic's first change is named.
        Set<List<String>> named = new HashSet<>();
        wrong.stream()
                .filter(one -> named.add(
                        one.runs().size() == 1 ? List.of(one.runs().get(0).id(), one.subject()) : one.topics()))
                .forEach(one -> findings.fail(
                        Rerun.CHECK, change(one) + ", which " + reruns.size() + " reruns do not explain"));
        Set<Conclusion> failed = new HashSet<>(wrong);
        withExample(
                "some results agree only within the reruns' own spread, since they amplify rounding or their"
                        + " script does not repeat itself",
                changed.stream()
                        .filter(counted.negate().and(one -> !failed.contains(one)))
                        .toList());
        withExample(
                "other code counted other operations, which only its own commit can confirm",
                changed.stream().filter(counted).toList());
        int agreeing = differing.size() - runsOf(changed).size();
        if (agreeing > 0) {
            findings.pass(
                    Rerun.CHECK,
                    agreeing,
                    "runs were made by other code, and each agrees: all that rests on it is the same to 1 in 10,000");
        }
        findings.passInPart(Rerun.CHECK, runsOf(changed).size() - runsOf(wrong).size());
    }

    void notRerun(List<Run> runs, String reason) {
        unconfirmed(
                runs.size() + " runs, such as " + runs.get(0).id() + ", were not rerun: " + reason,
                Conclusions.restingOn(runs, logged, logged));
    }

    private List<Run> runsOf(List<Conclusion> conclusions) {
        return conclusions.stream()
                .flatMap(one -> one.runs().stream())
                .filter(differing::containsKey)
                .distinct()
                .toList();
    }

    private List<Conclusion> unexplained(List<Conclusion> conclusions) {
        return conclusions.stream()
                .filter(one -> {
                    List<Reading> again = reruns.stream()
                            .flatMap(view -> one.in(view).stream())
                            .toList();
                    return again.isEmpty()
                            || one.in(logged)
                                    .filter(own -> own.explainedBy(again))
                                    .isEmpty();
                })
                .toList();
    }

    private static String verdict(Conclusion conclusion, LoggedRuns view) {
        return conclusion.in(view).map(Reading::verdict).orElse("");
    }

    private String change(Conclusion conclusion) {
        Function<LoggedRuns, String> in =
                view -> conclusion.in(view).map(Reading::toString).orElse("missing, or of another size");
        return conclusion.subject() + " is logged as " + in.apply(logged) + ", but comes out as "
                + in.apply(reruns.get(0));
    }

    private void withExample(String what, List<Conclusion> resting) {
        if (!resting.isEmpty()) {
            unconfirmed(what + ". For example, " + change(resting.get(0)), resting);
        }
    }

    private void unconfirmed(String what, List<Conclusion> resting) {
        findings.unconfirmed(
                Rerun.CHECK,
                what
                        + resting.stream()
                                .flatMap(one -> one.topics().stream())
                                .distinct()
                                .collect(Collectors.joining("; ", ". On this rest: ", "")));
    }
}
