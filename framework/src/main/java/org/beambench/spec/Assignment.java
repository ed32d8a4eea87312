package org.beambench.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.LocalPaths;
import org.beambench.support.text.ShellWords;

/**
 * One {@code --set key=value}.
 *
 * @param text as typed
 * @param path the key, split at its dots
 * @param value the value, read as YAML
 */
record Assignment(String text, List<String> path, Node value) {
    /** The keys whose values are taken as text, and not as YAML. */
    private static final List<String> WORDS = List.of("title", "label", "caption", "note");

    private static final List<String> FILES = List.of("file", "precoders", "script");

    static Assignment parse(String text) {
        int equals = text.indexOf('=');
        List<String> path = equals < 0
                ? List.of("")
                : List.of(text.substring(0, equals).strip().split("\\.", -1));
        if (path.contains("") || path.size() > 10) {
            throw new BadInputException("--set " + text + ": expected key=value, such as scenario.snr_db=20");
        }
        String flag = "--set " + text;
        String value = text.substring(equals + 1);
        boolean quotedOption = (path.contains("options") || path.contains("training")) && value.matches("[\"'].*");
        String key = path.get(path.size() - 1);
        boolean prose = !quotedOption && (WORDS.contains(key) || FILES.contains(key));
        return new Assignment(text, path, prose ? new Node.Scalar(flag, value) : Yaml.parseValue(value, flag));
    }

    /** The assignment as it was typed, without the folders of this machine. */
    String shown() {
        String key = path.get(path.size() - 1);
        int start = text.indexOf('=') + 1;
        if (FILES.contains(key) && start < text.length()) {
            return text.substring(0, start) + LocalPaths.typed(Path.of(text.substring(start)));
        }
        return WORDS.contains(key) ? text : LocalPaths.typedIn(text);
    }

    /** The series that it is about, if it is about one. */
    Optional<String> series() {
        return path.size() > 1 && path.get(0).equals("series") ? Optional.of(path.get(1)) : Optional.empty();
    }

    /**
     * As a layer over {@code spec}. Setting the swept key narrows the sweep to that value, or to that list. A list for
     * another number sweeps it, in a spec that has no sweep yet.
     *
     * @param takesAList tells the keys whose own value is a list
     */
    Node.Mapping layerOver(Node.Mapping spec, Predicate<String> takesAList) {
        String key = String.join(".", path);
        Node swept = spec.child("sweep").get("key");
        if (swept instanceof Node.Scalar name && key.equals(name.text())) {
            return Node.Mapping.at(List.of("sweep", "values"), value);
        } else if (spec.child("panels").get("key") instanceof Node.Scalar name && key.equals(name.text())) {
            return Node.Mapping.at(List.of("panels", "values"), value);
        } else if (!sweeps() || takesAList.test(key)) {
            return Node.Mapping.at(path, value);
        } else if (swept == null) {
            return Node.Mapping.at(List.of("sweep", "key"), new Node.Scalar(value.origin(), key))
                    .under(Node.Mapping.at(List.of("sweep", "values"), value));
        }
        String other = Scalars.text(swept, "key");
        throw value.error("this spec sweeps " + other + " already, and can sweep one key, or a second under panels; "
                + (other.contains(".")
                        ? "to sweep " + key + " instead, use --set sweep.key=" + key + " --set "
                                + ShellWords.quote("sweep.values=" + text.substring(text.indexOf('=') + 1))
                        : "run it once for each value"));
    }

    /** Whether it gives several values for a key that a sweep can have. */
    private boolean sweeps() {
        return String.join(".", path)
                        .matches("((trained_on\\.)?(scenario|hardware|channel_model)"
                                + "|test|validation|training|options)\\.[^.]+")
                && (value instanceof Node.Sequence
                        || (value instanceof Node.Mapping range && range.get("from") != null));
    }
}
