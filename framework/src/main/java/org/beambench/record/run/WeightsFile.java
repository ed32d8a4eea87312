package org.beambench.record.run;

import java.util.Arrays;
import java.util.SortedMap;
import org.beambench.Weights;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;

/**
 * The artifact {@code weights.json}.
 *
 * @param format the version of this layout
 * @param model the trainer's name
 * @param tensors each matrix as an array of rows
 */
public record WeightsFile(int format, String model, SortedMap<String, double[][]> tensors) {
    public static final String FILE = "weights.json";
    private static final int FORMAT = 1;

    public static byte[] write(String model, Weights weights) {
        weights.tensors().forEach((name, rows) -> {
            if (!Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("the trained \"" + name + "\" holds NaN or infinity");
            }
        });
        return Json.bytes(new WeightsFile(FORMAT, model, weights.tensors()));
    }

    public static Weights read(byte[] bytes) {
        WeightsFile file = Json.read(bytes, WeightsFile.class, FILE);
        if (file.format != FORMAT) {
            throw new BadInputException(
                    "these weights have format " + file.format + "; upgrade beambench to read them");
        }
        return new Weights(file.tensors);
    }
}
