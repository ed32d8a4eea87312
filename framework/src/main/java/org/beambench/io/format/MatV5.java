package org.beambench.io.format;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.ByteSpool;
import org.beambench.io.array.Item;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.NumberType;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.array.Variable;

/**
 * Reads MATLAB's files of versions 5 to 7 in place. The libraries for this format put every cell on the heap, which a
 * data set with a struct for each user does not fit.
 */
final class MatV5 {
    static final int HEADER_BYTES = 128;

    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int OBJECT_CLASS = 17;
    private static final Map<Integer, NumberType> STORAGE = Map.of(
            1,
            NumberType.I1,
            2,
            NumberType.U1,
            3,
            NumberType.I2,
            4,
            NumberType.U2,
            5,
            NumberType.I4,
            6,
            NumberType.U4,
            7,
            NumberType.F4,
            9,
            NumberType.F8,
            12,
            NumberType.I8,
            13,
            NumberType.U8);

    /** A data element: its type, where its content starts, that content's length, and where the next one starts. */
    private record Tag(int type, long start, long length, long next) {}

    /** What every array starts with, and where the rest of it starts. */
    private record Head(int flags, List<Long> shape, String name, long rest) {}

    private final MappedBytes bytes;

    private MatV5(MappedBytes bytes) {
        this.bytes = bytes;
    }

    static ArrayFile open(Path path) throws IOException {
        MappedBytes whole = MappedBytes.of(path);
        ByteOrder order = whole.get(126, 1)[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        MatV5 file = new MatV5(whole.in(order));
        Map<String, ReadErrors.Reading<Item>> variables = new LinkedHashMap<>();
        long at = HEADER_BYTES;
        while (at + 8 <= whole.size()) {
            Tag tag = file.tag(at);
            whole.require(tag.start, tag.length);
            if (tag.type == COMPRESSED) {
                MatV5 start = inflate(path, tag, order, 512);
                Head head = start.head(8);
                variables.put(head.name, () -> inflated(path, tag, order, head));
            } else if (tag.type == MATRIX) {
                long offset = at;
                variables.put(file.head(tag.start).name, () -> file.item(offset));
            } else {
                throw damaged();
            }
            if (variables.size() > ArrayFile.MAX_NAMES) {
                throw new IOException("it holds more than " + ArrayFile.MAX_NAMES + " variables");
            }
            at = tag.type == COMPRESSED ? tag.start + tag.length : tag.next;
        }
        if (at == HEADER_BYTES || file.startsAVariable(at)) {
            throw new IOException(
                    at == HEADER_BYTES
                            ? "it has no variables, or is cut short after its header"
                            : "it is cut short at the start of a variable");
        }
        // MATLAB keeps the insides of objects in a variable without a name.
        variables.remove("");
        Map<String, Item> nested = new HashMap<>();
        return new ArrayFile(true, new Item.Group(variables.keySet(), name -> {
            try {
                Item item = nested.containsKey(name)
                        ? nested.get(name)
                        : Objects.requireNonNull(variables.get(name)).read();
                // Only the last one is kept, since each holds all that it unpacked.
                nested.clear();
                nested.put(name, item);
                return item;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    /** Whether the few bytes at the file's end are the start of a tag, and not just padding. */
    private boolean startsAVariable(long at) {
        return LongStream.range(at, bytes.size())
                .map(place -> bytes.get(place, 1)[0])
                .anyMatch(type -> type == MATRIX || type == COMPRESSED);
    }

    /** An array of numbers is unpacked only when its values are needed. */
    private static Item inflated(Path path, Tag tag, ByteOrder order, Head head) throws IOException {
        ReadErrors.Reading<MatV5> whole = () -> inflate(path, tag, order, Long.MAX_VALUE);
        Optional<Variable.Type> type = numeric(head.flags);
        return type.isEmpty()
                ? whole.read().item(0)
                : Variable.of(head.shape, true, type.get(), () -> whole.read().values(head));
    }

    private static MatV5 inflate(Path path, Tag tag, ByteOrder order, long most) throws IOException {
        try (InputStream raw = Files.newInputStream(path);
                ByteSpool spool = new ByteSpool()) {
            raw.skipNBytes(tag.start);
            try (InputStream in = new InflaterInputStream(new BufferedInputStream(raw))) {
                byte[] first = Arrays.copyOf(in.readNBytes(8), 8);
                long length = Integer.toUnsignedLong(
                        ByteBuffer.wrap(first).order(order).getInt(4));
                spool.add(new ByteArrayInputStream(first), first.length);
                spool.add(in, Math.min(length, most));
                if (length <= most) {
                    // Reaching the end makes the stream compare its checksum.
                    in.readNBytes(8);
                }
                return new MatV5(spool.bytes().in(order));
            }
        } catch (ZipException e) {
            throw new IOException("it is damaged: " + e.getMessage(), e);
        }
    }

    private static UncheckedIOException damaged() {
        return ReadErrors.fault("it is damaged: its parts do not fit together");
    }

    private long word(long at) {
        bytes.require(at, Integer.BYTES);
        return (long) bytes.number(at, NumberType.U4);
    }

    private Tag tag(long at) {
        long first = word(at);
        if (first >> 16 != 0) {
            return new Tag((int) first & 0xFFFF, at + 4, Math.min(4, first >> 16), at + 8);
        }
        long length = word(at + 4);
        return new Tag((int) first, at + 8, length, at + 8 + (length + 7) / 8 * 8);
    }

    private String text(long at, long length) {
        byte[] padded = bytes.get(at, (int) Math.min(length, 256));
        return new String(padded, StandardCharsets.UTF_8).split("\0", 2)[0];
    }

    private Head head(long at) {
        Tag flagsTag = tag(at);
        int flags = (int) word(flagsTag.start);
        Tag name = tag(flagsTag.next);
        List<Long> shape = List.of();
        if ((flags & 0xFF) != OBJECT_CLASS) {
            Tag lengths = name;
            shape = LongStream.range(0, Math.min(lengths.length / 4, Variable.MAX_AXES + 1))
                    .mapToObj(axis -> word(lengths.start + 4 * axis))
                    .toList();
            name = tag(lengths.next);
        }
        return new Head(flags, shape, text(name.start, name.length), name.next);
    }

    private static Optional<Variable.Type> numeric(int flags) {
        int kind = flags & 0xFF;
        if (kind < 6 || kind > 15 || (flags & LOGICAL_FLAG) != 0) {
            return Optional.empty();
        }
        return Optional.of(
                (flags & COMPLEX_FLAG) != 0
                        ? Variable.Type.COMPLEX
                        : kind < 8 ? Variable.Type.REAL : Variable.Type.INTEGER);
    }

    private Item item(long at) {
        Tag tag = tag(at);
        if (tag.type != MATRIX) {
            throw damaged();
        } else if (tag.length == 0) {
            return Item.EMPTY;
        }
        Head head = head(tag.start);
        Optional<Variable.Type> type = numeric(head.flags);
        if (type.isPresent()) {
            return Variable.of(head.shape, true, type.get(), () -> values(head));
        }
        return switch (head.flags & 0xFF) {
            case 1 -> {
                Starts cells = new Starts(head.rest, 1);
                yield Item.Cells.of(head.shape, true, index -> item(cells.of(index)));
            }
            case 2 -> structs(head);
            case 4 -> new Item.Other("text");
            case 5 -> new Item.Other("a sparse matrix, which is unsupported; save full() of it");
            default -> new Item.Other((head.flags & LOGICAL_FLAG) != 0 ? "logical" : Hdf5.OBJECT);
        };
    }

    private Item structs(Head head) {
        Tag width = tag(head.rest);
        Tag names = tag(width.next);
        long step = Math.max(1, word(width.start));
        Map<String, Integer> fields = new LinkedHashMap<>();
        int count = (int) Math.min(names.length / step, ArrayFile.MAX_NAMES);
        IntStream.range(0, count).forEach(field -> fields.put(text(names.start + field * step, step), field));
        Starts elements = new Starts(names.next, count);
        return Item.Cells.of(head.shape, false, index -> {
            Starts own = new Starts(elements.of(index), 1);
            return new Item.Group(fields.keySet(), name -> item(own.of(Objects.requireNonNull(fields.get(name)))));
        });
    }

    /** Finds every {@code step}-th of the arrays that follow each other, going on from the last one found. */
    private final class Starts {
        private final long first;
        private final int step;
        private long passed;
        private long at;

        Starts(long first, int step) {
            this.first = first;
            this.step = step;
            this.at = first;
        }

        long of(int index) {
            if (passed > (long) index * step) {
                passed = 0;
                at = first;
            }
            for (; passed < (long) index * step; passed++) {
                at = tag(at).next;
            }
            return at;
        }
    }

    /** Each part may be stored in a narrower type than its array has. */
    private Variable.Values values(Head head) {
        Tag real = tag(head.rest);
        Variable.Values re = part(real, head);
        if ((head.flags & COMPLEX_FLAG) == 0) {
            return re;
        }
        Variable.Values im = part(tag(real.next), head);
        return (index, imaginary) -> (imaginary ? im : re).get(index, false);
    }

    private Variable.Values part(Tag tag, Head head) {
        NumberType number = STORAGE.get(tag.type);
        if (number == null || tag.length != Variable.elements(head.shape) * number.bytes()) {
            throw damaged();
        }
        bytes.require(tag.start, tag.length);
        return Variable.Values.interleaved(bytes, number.bytes(), number, tag.start, -1);
    }
}
