package org.beambench.io.format;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.Item;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.NumberType;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.array.Selector;
import org.beambench.io.array.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Reads HDF5. MATLAB 7.3 and Octave store their axes in it reversed, each with its own form of cells. Complex numbers
 * are pairs named {@code real} and {@code imag} (MATLAB) or {@code r} and {@code i} (h5py). Links are not followed.
 */
final class Hdf5 {
    static final String OBJECT = "an object, which only MATLAB can read; save its fields, or struct() of it";

    private static final String MATLAB_CLASS = "MATLAB_class";
    private static final String OCTAVE = "OCTAVE_NEW_FORMAT";

    /** Where an element's parts lie. A negative offset stands for none. */
    private record Element(NumberType number, ByteOrder order, int realOffset, int imaginaryOffset) {}

    private final MappedBytes bytes;
    private final HdfFile hdf;
    private final boolean matlab;

    private Hdf5(MappedBytes bytes, HdfFile hdf, boolean matlab) {
        this.bytes = bytes;
        this.hdf = hdf;
        this.matlab = matlab;
    }

    static ArrayFile open(Path path, boolean matlab) throws IOException {
        MappedBytes bytes = MappedBytes.of(path);
        Hdf5Source source = new Hdf5Source(bytes);
        source.requireWhole();
        return supported(() -> {
            HdfFile hdf = new HdfFile(source, URI.create("file:/file"));
            boolean octave = new Hdf5(bytes, hdf, false).nodes(hdf).limit(1).anyMatch(node -> has(node, OCTAVE));
            return new ArrayFile(matlab || octave, new Hdf5(bytes, hdf, matlab || octave).members(hdf), hdf::close);
        });
    }

    /** The library fails alike on a feature that it lacks and on a damaged file. */
    private static <T> T supported(ReadErrors.Reading<T> reading) {
        try {
            return reading.read();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (HdfException | IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            throw ReadErrors.fault("its HDF5 layout is unsupported (" + e.getMessage()
                    + "); if h5py opens it, save the array again with numpy.save");
        }
    }

    private static boolean has(Node node, String attribute) {
        return node.getAttribute(attribute) != null;
    }

    private SortedMap<String, Long> links(Group group) {
        SortedMap<String, Long> links = Hdf5Links.of(hdf.getHdfBackingStorage(), group.getAddress());
        links.keySet().removeIf(name -> name.startsWith("#"));
        return links;
    }

    private Stream<Node> nodes(Group group) {
        return links(group).values().stream().flatMap(address -> node(address).stream());
    }

    /** The object at an address, unless the library cannot read its header. */
    private Optional<Node> node(long address) {
        try {
            return address == Hdf5Links.ELSEWHERE ? Optional.empty() : Optional.of(hdf.getNodeByAddress(address));
        } catch (HdfException unsupported) {
            return Optional.empty();
        }
    }

    private Item.Group members(Group group) {
        SortedMap<String, Long> links = links(group);
        return new Item.Group(links.keySet(), name -> item(Objects.requireNonNull(links.get(name))));
    }

    private Item item(long address) {
        return supported(() -> node(address)
                .map(this::item)
                .orElse(new Item.Other(
                        address == Hdf5Links.ELSEWHERE
                                ? "a link, which is not followed"
                                : "an object whose HDF5 layout is unsupported")));
    }

    private Item item(Node node) {
        if (node instanceof Group group && has(group, OCTAVE)) {
            return octave(group);
        }
        Attribute named = matlab ? node.getAttribute(MATLAB_CLASS) : null;
        String kind = named == null ? "" : String.valueOf(named.getData());
        if (matlab && has(node, "MATLAB_empty")) {
            return Item.EMPTY;
        } else if (!kind.matches("|double|single|u?int\\d+|cell|struct")) {
            return new Item.Other(kind.equals("char") ? "text" : kind.equals("logical") ? kind : OBJECT);
        } else if (node instanceof Group group) {
            // The fields of a struct array are references that have no class of their own.
            boolean several = matlab
                    && nodes(group)
                            .limit(1)
                            .anyMatch(field -> field instanceof Dataset column
                                    && column.getDataType() instanceof Reference
                                    && !has(column, MATLAB_CLASS));
            return several ? Item.Cells.ofFields(members(group)) : members(group);
        }
        return node instanceof Dataset dataset ? dataset(dataset) : new Item.Other("not numbers");
    }

    private Item octave(Group variable) {
        String type = variable.getChild("type") instanceof Dataset named ? String.valueOf(named.getData()) : "";
        Node value = variable.getChild("value");
        if (has(variable, "OCTAVE_EMPTY_MATRIX") || (value != null && has(value, "OCTAVE_EMPTY_MATRIX"))) {
            return Item.EMPTY;
        } else if (value instanceof Dataset dataset && type.matches("(float |u?int\\d+ )?(complex )?(matrix|scalar)")) {
            return dataset(dataset);
        } else if (!(value instanceof Group) || !type.matches("cell|(scalar )?struct")) {
            return new Item.Other(type + ", which is not read");
        }
        Item.Group members = members((Group) value);
        if (!type.equals("cell")) {
            return type.equals("struct") ? Item.Cells.ofFields(members) : members;
        }
        List<String> names = Selector.sorted(members.names().stream().filter(name -> name.startsWith("_")));
        List<Long> shape = new ArrayList<>();
        if (members.member().apply("dims") instanceof Variable lengths) {
            Variable.Values values = lengths.load();
            LongStream.range(0, lengths.length(0)).forEach(axis -> shape.add(0, (long) values.get(axis, false)));
        }
        return Item.Cells.of(shape, true, index -> members.member().apply(names.get(index)));
    }

    private Item dataset(Dataset dataset) {
        List<Long> shape = new ArrayList<>(
                Arrays.stream(dataset.getDimensionsAsLong()).boxed().toList());
        if (matlab) {
            Collections.reverse(shape);
        }
        int elementBytes = dataset.getDataType().getSize();
        if (matlab && dataset.getDataType() instanceof Reference && Variable.elements(shape) <= Item.Cells.MAX_COUNT) {
            Variable.Values addresses =
                    values(dataset, new Element(NumberType.U8, ByteOrder.LITTLE_ENDIAN, 0, -1), shape);
            return Item.Cells.of(shape, true, index -> item((long) addresses.get(index, false)));
        }
        Element element = element(dataset.getDataType());
        if (element == null
                || elementBytes < element.number.bytes() + Math.max(element.realOffset, element.imaginaryOffset)) {
            return new Item.Other(shape
                    + (dataset.getDataType() instanceof Reference
                            ? " references, which are read only as MATLAB's cells, up to " + Item.Cells.MAX_COUNT
                            : " not numbers, or of a type that is unsupported"));
        }
        return Variable.of(
                shape,
                matlab,
                element.imaginaryOffset < 0 ? element.number.alone() : Variable.Type.COMPLEX,
                () -> values(dataset, element, shape));
    }

    private static @Nullable Element element(DataType type) {
        BiFunction<Character, ByteOrder, @Nullable Element> plain = (kind, order) -> NumberType.of(kind, type.getSize())
                .map(number -> new Element(number, order, 0, -1))
                .orElse(null);
        if (type instanceof FloatingPoint number) {
            // Of the two kinds of 16-bit floats, only IEEE's has ten bits of fraction.
            return type.getSize() == 2 && number.getMantissaSize() != 10
                    ? null
                    : plain.apply('f', number.getByteOrder());
        } else if (type instanceof FixedPoint number) {
            return number.getBitPrecision() != 8 * type.getSize()
                    ? null
                    : plain.apply(number.isSigned() ? 'i' : 'u', number.getByteOrder());
        } else if (!(type instanceof CompoundDataType pair) || pair.getMembers().size() != 2) {
            return null;
        }
        Function<String, Optional<CompoundDataType.CompoundDataMember>> member = names -> ((CompoundDataType) type)
                .getMembers().stream()
                        .filter(one -> one.getName().toLowerCase(Locale.ROOT).matches(names))
                        .findFirst();
        var real = member.apply("r|re|real").orElse(null);
        var imaginary = member.apply("i|im|imag").orElse(null);
        Element part = real == null ? null : element(real.getDataType());
        if (real == null
                || imaginary == null
                || part == null
                || part.imaginaryOffset >= 0
                || !part.equals(element(imaginary.getDataType()))) {
            return null;
        }
        return new Element(part.number, part.order, real.getOffset(), imaginary.getOffset());
    }

    private Variable.Values values(Dataset dataset, Element element, List<Long> shape) {
        int elementBytes = dataset.getDataType().getSize();
        long size = Variable.elements(shape) * elementBytes;
        return supported(() -> {
            MappedBytes source = bytes;
            long start = 0;
            if (dataset instanceof ContiguousDataset contiguous) {
                if (contiguous.getDataAddress() < 0) {
                    throw new IOException("an array was never written, or lies in another file");
                }
                start = hdf.getUserBlockSize() + contiguous.getDataAddress();
            } else if (dataset instanceof ChunkedDatasetBase chunked) {
                source = Hdf5Chunks.unpack(
                        chunked, hdf.getHdfBackingStorage(), bytes.size() - hdf.getUserBlockSize(), size);
            } else {
                ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().duplicate();
                byte[] content = new byte[compact.remaining()];
                compact.get(content);
                source = MappedBytes.wrap(content);
            }
            source.require(start, size);
            return Variable.Values.interleaved(
                    source.in(element.order),
                    elementBytes,
                    element.number,
                    start + element.realOffset,
                    element.imaginaryOffset < 0 ? -1 : start + element.imaginaryOffset);
        });
    }
}
