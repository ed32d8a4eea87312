package org.beambench.spec;

import java.util.List;
import java.util.Optional;
import org.beambench.config.BadInputException;

/**
 * One {@code --set key=value}.
 *
 * @param text as typed
 * @param path the key, split at its dots
 * @param value the value, read as YAML
 */
record Assignment(String text, List<String> path, Node value) {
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
        boolean prose = List.of("title", "label", "caption", "note", "file", "precoders")
                .contains(path.get(path.size() - 1));
        return new Assignment(text, path, prose ? new Node.Scalar(flag, value) : Yaml.parseValue(value, flag));
    }

    /** As typed, but for the folders of a file that it names. */
    String shown() {
        boolean file = List.of("file", "precoders").contains(path.get(path.size() - 1));
        return file ? text.replaceFirst("(?s)=.*[/\\\\]", "=") : text;
    }

    /** The series that it is about, if it is about one. */
    Optional<String> series() {
        return path.size() > 1 && path.get(0).equals("series") ? Optional.of(path.get(1)) : Optional.empty();
    }

    /** As a layer over {@code spec}. Setting the swept key narrows the sweep to that value, or to that list. */
    Node.Mapping layerOver(Node.Mapping spec) {
        boolean swept = spec.child("sweep").get("key") instanceof Node.Scalar key
                && String.join(".", path).equals(key.text());
        return Node.Mapping.at(swept ? List.of("sweep", "values") : path, value);
    }
}
