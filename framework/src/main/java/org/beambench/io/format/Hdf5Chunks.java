package org.beambench.io.format;

import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beambench.io.array.MappedBytes;
import org.beambench.io.array.ReadErrors;

/** Unpacks a chunked dataset one chunk at a time, so that the heap holds no more. */
final class Hdf5Chunks {
    private static final int FLETCHER = 3;
    private static final int LZF = 32_000;

    private final ChunkedDatasetBase dataset;
    private final HdfBackingStorage file;
    private final long fileBytes;
    private final MappedBytes out;
    private final int[] lengths;
    private final int[] sides;
    private final int width;
    private final int chunkBytes;
    private final Function<int[], Optional<Hdf5Index.Stored>> index;
    private final List<FilterPipelineMessage.FilterInfo> filters;

    private Hdf5Chunks(ChunkedDatasetBase dataset, HdfBackingStorage file, long fileBytes, MappedBytes out) {
        this.dataset = dataset;
        this.file = file;
        this.fileBytes = fileBytes;
        this.out = out;
        this.lengths = dataset.getDimensions();
        this.sides = dataset.getChunkDimensions();
        this.width = dataset.getDataType().getSize();
        this.chunkBytes = Arrays.stream(sides).reduce(width, Math::multiplyExact);
        this.index = Hdf5Index.of(dataset, file, chunkBytes);
        this.filters = dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .toList();
    }

    /**
     * The dataset's elements, end to end.
     *
     * @param fileBytes the first address past the file's end
     */
    static MappedBytes unpack(ChunkedDatasetBase dataset, HdfBackingStorage file, long fileBytes, long size)
            throws IOException {
        if (Arrays.stream(dataset.getChunkDimensions()).anyMatch(side -> side < 1)) {
            throw new IOException("an array's chunks have no size");
        }
        Hdf5Chunks chunks = new Hdf5Chunks(dataset, file, fileBytes, MappedBytes.scratch(size));
        chunks.copy(new int[chunks.lengths.length], 0, chunks.unwritten());
        return chunks.out;
    }

    /** The content of a chunk that was never written, or empty if that is all zeros. */
    private Optional<byte[]> unwritten() {
        byte[] element = new byte[width];
        dataset.getHeader().getMessagesOfType(FillValueMessage.class).stream()
                .filter(message ->
                        message.isFillValueDefined() && message.getFillValue().remaining() == width)
                .forEach(message -> message.getFillValue().duplicate().get(element));
        if (Arrays.equals(element, new byte[width])) {
            return Optional.empty();
        }
        byte[] chunk = new byte[chunkBytes];
        IntStream.range(0, chunkBytes).forEach(at -> chunk[at] = element[at % width]);
        return Optional.of(chunk);
    }

    private void copy(int[] corner, int axis, Optional<byte[]> unwritten) {
        if (axis == corner.length) {
            index.apply(corner)
                    .map(this::decode)
                    .or(() -> unwritten)
                    .ifPresent(chunk -> copyRows(chunk, corner, 0, 0, 0));
            return;
        }
        for (corner[axis] = 0; corner[axis] < lengths[axis]; corner[axis] += sides[axis]) {
            copy(corner, axis + 1, unwritten);
        }
    }

    /** The library's own pipeline keeps a checksum among the data, and also undoes the filters that were skipped. */
    private byte[] decode(Hdf5Index.Stored stored) {
        // A writer that was killed may not have updated the file's stated length. The library would fill in zeros.
        if (stored.size() > fileBytes - stored.address()) {
            throw ReadErrors.fault("it is cut short: a chunk runs past its end");
        }
        byte[] chunk = new byte[stored.size()];
        file.readBufferFromAddress(stored.address(), stored.size()).get(chunk);
        for (int place = filters.size() - 1; place >= 0; place--) {
            FilterPipelineMessage.FilterInfo filter = filters.get(place);
            if ((stored.skipped() >> place & 1) != 0) {
                continue;
            }
            chunk = switch (filter.getId()) {
                case FLETCHER -> checked(chunk);
                // The library takes a chunk of full size for one that LZF skipped, so such a chunk gets a spare byte.
                case LZF ->
                    FilterManager.getPipeline(List.of(filter))
                            .decode(chunk.length == chunkBytes ? Arrays.copyOf(chunk, chunkBytes + 1) : chunk);
                default -> FilterManager.getPipeline(List.of(filter)).decode(chunk);
            };
        }
        if (chunk.length != chunkBytes) {
            throw new HdfException("a chunk unpacks to " + chunk.length + " bytes, not " + chunkBytes);
        }
        return chunk;
    }

    /** The data before a Fletcher-32 checksum, whose two sums count modulo 65,535. */
    private byte[] checked(byte[] chunk) {
        int length = chunk.length - Integer.BYTES;
        int first = 0;
        int second = 0;
        for (int at = 0; at < length; at += 2) {
            first = (first + ((chunk[at] & 0xFF) << 8 | (at + 1 < length ? chunk[at + 1] & 0xFF : 0))) % 0xFFFF;
            second = (second + first) % 0xFFFF;
        }
        int stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((stored & 0xFFFF) % 0xFFFF != first || (stored >>> 16) % 0xFFFF != second) {
            throw ReadErrors.fault("it is damaged: a chunk's checksum is wrong");
        }
        return Arrays.copyOf(chunk, length);
    }

    private void copyRows(byte[] chunk, int[] corner, int axis, int from, long to) {
        int count = Math.min(sides[axis], lengths[axis] - corner[axis]);
        if (axis == corner.length - 1) {
            out.put((to * lengths[axis] + corner[axis]) * width, chunk, from * sides[axis] * width, count * width);
            return;
        }
        for (int i = 0; i < count; i++) {
            copyRows(chunk, corner, axis + 1, from * sides[axis] + i, to * lengths[axis] + corner[axis] + i);
        }
    }
}
