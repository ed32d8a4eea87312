package org.beambench.record.store;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.beambench.support.error.BadInputException;
import org.beambench.support.system.TemporaryNames;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Loads SQLite's native library. The driver would unpack it into the temporary folder and keep it there until a clean
 * exit. Here it is unpacked into the first folder that can hold and run it, and removed as soon as it is loaded.
 */
final class SqliteLibrary {
    private static final String PATH_PROPERTY = "org.sqlite.lib.path";
    private static final String NAME_PROPERTY = "org.sqlite.lib.name";
    private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

    private SqliteLibrary() {}

    /** Does nothing after its first success, or if the user has named a library. */
    static synchronized void load(Path workspace) {
        URL library = SQLiteJDBCLoader.class.getResource(
                LibraryLoaderUtil.getNativeLibResourcePath() + "/" + LibraryLoaderUtil.getNativeLibName());
        if (library == null || System.getProperty(PATH_PROPERTY) != null) {
            return;
        }
        List<String> faults = new ArrayList<>();
        for (Path folder : List.of(
                Path.of(System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir"))),
                workspace,
                Path.of(System.getProperty("user.home")))) {
            try {
                loadFrom(folder.toAbsolutePath(), library);
                return;
            } catch (IOException e) {
                faults.add(folder + " (" + BadInputException.reason(e) + ")");
            } catch (UnsatisfiedLinkError e) {
                faults.add(folder + " (it may not hold programs)");
            }
        }
        throw new StoreException(
                "cannot unpack SQLite's library into " + String.join(", ", faults)
                        + "; name another folder with BEAMBENCH_OPTS=-Djava.io.tmpdir=DIR",
                null);
    }

    private static void loadFrom(Path folder, URL library) throws IOException {
        Path file = TemporaryNames.next(folder, ".beambench-", "-" + LibraryLoaderUtil.getNativeLibName());
        try (InputStream in = library.openStream()) {
            Files.copy(in, file);
            // Loading it here finds a folder that may not hold programs. But a library belongs to one class loader, and
            // under spark-submit the driver can have another than ours.
            if (Objects.equals(SQLiteJDBCLoader.class.getClassLoader(), SqliteLibrary.class.getClassLoader())) {
                System.load(file.toString());
            }
            System.setProperty(PATH_PROPERTY, folder.toString());
            System.setProperty(NAME_PROPERTY, String.valueOf(file.getFileName()));
            System.setProperty(FOLDER_PROPERTY, folder.toString());
            initialiseDriver();
        } finally {
            // Windows keeps a loaded library locked, and a later start removes it.
            file.toFile().delete();
        }
    }

    private static void initialiseDriver() throws IOException {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
