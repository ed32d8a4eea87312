package org.beambench.spec;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import org.beambench.io.text.TextFiles;
import org.beambench.record.experiment.Experiment;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.LocalPaths;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A spec's text, from the registry or from a user's file.
 *
 * @param name how errors refer to it
 * @param text its content
 * @param file where it lies, if it is a user's
 * @param guessed whether its code page had to be guessed
 */
record SpecSource(String name, String text, @Nullable Path file, boolean guessed) {
    private static final int MAX_BYTES = 1 << 20;

    /** The name of a spec that is given as its own text, as the Python package gives a dict. */
    private static final String INLINE = "spec";

    /**
     * Finds a spec by its id, or else as a file. A text in braces is the spec itself.
     *
     * @param folder what a relative path starts from
     */
    static SpecSource find(String reference, Registry registry, Path folder) {
        Optional<String> bundled = registry.text(reference);
        if (bundled.isPresent()) {
            return new SpecSource(reference + ".yaml", bundled.get(), null, false);
        }
        if (reference.startsWith("{") && reference.endsWith("}")) {
            return new SpecSource(INLINE, reference, null, false);
        }
        Path file = folder.resolve(reference);
        if (Experiment.ID.matcher(reference.toLowerCase(Locale.ROOT)).matches() && !Files.isRegularFile(file)) {
            throw new BadInputException("no experiment or file is named \"" + reference + "\"; "
                    + Suggestions.forName(reference, registry.ids()));
        }
        TextFiles.Text text = TextFiles.read(file, MAX_BYTES);
        return new SpecSource(file.toString(), text.content(), file, text.guessed());
    }

    /** The name without folders. */
    String fileName() {
        return file == null ? name : String.valueOf(file.getFileName());
    }

    /** What to type to run it. */
    String reference() {
        return inline() ? LocalPaths.typedIn(text) : file == null ? defaultId() : LocalPaths.typed(file);
    }

    boolean inline() {
        return file == null && name.equals(INLINE);
    }

    /** The file's name, reduced to what is safe in a path. */
    String defaultId() {
        String stem = Normalizer.normalize(fileName().replaceFirst("\\.[^.]*$", ""), Normalizer.Form.NFKD);
        String id = stem.replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("^[-_]+|-+$", "");
        return id.isEmpty()
                ? "experiment-" + Sha256.of(fileName()).substring(0, 6)
                : id.substring(0, Math.min(64, id.length()));
    }

    Path folder() {
        return file == null || file.getParent() == null ? Path.of("") : file.getParent();
    }
}
