package org.beambench.record.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
    @TempDir
    Path folder;

    @Test
    void onlyKnownLocalFileSystems_countAsLocal() {
        assertThat(List.of("ext4", "xfs", "apfs", "NTFS", "overlay")).allMatch(FileSystemTypes::local);
        assertThat(List.of("nfs", "nfs4", "cifs", "smbfs", "lustre", "gpfs", "beegfs", "fuse.sshfs", "9p"))
                .noneMatch(FileSystemTypes::local);
    }

    @Test
    void onANetworkDisk_aStoreLeavesTheWriteAheadLog_forGood_andCanStillBeShared() {
        Path file = folder.resolve(RunStore.FILE);
        try (Database local = Database.open(file, true)) {
            assertThat(local.journalMode()).isEqualTo("wal");
            local.update("INSERT INTO reported VALUES ('a', 'b')");
        }
        try (Database first = Database.open(file, false);
                Database second = Database.open(file, false);
                Database onTheServer = Database.open(file, true)) {
            second.update("INSERT INTO reported VALUES ('c', 'd')");
            assertThat(first.query("SELECT run FROM reported", row -> row.getString(1)))
                    .containsExactly("b", "d");
            assertThat(List.of(first.journalMode(), onTheServer.journalMode())).containsOnly("delete");
            assertThat(folder).isDirectoryNotContaining("glob:**-{wal,shm}");
        }
    }
}
