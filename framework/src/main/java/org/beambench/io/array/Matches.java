package org.beambench.io.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that a name picks, in order. One alone is read where it lies. Several are copied end to end into scratch
 * space, so that each costs the heap only twelve bytes.
 */
public final class Matches {
    /**
     * The name and shape that a group of arrays has in common.
     *
     * @param name the first one's name
     * @param array stands for all of them, apart from its values
     */
    public record Form(String name, Variable array) {}

    private record Key(List<Long> shape, boolean columnMajor, Variable.Type type) {}

    /** Takes the matches one by one. */
    public static final class Collector implements Closeable {
        private final ByteSpool spool = new ByteSpool();
        private final Map<Key, Integer> known = new HashMap<>();
        private final List<Form> forms = new ArrayList<>();
        private final IntStream.Builder formOf = IntStream.builder();
        private final LongStream.Builder starts = LongStream.builder();
        private Variable.@Nullable Values first;
        private int count;
        private int arrays;

        public void add(String name, Item item) {
            if (++count > Item.Cells.MAX_COUNT) {
                throw ReadErrors.fault("more than " + Item.Cells.MAX_COUNT + " arrays match");
            } else if (item.equals(Item.EMPTY)) {
                formOf.add(-1);
                starts.add(0);
                return;
            }
            if (!(item instanceof Variable array)) {
                throw new OptionMismatchException(name + " is " + (item instanceof Item.Group ? "a " : "")
                        + item.describe() + ", not an array of numbers");
            }
            if (++arrays == 2) {
                copy(forms.get(0).array, Objects.requireNonNull(first));
            }
            Variable.Values values = array.load();
            formOf.add(known.computeIfAbsent(new Key(array.shape(), array.columnMajor(), array.type()), key -> {
                forms.add(new Form(
                        name, new Variable(key.shape, key.columnMajor, key.type, () -> (index, imaginary) -> 0)));
                return forms.size() - 1;
            }));
            starts.add(spool.size());
            if (arrays == 1) {
                first = values;
            } else {
                copy(array, values);
            }
        }

        private void copy(Variable array, Variable.Values values) {
            long elements = Variable.elements(array.shape());
            MappedBytes.requireWithinLimit(spool.size() + elements * (array.complex() ? 16 : 8));
            for (long index = 0; index < elements; index++) {
                spool.add(values.get(index, false));
                if (array.complex()) {
                    spool.add(values.get(index, true));
                }
            }
        }

        public Matches finish(String name, boolean matlab) throws IOException {
            if (arrays == 0) {
                throw new OptionMismatchException(
                        count == 0 ? "it has no array of numbers named \"" + name + "\"" : name + " is empty");
            }
            return new Matches(name, matlab, this);
        }

        @Override
        public void close() throws IOException {
            spool.close();
        }
    }

    private final String name;
    private final boolean matlab;
    private final List<Form> forms;
    private final int[] formOf;
    private final long[] starts;
    private final MappedBytes copies;
    private final Variable.@Nullable Values only;

    private Matches(String name, boolean matlab, Collector collected) throws IOException {
        this.name = name;
        this.matlab = matlab;
        this.forms = collected.forms;
        this.formOf = collected.formOf.build().toArray();
        this.starts = collected.starts.build().toArray();
        this.copies = collected.spool.bytes();
        this.only = collected.arrays == 1 ? collected.first : null;
    }

    public static Matches of(String name, Variable array) throws IOException {
        try (Collector collector = new Collector()) {
            collector.add(name, array);
            return collector.finish(name, false);
        }
    }

    public String name() {
        return name;
    }

    /** Whether they come from MATLAB, which drops trailing axes of length 1. */
    public boolean matlab() {
        return matlab;
    }

    public int count() {
        return formOf.length;
    }

    public List<Form> forms() {
        return forms;
    }

    /** A match's place among the forms, or -1 for an empty cell. */
    public int form(int match) {
        return formOf[match];
    }

    /** A match, unless it is an empty cell. */
    public Optional<Variable> get(int match) {
        if (formOf[match] < 0) {
            return Optional.empty();
        }
        Variable form = forms.get(formOf[match]).array;
        return Optional.of(new Variable(
                form.shape(),
                form.columnMajor(),
                form.type(),
                () -> only != null ? only : Variable.Values.doubles(copies, starts[match], form.complex())));
    }

    public String describe() {
        return name + " " + forms.get(0).array.describe() + (count() > 1 ? ", " + count() + " times," : "");
    }
}
