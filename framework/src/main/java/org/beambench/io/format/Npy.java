package org.beambench.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.ByteSpool;
import org.beambench.io.array.Item;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.NumberType;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.array.Variable;

/** Reads NumPy's {@code .npy} and {@code .npz}. The header is matched as text, and a pickle is never opened. */
final class Npy {
    static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final String SUFFIX = ".npy";
    private static final Pattern PLAIN = Pattern.compile("'descr':'([<>|=]?)([a-zA-Z])(\\d{0,2})");
    private static final Pattern PAIR = Pattern.compile(
            "(?i)'descr':\\[\\('(?:r|re|real)','([<>|=]?)([fiu])(\\d)'\\),\\('(?:i|im|imag)','\\1\\2\\3'\\)]");
    private static final Pattern ORDER = Pattern.compile("'fortran_order':(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\(([\\dL,]*)\\)");

    private Npy() {}

    static boolean starts(String head) {
        return head.startsWith(new String(MAGIC, StandardCharsets.ISO_8859_1));
    }

    static ArrayFile array(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return ArrayFile.of(item("the array", in, Files.size(file), () -> MappedBytes.of(file)));
        }
    }

    static ArrayFile archive(Path file) throws IOException {
        ZipFile zip = openZip(file);
        Set<String> names = zip.stream()
                .limit(ArrayFile.MAX_NAMES)
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (zip.size() > ArrayFile.MAX_NAMES || names.isEmpty()) {
            zip.close();
            throw new IOException(
                    names.isEmpty()
                            ? "it is a zip file without NumPy arrays; save a spreadsheet as CSV, and unpack an"
                                    + " archive first"
                            : "it holds more than " + ArrayFile.MAX_NAMES + " files");
        }
        return new ArrayFile(false, new Item.Group(names, name -> member(zip, zip.getEntry(name + SUFFIX))), zip);
    }

    /** A zip file lists its content at its end. */
    private static ZipFile openZip(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile());
        } catch (ZipException e) {
            throw new IOException("it is cut short or damaged (" + e.getMessage() + ")", e);
        }
    }

    private static Item member(ZipFile zip, ZipEntry entry) {
        try (InputStream in = zip.getInputStream(entry)) {
            return item(entry.getName(), in, entry.getSize(), () -> unpack(zip, entry));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static MappedBytes unpack(ZipFile zip, ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                ByteSpool spool = new ByteSpool()) {
            spool.add(in, entry.getSize());
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException(entry.getName() + " is damaged: its checksum is wrong");
            }
            return spool.bytes();
        }
    }

    /** Reads the header from {@code in}. The values come from {@code whole}, which has the header too. */
    private static Item item(String name, InputStream in, long totalBytes, ReadErrors.Reading<MappedBytes> whole)
            throws IOException {
        String start = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
        if (start.length() < 8 || !starts(start) || start.charAt(6) < 1 || start.charAt(6) > 3) {
            throw new IOException(name + " does not start like a NumPy array");
        }
        int lengthBytes = start.charAt(6) == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        byte[] text = in.readNBytes(Math.max(0, Math.min(length, MAX_HEADER_BYTES)));
        String header =
                new String(text, StandardCharsets.ISO_8859_1).replace(" ", "").replace('"', '\'');
        Matcher order = ORDER.matcher(header);
        Matcher lengths = SHAPE.matcher(header);
        if (text.length != length || !header.contains("'descr':") || !order.find() || !lengths.find()) {
            throw new IOException("the header of " + name + " is damaged or cut short");
        }
        List<Long> shape = Arrays.stream(lengths.group(1).split("\\D+"))
                .filter(digits -> !digits.isEmpty())
                .map(digits -> digits.length() > 18 ? Long.MAX_VALUE : Long.parseLong(digits))
                .toList();
        boolean pair = PAIR.matcher(header).find();
        Matcher descr = (pair ? PAIR : PLAIN).matcher(header);
        if (!descr.find()) {
            return new Item.Other(shape + " records, which are unsupported");
        }
        char kind = descr.group(2).charAt(0);
        int width = Integer.parseInt("0" + descr.group(3));
        NumberType number = (kind == 'c' ? NumberType.of('f', width / 2) : NumberType.of(kind, width))
                .filter(type -> Character.isLowerCase(kind))
                .orElse(null);
        if (number == null) {
            return new Item.Other(shape
                    + (kind == 'O'
                            ? " pickled objects, which are never read; save a plain complex array"
                            : " not numbers"));
        }
        boolean complex = pair || kind == 'c';
        int elementBytes = (complex ? 2 : 1) * number.bytes();
        long offset = 8L + lengthBytes + length;
        long size = Variable.elements(shape) * elementBytes;
        if (size != totalBytes - offset) {
            throw new IOException(name + " is cut short, or its header is wrong: the shape " + shape + " takes " + size
                    + " bytes, and " + (totalBytes - offset) + " follow");
        }
        ByteOrder byteOrder = descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return Variable.of(
                shape,
                order.group(1).equals("True"),
                complex ? Variable.Type.COMPLEX : number.alone(),
                () -> Variable.Values.interleaved(
                        whole.read().in(byteOrder),
                        elementBytes,
                        number,
                        offset,
                        complex ? offset + number.bytes() : -1));
    }
}
