package org.beambench.io.array;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a file holds, in few lines. Cells, struct elements and numbered names that are alike get one line with a
 * {@code *}, which the first of them stands for.
 */
public record FileListing(List<Entry> entries) {
    private static final int MAX_ENTRIES = 10_000;

    /** Up to so many cells are listed singly if they differ, and so many are compared to see whether they do. */
    private static final int COMPARED = 8;

    /**
     * One line.
     *
     * @param name picks it as a {@code --variable}
     * @param item it, or the first match
     * @param matches how many there are, if all are like the first
     */
    public record Entry(String name, Item item, long matches) {
        public Optional<Variable> array() {
            return item instanceof Variable array ? Optional.of(array) : Optional.empty();
        }

        /** The part of its name that it shares with what lies beside it. */
        public String scope() {
            return name.replaceFirst("[^./]*$", "");
        }

        public String describe() {
            return item.describe() + (matches > 1 ? ", " + matches + " times" : "");
        }
    }

    public static FileListing of(ArrayFile file) {
        Walk walk = new Walk(file.matlab() ? "." : "/", new ArrayList<>());
        walk.members(file.root(), "", 1, 0);
        return new FileListing(walk.entries);
    }

    public Stream<Entry> arrays() {
        return entries.stream().filter(entry -> entry.item instanceof Variable);
    }

    private record Walk(String separator, List<Entry> entries) {
        void add(String name, Item item, long matches, int depth) {
            if (entries.size() >= MAX_ENTRIES) {
                return;
            } else if (depth > ArrayFile.MAX_DEPTH && !(item instanceof Variable)) {
                entries.add(new Entry(
                        name, new Item.Other("nested over the limit of " + ArrayFile.MAX_DEPTH + " levels"), matches));
            } else if (item instanceof Item.Group group && !group.names().isEmpty()) {
                members(group, name + separator, matches, depth);
            } else if (item instanceof Item.Cells cells) {
                elements(cells, name, matches, depth);
            } else {
                entries.add(new Entry(name, item, matches));
            }
        }

        void members(Item.Group group, String prefix, long matches, int depth) {
            Map<String, List<String>> families = group.names().stream()
                    .collect(Collectors.groupingBy(
                            name -> name.replaceAll("\\d+", "*"), LinkedHashMap::new, Collectors.toList()));
            families.forEach((pattern, unsorted) -> {
                List<String> names = Selector.sorted(unsorted.stream());
                if (names.size() > 1 && alike(names.stream().map(group.member()))) {
                    add(prefix + pattern, group.member().apply(names.get(0)), matches * names.size(), depth + 1);
                } else {
                    names.stream()
                            .takeWhile(name -> entries.size() < MAX_ENTRIES)
                            .forEach(name -> add(prefix + name, group.member().apply(name), matches, depth + 1));
                }
            });
        }

        void elements(Item.Cells cells, String name, long matches, int depth) {
            UnaryOperator<String> indexed = index -> name + (cells.braces() ? "{" + index + "}" : "(" + index + ")");
            Supplier<Stream<Item>> filled = () -> IntStream.range(0, cells.count())
                    .mapToObj(cells.element())
                    .filter(item -> !item.equals(Item.EMPTY));
            if (cells.count() > COMPARED || (cells.count() > 1 && alike(filled.get()))) {
                add(
                        indexed.apply("*"),
                        filled.get().findFirst().orElse(Item.EMPTY),
                        matches * cells.count(),
                        depth + 1);
            } else {
                IntStream.range(0, cells.count())
                        .forEach(index -> add(
                                indexed.apply("" + (index + 1)), cells.element().apply(index), matches, depth + 1));
            }
        }

        /** Arrays may differ in one length, as the taps of links do. */
        private static boolean alike(Stream<Item> items) {
            List<Item> some = items.limit(COMPARED).toList();
            return some.stream().allMatch(item -> alike(some.get(0), item));
        }

        private static boolean alike(Item one, Item other) {
            if (one instanceof Variable first && other instanceof Variable second) {
                return first.complex() == second.complex()
                        && first.shape().size() == second.shape().size()
                        && IntStream.range(0, Variable.MAX_AXES)
                                        .filter(axis -> first.length(axis) != second.length(axis))
                                        .count()
                                < 2;
            }
            return one.getClass() == other.getClass();
        }
    }
}
