package org.beambench.record.run;

import java.util.Comparator;
import org.beambench.support.text.Json;

/**
 * One logged value.
 *
 * @param key what it is
 * @param step its place in a curve, or 0
 * @param value a finite number, since neither SQLite nor MLflow keeps others
 * @param millis when it was logged
 */
public record Metric(String key, long step, double value, long millis) {

    public static final Comparator<Metric> ORDER =
            Comparator.comparing(Metric::key).thenComparingLong(Metric::step);

    /** Refuses NaN and infinity, and turns -0 into 0 as SQLite would. */
    public Metric {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the " + key + " at step " + step + " is " + value);
        }
        value += 0.0;
    }

    public static Metric now(String key, long step, double value) {
        return new Metric(key, step, value, System.currentTimeMillis());
    }

    /** The metric without its time. */
    public String text() {
        return key + " " + step + " " + Json.number(value);
    }
}
