package org.beambench.io.format;

import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds a dataset's chunks. The library reads the indexes that are trees. Those that are arrays are read here, because
 * it numbers their entries by the dataset's present shape and stops at the first gap.
 */
final class Hdf5Index {
    /**
     * A chunk that was written.
     *
     * @param skipped a bit for each filter that was left out, such as a compression that did not pay
     */
    record Stored(long address, int size, long skipped) {}

    private final HdfBackingStorage file;
    private final int addressBytes;
    private final int chunkBytes;
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    private Hdf5Index(HdfBackingStorage file, int chunkBytes) {
        this.file = file;
        this.addressBytes = file.getSizeOfOffsets();
        this.chunkBytes = chunkBytes;
    }

    /** Gives the chunk that starts at a corner, unless it was never written. */
    static Function<int[], Optional<Stored>> of(ChunkedDatasetBase dataset, HdfBackingStorage file, int chunkBytes) {
        DataLayoutMessage message = dataset.getHeader().getMessageOfType(DataLayoutMessage.class);
        if (message instanceof DataLayoutMessage.ChunkedDataLayoutMessage old) {
            return byCorner(
                    old.getBTreeAddress() < 0
                            ? List.of()
                            : BTreeV1.createDataBTree(file, old.getBTreeAddress(), dataset.getDimensions().length)
                                    .getChunks());
        }
        var layout = (DataLayoutMessage.ChunkedDataLayoutMessageV4) message;
        long address = layout.getAddress();
        Hdf5Index index = new Hdf5Index(file, chunkBytes);
        return switch (address < 0 ? 0 : layout.getIndexingType()) {
            case 0 -> corner -> Optional.empty();
            case 1 ->
                corner -> Optional.of(
                        layout.isFilteredSingleChunk()
                                ? new Stored(
                                        address,
                                        layout.getSizeOfFilteredSingleChunk(),
                                        mask(layout.getFilterMaskFilteredSingleChunk()))
                                : new Stored(address, chunkBytes, 0));
            case 2 -> corner -> Optional.of(new Stored(address + number(dataset, corner) * chunkBytes, chunkBytes, 0));
            case 3 -> corner -> index.inFixedArray(address, number(dataset, corner));
            case 4 -> corner -> index.inExtensibleArray(address, number(dataset, corner));
            case 5 ->
                byCorner(new BTreeIndex(
                                file,
                                address,
                                new DatasetInfo(
                                        chunkBytes, dataset.getDimensionsAsLong(), dataset.getChunkDimensions()))
                        .getAllChunks());
            default -> throw new HdfException("an index of type " + layout.getIndexingType());
        };
    }

    private static long mask(BitSet bits) {
        return bits.isEmpty() ? 0 : bits.toLongArray()[0];
    }

    private static Function<int[], Optional<Stored>> byCorner(Collection<Chunk> chunks) {
        Map<String, Stored> stored = new HashMap<>();
        chunks.forEach(chunk -> stored.put(
                Arrays.toString(chunk.getChunkOffset()),
                new Stored(chunk.getAddress(), chunk.getSize(), mask(chunk.getFilterMask()))));
        return corner -> Optional.ofNullable(stored.get(Arrays.toString(corner)));
    }

    /** HDF5 numbers chunks over the largest shape that the dataset may take, with an unlimited axis first. */
    private static long number(ChunkedDatasetBase dataset, int[] corner) {
        int[] sides = dataset.getChunkDimensions();
        long[] limits = dataset.getMaxSize();
        long number = IntStream.range(0, sides.length)
                .filter(axis -> limits[axis] < 0)
                .map(axis -> corner[axis] / sides[axis])
                .sum();
        for (int axis = 0; axis < sides.length; axis++) {
            if (limits[axis] >= 0) {
                number = Math.multiplyExact(number, (limits[axis] + sides[axis] - 1) / sides[axis])
                        + corner[axis] / sides[axis];
            }
        }
        return number;
    }

    /** The bytes at an address, which a checksum follows. */
    private ByteBuffer block(long address, long length) {
        return blocks.computeIfAbsent(address, key -> {
            ByteBuffer block = file.readBufferFromAddress(address, Math.toIntExact(length + 4));
            ChecksumUtils.validateChecksum(block);
            return block;
        });
    }

    private static long unsigned(ByteBuffer block, long at, int width) {
        return Utils.readBytesAsUnsignedLong(block.position(Math.toIntExact(at)), width);
    }

    /** An entry is an address, and for filtered chunks then a size and a mask. */
    private Optional<Stored> entry(ByteBuffer block, long at, int width) {
        long address = unsigned(block, at, addressBytes);
        if (address < 0) {
            return Optional.empty();
        }
        return Optional.of(
                width == addressBytes
                        ? new Stored(address, chunkBytes, 0)
                        : new Stored(
                                address,
                                Math.toIntExact(unsigned(block, at + addressBytes, width - addressBytes - 4)),
                                unsigned(block, at + width - 4, 4)));
    }

    private static boolean bit(ByteBuffer block, int start, long number) {
        return (block.get(start + (int) (number / 8)) & (0x80 >> (number % 8))) != 0;
    }

    /** One of {@code count} entries that lie in pages, each with a checksum. */
    private Optional<Stored> inPages(long start, long page, long count, long number, int width) {
        long size = Math.min(page, count - number / page * page) * width;
        return entry(block(start + number / page * (page * width + 4), size), number % page * width, width);
    }

    private Optional<Stored> inFixedArray(long address, long number) {
        ByteBuffer header = block(address, 8L + file.getSizeOfLengths() + addressBytes);
        int width = header.get(6);
        long page = 1L << header.get(7);
        long count = unsigned(header, 8, file.getSizeOfLengths());
        long data = unsigned(header, 8L + file.getSizeOfLengths(), addressBytes);
        int prefix = 6 + addressBytes;
        if (data < 0) {
            return Optional.empty();
        } else if (count <= page) {
            return entry(block(data, prefix + count * width), prefix + number * width, width);
        }
        long head = prefix + ((count + page - 1) / page + 7) / 8;
        return bit(block(data, head), prefix, number / page)
                ? inPages(data + head + 4, page, count, number, width)
                : Optional.empty();
    }

    /**
     * The first entries lie in the index block. The rest lie in levels: level u has 2^(u / 2) data blocks, and twice
     * the entries of the level before. The index block lists the first levels' blocks itself.
     */
    private Optional<Stored> inExtensibleArray(long address, long number) {
        ByteBuffer header = block(address, 12L + 6L * file.getSizeOfLengths() + addressBytes);
        int width = header.get(6);
        int direct = Byte.toUnsignedInt(header.get(8));
        int least = Byte.toUnsignedInt(header.get(9));
        int pointers = Byte.toUnsignedInt(header.get(10));
        long page = 1L << header.get(11);
        long indexAt = unsigned(header, 12L + 6L * file.getSizeOfLengths(), addressBytes);
        if (indexAt < 0) {
            return Optional.empty();
        }
        int prefix = 6 + addressBytes;
        int listed = 2 * log2(pointers);
        long blocksAt = prefix + (long) direct * width;
        long levelsAt = blocksAt + 2L * (pointers - 1) * addressBytes;
        ByteBuffer index = block(indexAt, levelsAt + (1L + header.get(7) - log2(least) - listed) * addressBytes);
        if (number < direct) {
            return entry(index, prefix + number * width, width);
        }
        int level = log2((number - direct) / least + 1);
        long within = number - direct - ((1L << level) - 1) * least;
        long size = (1L << ((level + 1) / 2)) * least;
        int head = prefix + (header.get(7) + 7) / 8;
        long data;
        if (level < listed) {
            long before = IntStream.range(0, level)
                    .mapToLong(lower -> 1L << (lower / 2))
                    .sum();
            data = unsigned(index, blocksAt + (before + within / size) * addressBytes, addressBytes);
        } else {
            long levelAt = unsigned(index, levelsAt + (long) (level - listed) * addressBytes, addressBytes);
            if (levelAt < 0) {
                return Optional.empty();
            }
            long count = 1L << (level / 2);
            long flags = size > page ? count * ((size / page + 7) / 8) : 0;
            ByteBuffer list = block(levelAt, head + flags + count * addressBytes);
            data = size > page && !bit(list, head, within / page)
                    ? -1
                    : unsigned(list, head + flags + within / size * addressBytes, addressBytes);
        }
        if (data < 0) {
            return Optional.empty();
        }
        return size > page
                ? inPages(data + head + 4, page, size, within % size, width)
                : entry(block(data, head + size * width), head + within % size * width, width);
    }

    private static int log2(long value) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }
}
