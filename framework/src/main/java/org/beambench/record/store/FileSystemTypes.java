package org.beambench.record.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells a local disk from a network file system, on which SQLite's write-ahead log is not safe. */
final class FileSystemTypes {
    /** There are many network file systems and new ones appear, so it is the local ones that are listed. */
    private static final Pattern LOCAL = Pattern.compile(
            "ext[234]|xfs|btrfs|zfs|f2fs|bcachefs|jfs|tmpfs|overlay|apfs|hfs|ufs|ntfs3?|refs|v?fat(32)?|exfat",
            Pattern.CASE_INSENSITIVE);

    private FileSystemTypes() {}

    static boolean local(Path folder) {
        try {
            // Windows gives a share the type of the disk behind it.
            return !folder.toRealPath().toString().startsWith("\\\\")
                    && local(Files.getFileStore(folder).type());
        } catch (IOException unknown) {
            return false;
        }
    }

    static boolean local(String fileSystemType) {
        return LOCAL.matcher(fileSystemType).matches();
    }
}
