package org.beambench.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;

/**
 * Where our own messages go. The launcher sends the JVM's standard error through a filter, to drop its warning about
 * the Vector API, and keeps the real one open under another number. Writing there keeps messages in order with the
 * output.
 */
final class StandardError {
    private StandardError() {}

    static OutputStream open() {
        Integer number = Integer.getInteger("beambench.stderr");
        if (number == null) {
            return System.err;
        }
        try {
            Constructor<FileDescriptor> byNumber = FileDescriptor.class.getDeclaredConstructor(int.class);
            byNumber.setAccessible(true);
            return new FileOutputStream(byNumber.newInstance(number));
        } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
            return System.err;
        }
    }
}
