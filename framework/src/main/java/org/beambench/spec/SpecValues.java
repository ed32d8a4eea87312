package org.beambench.spec;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;
import org.beambench.support.error.BadInputException;

/** Reads a single value from elsewhere, such as a flag, just as a spec would. */
public final class SpecValues {
    private SpecValues() {}

    /** The number, with any unit that the key's ending allows, such as {@code 100GHz} for {@code _hz}. */
    public static Optional<BigDecimal> number(String key, String text) {
        return read(text, node -> Scalars.number(node, key));
    }

    /** The truth value, which may also be written as yes, no, on or off. */
    public static Optional<Boolean> truth(String text) {
        return read(text, node -> Scalars.truth(node, ""));
    }

    private static <T> Optional<T> read(String text, Function<Node, T> reader) {
        try {
            return Optional.of(reader.apply(new Node.Scalar("", text)));
        } catch (BadInputException otherKind) {
            return Optional.empty();
        }
    }
}
