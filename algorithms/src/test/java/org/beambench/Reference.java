package org.beambench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;

/** Values that were computed independently, with NumPy, PyTorch and the authors' MATLAB code. */
public record Reference(JsonNode json) {
    public static Reference load(String name) {
        try (InputStream in = Reference.class.getResourceAsStream("/reference/" + name + ".json")) {
            return new Reference(new ObjectMapper().readTree(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Channel channel(JsonNode paths) {
        JsonNode system = json.get("system");
        List<Ray> rays = new ArrayList<>();
        for (int p = 0; p < paths.get("delay_s").size(); p++) {
            rays.add(new Ray(
                    paths.at("/gain/re/" + p).asDouble(),
                    paths.at("/gain/im/" + p).asDouble(),
                    paths.at("/delay_s/" + p).asDouble(),
                    new Ray.Direction(
                            paths.at("/tx_phi/" + p).asDouble(),
                            paths.at("/tx_theta/" + p).asDouble()),
                    new Ray.Direction(
                            paths.at("/rx_phi/" + p).asDouble(),
                            paths.at("/rx_theta/" + p).asDouble())));
        }
        Band band = new Band(
                system.get("carrier_hz").asDouble(),
                system.get("bandwidth_hz").asDouble(),
                system.get("subcarriers").asInt());
        return new Propagation(array(system.get("tx_array")), array(system.get("rx_array")), band, rays).channel();
    }

    public Problem problem(JsonNode paths, double snrDb) {
        return new Problem(
                channel(paths),
                json.at("/system/rf_chains").asInt(),
                json.at("/system/streams").asInt(),
                snrDb);
    }

    public Problem problem(double snrDb) {
        return problem(json.get("paths"), snrDb);
    }

    /** The matrix with the given index along the leading axis, if the array has three. */
    public static ComplexMatrix matrix(JsonNode array, int index) {
        JsonNode shape = array.get("shape");
        int rows = shape.get(shape.size() - 2).asInt();
        int columns = shape.get(shape.size() - 1).asInt();
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            int at = index * rows * columns + i;
            matrix.set(
                    i / columns,
                    i % columns,
                    array.get("re").get(at).asDouble(),
                    array.get("im").get(at).asDouble());
        }
        return matrix;
    }

    public static double[] doubles(JsonNode array) {
        return IntStream.range(0, array.size())
                .mapToDouble(i -> array.get(i).asDouble())
                .toArray();
    }

    /** [Re vec(A); Im vec(A)]. */
    public static double[] vector(ComplexMatrix matrix) {
        return IntStream.range(0, 2 * matrix.columns())
                .mapToObj(matrix::part)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** A random channel of the paper's model, on a two-row array. */
    public static Problem randomProblem(int index, int antennas, int rx, int subcarriers, int chains, int streams) {
        RandomStream random = RandomStream.of(7, "test", index);
        Propagation paths = Propagation.random(
                new PlanarArray(antennas / 2, 2),
                new PlanarArray(rx, 1),
                new Band(300e9, 30e9, subcarriers),
                4,
                () -> random.uniform(0, 1),
                random::gaussian);
        return new Problem(paths.channel(), chains, streams, 10).withRandom(random);
    }

    private static PlanarArray array(JsonNode shape) {
        return new PlanarArray(shape.get(0).asInt(), shape.get(1).asInt());
    }
}
