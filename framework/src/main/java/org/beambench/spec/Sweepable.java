package org.beambench.spec;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.beambench.support.error.Suggestions;

/** The dotted keys that the series resolved so far respond to. */
final class Sweepable {
    private final Set<String> keys = new LinkedHashSet<>();

    /** Adds the keys of a record, as they are written in a block. */
    void offer(String block, Class<?> record) {
        Binder.dottedKeys(record).forEach(key -> keys.add(block + "." + key));
    }

    /** Adds the keys that a script is given, which no record declares. */
    void offerAll(String block, Node.Mapping given) {
        given.entries().forEach((key, value) -> {
            keys.add(block + "." + key);
            if (value instanceof Node.Mapping inner) {
                offerAll(block + "." + key, inner);
            }
        });
    }

    /** Adds the keys that some blocks have so far once more, under a prefix. */
    void offerAgainUnder(String prefix, String... blocks) {
        keys.addAll(keys.stream()
                .filter(key -> List.of(blocks).contains(key.split("\\.", 2)[0]))
                .map(key -> prefix + "." + key)
                .toList());
    }

    Set<String> keys() {
        return keys;
    }

    void requireUsed(String key, Node where) {
        if (!keys.contains(key)) {
            throw where.error("no series has the setting \"" + key + "\"; " + Suggestions.forName(key, keys));
        }
    }
}
