package org.beambench.record.run;

import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * The record of one execution of a job, or of an experiment.
 *
 * @param id a hash of the key and the results, so that equal results have equal ids in every workspace. A run without
 *     results goes by the start of its attempt.
 * @param attempt a random name for this execution, known from its start
 * @param kind what was run
 * @param name for people
 * @param experiment the experiment that first needed it
 * @param parent the attempt of that experiment's own run
 * @param key a hash of the job and the code, under which a finished run is reused
 * @param job the whole configuration; absent for an experiment
 * @param provenance the code and the machine
 * @param status how far it came
 * @param startedMillis since the epoch
 * @param endedMillis the same, once it has ended
 * @param error why it failed
 * @param model the id of the training run whose weights it used
 * @param channelSet a hash of its channels' hashes
 * @param notes further facts, such as the optimiser's provenance
 * @param artifacts each file's SHA-256, by its name
 */
public record Run(
        String id,
        String attempt,
        Kind kind,
        String name,
        String experiment,
        @Nullable String parent,
        String key,
        @Nullable Job job,
        Provenance provenance,
        Status status,
        long startedMillis,
        @Nullable Long endedMillis,
        @Nullable String error,
        @Nullable String model,
        @Nullable String channelSet,
        SortedMap<String, String> notes,
        SortedMap<String, String> artifacts) {
    public static final int ID_LENGTH = 12;

    private static final Pattern HEX = Pattern.compile("[0-9a-f]{12,64}");
    private static final Pattern FILE_NAME = Pattern.compile("[a-z0-9][a-z0-9_.-]{0,99}");

    /** What was run. */
    public enum Kind {
        EXPERIMENT,
        TRAINING,
        EVALUATION,
        TRACE,
        TIMING,
        CURVE,
        COMPARISON,
        BEAMS;

        public static Kind of(Job job) {
            return job instanceof Job.Tabulation
                    ? CURVE
                    : valueOf(job.getClass().getSimpleName().toUpperCase(Locale.ROOT));
        }
    }

    /** How far a run came. Only a finished one is reused or plotted. */
    public enum Status {
        RUNNING,
        FINISHED,
        FAILED,
        KILLED,
        /** Its script said that it does not serve this task. */
        DECLINED
    }

    /** Records also come from bundles and servers, and their ids and names end up in paths and URLs. */
    public Run {
        for (Object required : Arrays.asList(kind, name, provenance, status, notes, artifacts)) {
            Objects.requireNonNull(required, "a field is missing");
        }
        Stream.concat(Stream.of(id, attempt, key), artifacts.values().stream()).forEach(hash -> require(HEX, hash));
        Stream.of(parent, model).filter(Objects::nonNull).forEach(hash -> require(HEX, hash));
        Stream.concat(Stream.of(experiment), artifacts.keySet().stream()).forEach(file -> require(FILE_NAME, file));
    }

    private static void require(Pattern pattern, @Nullable String text) {
        if (text == null || !pattern.matcher(text).matches()) {
            throw new IllegalArgumentException("\"" + text + "\" is not a valid id or file name");
        }
    }

    /** A run that starts now. */
    public static Run begin(
            String name,
            String experiment,
            @Nullable String parent,
            String key,
            @Nullable Job job,
            Provenance provenance,
            @Nullable String model) {
        String attempt = UUID.randomUUID().toString().replace("-", "");
        return new Run(
                attempt.substring(0, ID_LENGTH),
                attempt,
                job == null ? Kind.EXPERIMENT : Kind.of(job),
                name,
                experiment,
                parent,
                key,
                job,
                provenance,
                Status.RUNNING,
                System.currentTimeMillis(),
                null,
                null,
                model,
                null,
                new TreeMap<>(),
                new TreeMap<>());
    }

    /** A comparison that starts now. It is filed under an experiment name of its own. */
    public static Run beginComparison(String name, String key, Provenance provenance) {
        Run run = begin(name, "comparisons", null, key, null, provenance, null);
        return new Run(
                run.id,
                run.attempt,
                Kind.COMPARISON,
                name,
                run.experiment,
                null,
                key,
                null,
                provenance,
                run.status,
                run.startedMillis,
                null,
                null,
                null,
                null,
                run.notes,
                run.artifacts);
    }

    /** This run, finished now with these results. */
    public Run finished(String finalId, Results results) {
        return new Run(
                finalId,
                attempt,
                kind,
                name,
                experiment,
                parent,
                key,
                job,
                provenance,
                Status.FINISHED,
                startedMillis,
                System.currentTimeMillis(),
                null,
                model,
                results.channelSet(),
                results.notes(),
                Results.hashes(results.artifacts()));
    }

    /** This run, ended without results. */
    public Run stopped(Status how, String why, long millis) {
        return new Run(
                id,
                attempt,
                kind,
                name,
                experiment,
                parent,
                key,
                job,
                provenance,
                how,
                startedMillis,
                millis,
                why,
                model,
                null,
                notes,
                artifacts);
    }

    /** The first line of its error. A script's traceback follows on further lines. */
    public String briefError() {
        return String.valueOf(error).lines().findFirst().orElse("");
    }

    public boolean finished() {
        return status == Status.FINISHED;
    }

    /** The id of the series that first needed it, which {@link Job#runName} put into its name. */
    public Optional<String> series() {
        return Optional.ofNullable(job)
                .map(unused -> (kind == Kind.TRAINING ? name.replaceFirst("^train (for )?", "") : name).split(" ", -1))
                .map(words ->
                        words[kind == Kind.EVALUATION || kind == Kind.TRAINING ? 0 : Math.min(1, words.length - 1)]);
    }

    public List<Script> scripts() {
        return job == null ? List.of() : job.scripts();
    }

    /** The data files that some runs' scripts read: each one's path from its script, by its hash. */
    public static SortedMap<String, String> scriptData(List<Run> runs) {
        SortedMap<String, String> paths = new TreeMap<>();
        for (Run run : runs) {
            run.scripts()
                    .forEach(script -> Attachments.filesOf(script, Attachments.alsoLoaded(run.notes()))
                            .forEach((path, hash) -> {
                                if (run.finished() && !Script.named(path)) {
                                    paths.putIfAbsent(hash, path);
                                }
                            }));
        }
        return paths;
    }

    /** What the run measured, if it designed precoders. */
    public Optional<Setup> setup() {
        return Optional.ofNullable(job).flatMap(Job::trial);
    }

    /** Equal for an evaluation and a timing of the same setup by the same code. */
    public String design() {
        return Json.write(setup().orElseThrow())
                + provenance.build().fingerprint()
                + provenance.plugin()
                + provenance.interpreter()
                + setup().map(Setup::script).map(script -> Attachments.filesOf(script, Attachments.alsoLoaded(notes)));
    }

    /** Equal for timings that took turns in one pass. The first release did not log the pass. */
    public String timingPass() {
        return provenance.timingConditions() + " " + notes.getOrDefault(Notes.PASS, "");
    }

    /** Whether its designs were made in batches. Such a time is never ranked with those of single designs. */
    public boolean batched() {
        return notes.containsKey(Notes.BATCHED);
    }

    public SortedMap<String, String> params() {
        return job == null ? new TreeMap<>() : job.params();
    }

    /** Its state, code, machine and inputs, for people. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("status", Json.word(status) + (error == null ? "" : ": " + error));
        facts.put("experiment", experiment);
        facts.put("started", Instant.ofEpochMilli(startedMillis).toString());
        if (endedMillis != null) {
            facts.put("took", Json.number((endedMillis - startedMillis) / 1000.0) + " s");
        }
        facts.put("code", provenance.build().describe());
        if (!provenance.build().fingerprint().isEmpty()) {
            facts.put("fingerprint", provenance.build().fingerprint());
        }
        Optional.ofNullable(provenance.measures()).ifPresent(hash -> facts.put("measures' code", hash));
        Optional.ofNullable(provenance.plugin()).ifPresent(hash -> facts.put("plug-in", hash));
        Optional.ofNullable(provenance.interpreter()).ifPresent(versions -> facts.put("interpreter", versions));
        facts.put("machine", provenance.machine().describe());
        Optional.ofNullable(provenance.jvmOptions()).ifPresent(options -> facts.put("JVM options", options));
        Optional.ofNullable(channelSet).ifPresent(hash -> facts.put("channel set", hash));
        facts.putAll(notes);
        return facts;
    }
}
