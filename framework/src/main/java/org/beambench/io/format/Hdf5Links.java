package org.beambench.io.format;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.ReadErrors;

/**
 * Lists an HDF5 group without opening its members. The library's own listing keeps every member's header on the heap,
 * and fails altogether on one that it cannot read.
 */
final class Hdf5Links {
    /** The address of a soft or external link. */
    static final long ELSEWHERE = -1;

    private static final int SOFT_LINK = 2;

    private Hdf5Links() {}

    /** Each member's address, by name. */
    static SortedMap<String, Long> of(HdfBackingStorage file, long group) {
        ObjectHeader header = ObjectHeader.readObjectHeader(file, group);
        SortedMap<String, Long> members = new TreeMap<>();
        BiConsumer<String, Long> add = (name, address) -> {
            members.put(name, address);
            if (members.size() > ArrayFile.MAX_NAMES) {
                throw ReadErrors.fault("a group has more than " + ArrayFile.MAX_NAMES + " names");
            }
        };
        if (header.hasMessageOfType(SymbolTableMessage.class)) {
            SymbolTableMessage table = header.getMessageOfType(SymbolTableMessage.class);
            ByteBuffer names = new LocalHeap(file, table.getLocalHeapAddress()).getDataBuffer();
            for (long node :
                    BTreeV1.createGroupBTree(file, table.getBTreeAddress()).getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
                    add.accept(
                            Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
                            entry.getCacheType() == SOFT_LINK ? ELSEWHERE : entry.getObjectHeaderAddress());
                }
            }
            return members;
        }
        links(file, header)
                .forEach(link -> add.accept(
                        link.getLinkName(),
                        link.getLinkType() == LinkMessage.LinkType.HARD ? link.getHardLinkAddress() : ELSEWHERE));
        return members;
    }

    private static Stream<LinkMessage> links(HdfBackingStorage file, ObjectHeader header) {
        LinkInfoMessage info = header.getMessageOfType(LinkInfoMessage.class);
        if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
            return header.getMessagesOfType(LinkMessage.class).stream();
        }
        FractalHeap heap = new FractalHeap(file, info.getFractalHeapAddress());
        return new BTreeV2<LinkNameForIndexedGroupRecord>(file, info.getBTreeNameIndexAddress())
                .getRecords().stream()
                        .map(link -> LinkMessage.fromBuffer(heap.getId(link.getId()), file.getSuperblock()));
    }
}
