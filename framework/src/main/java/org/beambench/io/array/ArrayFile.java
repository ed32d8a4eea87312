package org.beambench.io.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;

/**
 * An open file of named arrays, whatever its format.
 *
 * @param matlab whether MATLAB's habits apply: it drops trailing axes of length 1, and has no usual axis order
 * @param root its variables
 * @param resource what must stay open while they are loaded
 * @param openEnded whether it is text whose last line has no end
 */
public record ArrayFile(boolean matlab, Item.Group root, Closeable resource, boolean openEnded) implements Closeable {
    /** The name of the array in a format that gives it none. */
    public static final String UNNAMED = "array";

    /** How deep cells, structs and groups may lie in each other. */
    public static final int MAX_DEPTH = 16;

    /** How many names a group may have. */
    public static final int MAX_NAMES = 100_000;

    public ArrayFile(boolean matlab, Item.Group root) {
        this(matlab, root, () -> {});
    }

    public ArrayFile(boolean matlab, Item.Group root, Closeable resource) {
        this(matlab, root, resource, false);
    }

    public static ArrayFile of(Item only) {
        return new ArrayFile(false, Item.Group.of(Map.of(UNNAMED, only)));
    }

    @Override
    public void close() throws IOException {
        resource.close();
    }
}
