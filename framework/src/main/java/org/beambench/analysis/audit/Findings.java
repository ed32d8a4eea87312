package org.beambench.analysis.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.beambench.record.run.Run;
import org.beambench.record.store.StoreException;
import org.beambench.support.error.BadInputException;

/** What an audit looked at, and what it found. */
public final class Findings {
    /** How much a finding weighs. */
    public enum Level {
        /** Something is wrong, and the audit fails. */
        FAILED,
        /** Nothing is wrong with the data, but a reviewer should know. */
        FLAGGED,
        /** A kind of check found nothing. */
        PASSED
    }

    /**
     * One finding.
     *
     * @param level its weight
     * @param check the kind of check
     * @param detail the place, and what is the matter there
     */
    public record Finding(Level level, String check, String detail) {}

    private static final String UNCONFIRMED = "not confirmed: ";

    private final List<Finding> found = new ArrayList<>();

    private final Map<String, Integer> passed = new HashMap<>();

    /** How many items passed a kind of check, wholly or in part. */
    public int passed(String check) {
        return passed.getOrDefault(check, 0);
    }

    public void fail(String check, String detail) {
        found.add(new Finding(Level.FAILED, check, detail));
    }

    /**
     * Records that some items passed.
     *
     * @param success says what holds of them, after their number
     */
    void pass(String check, int count, String success) {
        found.add(new Finding(Level.PASSED, check, count + " " + success));
        passed.merge(check, count, Integer::sum);
    }

    /** Counts items that passed with a reservation, which is recorded apart. */
    void passInPart(String check, int count) {
        passed.merge(check, count, Integer::sum);
    }

    /** Flags something that is neither wrong nor confirmed. */
    void unconfirmed(String check, String detail) {
        flag(check, UNCONFIRMED + detail);
    }

    /** How many flags say that something could not be confirmed. */
    public long unconfirmed() {
        return all().stream()
                .filter(finding -> finding.detail.startsWith(UNCONFIRMED))
                .count();
    }

    public void flag(String check, String detail) {
        found.add(new Finding(Level.FLAGGED, check, detail));
    }

    /**
     * Checks each item. Data so damaged that it cannot be read fails the check, not the audit's command.
     *
     * @param success says what holds of the items, after their number
     * @param place names an item
     * @param fault tells what is wrong with it, if anything
     */
    public <T> void each(
            String check,
            List<T> items,
            String success,
            Function<T, String> place,
            Function<T, Optional<String>> fault) {
        int first = found.size();
        int flagged = 0;
        for (T item : items) {
            int before = found.size();
            one(check, place.apply(item), () -> fault.apply(item));
            flagged += found.size() > before ? 1 : 0;
        }
        if (found.stream().skip(first).noneMatch(finding -> finding.level == Level.FAILED)) {
            passed.merge(check, flagged, Integer::sum);
            if (flagged < items.size()) {
                pass(check, items.size() - flagged, success);
            }
        }
    }

    /** Checks one item, and records only a failure. */
    void one(String check, String place, Supplier<Optional<String>> fault) {
        Optional<String> problem;
        try {
            problem = fault.get();
        } catch (BadInputException | StoreException e) {
            problem = Optional.of(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            problem = Optional.of("it is too damaged to check (" + e.getMessage() + ")");
        }
        problem.ifPresent(text -> fail(check, place + ": " + text));
    }

    /** Each finding once, in the order in which they were made. */
    public List<Finding> all() {
        return found.stream().distinct().toList();
    }

    public long count(Level level) {
        return all().stream().filter(finding -> finding.level == level).count();
    }

    static String place(Run run) {
        return "run " + run.id() + " (" + run.name() + ")";
    }
}
