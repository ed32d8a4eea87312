package org.beambench.io.array;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** How a number is stored, by NumPy's codes: float, integer or unsigned, and then its bytes. */
public enum NumberType {
    F2,
    F4,
    F8,
    I1,
    I2,
    I4,
    I8,
    U1,
    U2,
    U4,
    U8;

    public static Optional<NumberType> of(char kind, int bytes) {
        String code = "" + Character.toUpperCase(kind) + bytes;
        return Arrays.stream(values()).filter(type -> type.name().equals(code)).findFirst();
    }

    public int bytes() {
        return name().charAt(1) - '0';
    }

    /** The type of an array of these, one for each element. */
    public Variable.Type alone() {
        return name().charAt(0) == 'F' ? Variable.Type.REAL : Variable.Type.INTEGER;
    }

    double read(ByteBuffer buffer, int at) {
        return switch (this) {
            case F2 -> half(buffer.getShort(at));
            case F4 -> buffer.getFloat(at);
            case F8 -> buffer.getDouble(at);
            case I1 -> buffer.get(at);
            case I2 -> buffer.getShort(at);
            case I4 -> buffer.getInt(at);
            case I8 -> (double) buffer.getLong(at);
            case U1 -> Byte.toUnsignedInt(buffer.get(at));
            case U2 -> Short.toUnsignedInt(buffer.getShort(at));
            case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case U8 -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
        };
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size = switch (exponent) {
            case 0 -> fraction * 0x1p-24;
            case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb((double) (0x400 + fraction), exponent - 25);
        };
        return bits < 0 ? -size : size;
    }
}
