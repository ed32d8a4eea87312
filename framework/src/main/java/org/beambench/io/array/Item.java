package org.beambench.io.array;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;

/** One thing in a file. A format only has to present its content as these. Members are read when they are asked for. */
public sealed interface Item permits Variable, Item.Group, Item.Cells, Item.Other {
    /** What MATLAB leaves in a cell that was never filled. */
    Other EMPTY = new Other("empty");

    /** What it is, in a few words. */
    String describe();

    /** Named members: a struct's fields, a group of HDF5, or a file's variables. */
    record Group(Set<String> names, Function<String, Item> member) implements Item {
        public static Group of(Map<String, ? extends Item> members) {
            return new Group(members.keySet(), name -> Objects.requireNonNull(members.get(name)));
        }

        @Override
        public String describe() {
            return names.isEmpty() ? "empty" : "group";
        }
    }

    /**
     * A cell array or a struct array.
     *
     * @param shape its axes' lengths
     * @param braces whether MATLAB indexes it with braces, as it does cells
     * @param element gives the elements from 0, with the first axis varying fastest
     */
    record Cells(List<Long> shape, boolean braces, IntFunction<Item> element) implements Item {
        public static final int MAX_COUNT = 1_000_000;

        /** Cells, or a note that there are none or too many. */
        public static Item of(List<Long> shape, boolean braces, IntFunction<Item> element) {
            double count = shape.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b);
            if (count > MAX_COUNT || shape.stream().anyMatch(length -> length < 0)) {
                return new Other(shape + " cells, over the limit of " + MAX_COUNT);
            }
            return count == 0 ? EMPTY : !braces && count == 1 ? element.apply(0) : new Cells(shape, braces, element);
        }

        /** A struct array that is stored as one cell array for each field. */
        public static Item ofFields(Group fields) {
            Map<String, Cells> columns = new LinkedHashMap<>();
            for (String name : fields.names()) {
                if (!(fields.member().apply(name) instanceof Cells column)) {
                    return fields.member().apply(name);
                }
                columns.put(name, column);
            }
            IntFunction<Item> element = index -> new Group(
                    columns.keySet(),
                    name -> Objects.requireNonNull(columns.get(name)).element.apply(index));
            return columns.values().stream()
                    .findFirst()
                    .map(first -> of(first.shape, false, element))
                    .orElse(EMPTY);
        }

        int count() {
            return shape.stream().reduce(1L, (a, b) -> a * b).intValue();
        }

        @Override
        public String describe() {
            return shape + (braces ? " cells" : " structs");
        }
    }

    /** Something that holds no numbers, or none that can be read. */
    record Other(String describe) implements Item {}
}
