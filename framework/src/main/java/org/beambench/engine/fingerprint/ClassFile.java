package org.beambench.engine.fingerprint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads a class file's constant pool (JVMS 4.4). A bytecode library would refuse the files of any JDK newer than
 * itself, while the pool's layout stays the same.
 */
final class ClassFile {
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int STRING = 8;

    /** The bytes that follow each tag but {@link #UTF8}. */
    private static final int[] SIZES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_$/]+");

    private ClassFile() {}

    /** The classes that it uses, and the strings that it could load a class by, with slashes for dots. */
    static List<String> referencedNames(InputStream file) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(file));
        in.skipNBytes(8);
        String[] texts = new String[in.readUnsignedShort()];
        List<Integer> names = new ArrayList<>();
        for (int index = 1; index < texts.length; index++) {
            int tag = in.readUnsignedByte();
            if (tag == UTF8) {
                texts[index] = in.readUTF();
            } else if (tag == CLASS || tag == STRING) {
                names.add(in.readUnsignedShort());
            } else if (tag < SIZES.length && SIZES[tag] > 0) {
                in.skipNBytes(SIZES[tag]);
                index += tag == LONG || tag == DOUBLE ? 1 : 0;
            } else {
                throw new IOException("it has a constant of the unknown kind " + tag);
            }
        }
        return names.stream()
                .map(index -> texts[index].replaceFirst("^\\[+L(.*);$", "$1").replace('.', '/'))
                .filter(NAME.asMatchPredicate())
                .toList();
    }
}
