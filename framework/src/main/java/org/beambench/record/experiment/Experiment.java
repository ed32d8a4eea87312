package org.beambench.record.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.measure.StandardMeasure;
import org.beambench.record.job.Job;
import org.beambench.record.job.Setup;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * One figure, table or study: the artifact {@code experiment.json}.
 *
 * @param id its name, safe in a path
 * @param heading its words and its place in the report
 * @param quick whether it was shrunk by {@code --quick}
 * @param plot how it is drawn
 * @param axis what is swept, if anything
 * @param series what is compared
 * @param claims what has been said of the outcome
 * @param overrides the keys that {@code --set} changed
 * @param scopes one for each claim, if there were overrides and the spec could also be resolved without them
 * @param quantities the measures that the spec asked for, and the score if its objective has a name of its own for it.
 *     They are kept so that the report needs no plug-in.
 * @param panels the second swept setting, if there is one
 * @param paperClaims if it has claims of the paper, the label of each bundled experiment that has some, by id. They
 *     tell whether a report covers the whole paper. Null where that is not known.
 */
public record Experiment(
        String id,
        Heading heading,
        boolean quick,
        Plot plot,
        @Nullable Axis axis,
        List<Series> series,
        List<Claim> claims,
        List<String> overrides,
        @Nullable List<ClaimScope> scopes,
        @Nullable List<Quantity> quantities,
        @Nullable Axis panels,
        @Nullable SortedMap<String, String> paperClaims) {
    public static final String FILE = "experiment.json";
    public static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    /** Experiments also come from bundles and servers, and the id names the report's files. */
    public Experiment {
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException("\"" + id + "\" is not a valid experiment id");
        }
    }

    /** A part of the report. {@code reproduce} runs the first two. */
    public enum Section {
        PAPER,
        AUDIT,
        EXTRA
    }

    /**
     * An experiment's words.
     *
     * @param label such as "Fig. 5(a)"
     * @param title one line
     * @param caption what is shown, and how to read it
     * @param section its part of the report
     * @param order its place within that part
     */
    public record Heading(String label, String title, String caption, Section section, int order) {
        public static final Comparator<Heading> ORDER = Comparator.comparing(Heading::section)
                .thenComparingInt(Heading::order)
                .thenComparing(Heading::label);
    }

    /**
     * The horizontal axis.
     *
     * @param key the swept setting
     * @param label its name and unit
     * @param scale how values are spaced
     */
    public record Axis(String key, String label, Plot.Scale scale) {}

    /**
     * One curve.
     *
     * @param id its name
     * @param style how it looks
     * @param points its jobs
     * @param panel where it belongs, if there are panels. Its id and label then name that panel too.
     * @param added true if a user added it, so that neither the catalog nor a bundled spec has its id; else null
     * @param strongest for a user's own series, its strongest built-in rival, if one is known
     */
    public record Series(
            String id,
            Style style,
            List<Point> points,
            @Nullable Panel panel,
            @Nullable Boolean added,
            @Nullable Strongest strongest) {
        /** Whether it is the user's: they added it, or their script or file designs. */
        public boolean own() {
            return added != null || fromScriptOrFile();
        }

        public boolean fromScriptOrFile() {
            return points.stream()
                    .map(Point::job)
                    .anyMatch(job -> job.usersScript().isPresent()
                            || job.trial().filter(Setup::external).isPresent());
        }

        /** Its id in the spec, which it has in every panel. */
        public String written() {
            return panel == null ? id : panel.series;
        }

        /** The id of another series in its panel. */
        public String beside(String other) {
            return panel == null ? other : other + Panel.suffix(panel.value);
        }
    }

    /**
     * A series' place among the panels.
     *
     * @param value the second swept value
     * @param series the series' id in the spec
     * @param label its label in the spec
     */
    public record Panel(double value, String series, String label) {
        /** What a series' id gains in the panel for a value. */
        public static String suffix(double value) {
            return "@" + Json.number(value);
        }
    }

    /**
     * A place on a curve. A job that yields a whole curve has one point, at 0.
     *
     * @param x the swept value
     * @param job what to run there
     * @param declined why the algorithm will not run it
     * @param tuning its candidates, if it is tuned. Until one has won, the job is the first one's.
     */
    public record Point(
            double x,
            Job job,
            @Nullable String declined,
            @Nullable Tuning tuning) {
        public boolean undecided() {
            return tuning != null && tuning.winner() == null;
        }

        public List<Tuning.Candidate> tried() {
            return tuning == null ? List.of() : tuning.tried();
        }

        private Point decided(BiFunction<Tuning.Candidate, Quantity, Optional<Estimate>> mean) {
            Tuning open = tuning;
            if (open == null || open.tried().isEmpty()) {
                return this;
            }
            Integer winner = open.best(mean).orElse(null);
            return new Point(
                    x,
                    winner == null ? job : open.candidates().get(winner).job(),
                    winner == null
                            ? "every candidate failed or declined"
                                    + (open.by() == null
                                            ? ""
                                            : " or has no value for "
                                                    + open.criterion().key())
                            : null,
                    new Tuning(open.candidates(), open.grid(), winner, open.by()));
        }

        /** The settings that decide what it measures, any candidates among them. */
        private SortedMap<String, String> settings() {
            SortedMap<String, String> settings = job.params();
            if (tuning != null) {
                settings.put(
                        "tune",
                        tuning.candidates().stream()
                                .map(Tuning.Candidate::describe)
                                .toList()
                                .toString());
                Optional.ofNullable(tuning.by()).ifPresent(by -> settings.put("tune_by", by.key()));
            }
            return settings;
        }
    }

    /** This experiment with each tuned point's winner; see {@link Tuning#best}. */
    public Experiment decided(BiFunction<Tuning.Candidate, Quantity, Optional<Estimate>> mean) {
        List<Series> chosen = series.stream()
                .map(one -> new Series(
                        one.id,
                        one.style,
                        one.points.stream().map(point -> point.decided(mean)).toList(),
                        one.panel,
                        one.added,
                        one.strongest))
                .toList();
        return new Experiment(
                id, heading, quick, plot, axis, chosen, claims, overrides, scopes, quantities, panels, paperClaims);
    }

    public Stream<Point> points() {
        return series.stream().flatMap(one -> one.points().stream());
    }

    public Series series(String seriesId) {
        return series.stream()
                .filter(one -> one.id().equals(seriesId))
                .findFirst()
                .orElseThrow();
    }

    /** What its score is called. */
    public Quantity score() {
        return declared().stream()
                .filter(one -> one.key().equals(Quantities.SE.key()))
                .findFirst()
                .orElse(Quantities.SE);
    }

    /** The measures that it shows beside the score. */
    public List<Quantity> measures() {
        return declared().stream()
                .filter(one -> !one.key().equals(Quantities.SE.key()))
                .toList();
    }

    /** What ranks its series. */
    public Criterion criterion() {
        return Criterion.named(Objects.requireNonNullElse(plot.rankBy(), Quantities.SE.key()), declared());
    }

    /** Its score and its measures, as far as they are stored. The first releases stored no directions. */
    public List<Quantity> declared() {
        return Stream.ofNullable(quantities)
                .flatMap(List::stream)
                .map(one -> one.key().equals(Quantities.SE.key())
                        ? Quantity.of(one.key(), one.label(), Quantity.Better.HIGHER)
                        : StandardMeasure.all()
                                .map(StandardMeasure::quantity)
                                .filter(standard -> standard.key().equals(one.key()))
                                .findFirst()
                                .orElse(one))
                .toList();
    }

    /** The jobs that it runs, with the trainings that they need. */
    public Stream<Job> jobs() {
        return points().flatMap(point -> Stream.concat(
                        point.tried().stream().map(Tuning.Candidate::validation),
                        Stream.of(point.job()).filter(job -> point.declined() == null)))
                .flatMap(job -> Stream.concat(job.prerequisite().stream(), Stream.of(job)));
    }

    /** A series' settings at a swept value. */
    Optional<SortedMap<String, String>> settingsAt(String seriesId, double x) {
        return series.stream()
                .filter(one -> one.id().equals(seriesId))
                .flatMap(one -> one.points().stream())
                .filter(point -> point.x() == x)
                .map(Point::settings)
                .findFirst();
    }

    /**
     * This experiment, knowing how its overrides took it away from the spec as written. A claim keeps all its panels.
     */
    public Experiment overriding(Experiment written) {
        boolean sameClaims = overrides.stream().noneMatch(key -> key.startsWith("claims"));
        List<Claim> kept = sameClaims ? written.claims : claims;
        return new Experiment(
                id,
                heading,
                quick,
                plot,
                axis,
                series,
                kept,
                overrides,
                kept.stream().map(claim -> ClaimScope.of(claim, written, this)).toList(),
                quantities,
                panels,
                paperClaims);
    }

    /** How this run of the experiment relates to one of its claims. */
    public ClaimScope scopeOf(Claim claim) {
        ClaimScope scope =
                scopes == null ? ClaimScope.byOverriddenKeys(claim, this) : scopes.get(claims.indexOf(claim));
        return quick ? new ClaimScope(scope.places(), "A quick run is not at the claim's settings.") : scope;
    }
}
