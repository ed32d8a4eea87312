package org.beambench.io.array;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks arrays by a name as MATLAB or h5py would write it, such as {@code data{1}.user{*}.channel} or
 * {@code run/sample_*}. Indices count from 1, and {@code *} runs over cells, struct elements or names.
 */
public final class Selector {
    private static final Pattern RUNS = Pattern.compile("\\d+|\\D+");
    private static final Pattern INDEX = Pattern.compile("[{(]((?: ?(?:\\d{1,9}|[*:]) ?,?){1,16})[})]");
    private static final int MAX_STARS = 4;

    private final String text;
    private final BiConsumer<String, Item> found;
    private long visited;

    private Selector(String text, BiConsumer<String, Item> found) {
        this.text = text;
        this.found = found;
    }

    private static String padded(String name) {
        StringBuilder key = new StringBuilder();
        for (Matcher run = RUNS.matcher(name); run.find(); ) {
            key.append(
                            Character.isDigit(name.charAt(run.start()))
                                    ? "0".repeat(Math.max(0, 20 - run.group().length()))
                                    : "")
                    .append(run.group());
        }
        return key.append('\0').append(name).toString();
    }

    /** The names in natural order, where {@code h2} comes before {@code h10}. */
    public static List<String> sorted(Stream<String> names) {
        return names.map(name -> Map.entry(padded(name), name))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** One name, or two that a comma outside any brackets separates. */
    public static List<String> parts(String names) {
        return Arrays.stream(names.split(",(?![^{(]*[})])", 2))
                .map(String::strip)
                .toList();
    }

    /** Hands on each match with its own name, in order. */
    public static void forEach(Item.Group root, String text, BiConsumer<String, Item> found) {
        new Selector(text, found).follow(root, "", text.strip().replaceFirst("^/", ""), 0);
    }

    private void follow(Item item, String name, String rest, int depth) {
        if (depth > 2 * ArrayFile.MAX_DEPTH || ++visited > 8L * Item.Cells.MAX_COUNT) {
            throw ReadErrors.fault(text + " is over the limit of " + ArrayFile.MAX_DEPTH + " levels or "
                    + Item.Cells.MAX_COUNT + " cells");
        }
        Matcher index = INDEX.matcher(rest);
        if (rest.isEmpty() || item.equals(Item.EMPTY)) {
            found.accept(name, item);
        } else if (depth > 0 && index.lookingAt()) {
            elements(item, name, index.group(1), rest.substring(index.end()), depth);
        } else if (item instanceof Item.Group group && (depth == 0 || rest.matches("(?s)[./].*"))) {
            members(group, depth == 0 ? "" : name + rest.charAt(0), depth == 0 ? rest : rest.substring(1), depth);
        } else {
            throw new OptionMismatchException(
                    name + " is " + item.describe() + ", so \"" + rest + "\" cannot follow it");
        }
    }

    /** A name may itself have dots or brackets, so the longest one that exists is meant. */
    private void members(Item.Group group, String prefix, String rest, int depth) {
        for (int cut = rest.length(); cut > 0; cut--) {
            if (cut < rest.length() && "./{(".indexOf(rest.charAt(cut)) < 0) {
                continue;
            }
            List<String> names = matching(group, rest.substring(0, cut));
            for (String name : names) {
                follow(group.member().apply(name), prefix + name, rest.substring(cut), depth + 1);
            }
            if (!names.isEmpty()) {
                return;
            }
        }
        throw new OptionMismatchException("it has no array of numbers named \"" + prefix + rest + "\"");
    }

    private static List<String> matching(Item.Group group, String wanted) {
        String[] pieces = wanted.split("\\*+", -1);
        if (group.names().contains(wanted)) {
            return List.of(wanted);
        } else if (pieces.length == 1 || pieces.length > MAX_STARS + 1) {
            return List.of();
        }
        Pattern pattern =
                Pattern.compile(Arrays.stream(pieces).map(Pattern::quote).collect(Collectors.joining(".*")));
        return sorted(group.names().stream().filter(pattern.asMatchPredicate()));
    }

    private void elements(Item item, String name, String indices, String rest, int depth) {
        if (item instanceof Variable || item instanceof Item.Other) {
            throw new OptionMismatchException(name + " is " + item.describe() + ", and has no cells");
        }
        // One struct is also a struct array of one element.
        Item.Cells cells =
                item instanceof Item.Cells many ? many : new Item.Cells(List.of(1L, 1L), false, index -> item);
        String[] wanted = indices.replace(" ", "").split(",", 0);
        List<Long> shape = wanted.length == 1 ? List.of((long) cells.count()) : cells.shape();
        long[] picks = Arrays.stream(wanted)
                .mapToLong(word -> word.matches("\\d{1,9}") ? Long.parseLong(word) - 1 : Long.MIN_VALUE)
                .toArray();
        if (picks.length != shape.size()
                || Arrays.stream(wanted).anyMatch(word -> !word.matches("\\d{1,9}|[*:]"))
                || IntStream.range(0, picks.length)
                        .anyMatch(axis -> picks[axis] == -1 || picks[axis] >= shape.get(axis))) {
            throw new OptionMismatchException(
                    name + " is " + cells.describe() + ", which count from 1, so it has no element " + indices);
        }
        for (int index = 0; index < cells.count(); index++) {
            boolean picked = true;
            long left = index;
            for (int axis = 0; axis < picks.length; axis++) {
                picked &= picks[axis] < 0 || picks[axis] == left % shape.get(axis);
                left /= shape.get(axis);
            }
            if (picked) {
                follow(
                        cells.element().apply(index),
                        name + (cells.braces() ? "{" + (index + 1) + "}" : "(" + (index + 1) + ")"),
                        rest,
                        depth + 1);
            }
        }
    }
}
