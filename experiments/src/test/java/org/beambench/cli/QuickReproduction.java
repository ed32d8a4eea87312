package org.beambench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One {@code reproduce --quick} that all tests may read, and must copy to change. */
final class QuickReproduction {
    private static Cli cli;

    private QuickReproduction() {}

    static synchronized Cli get() throws IOException {
        if (cli == null) {
            Cli fresh = new Cli(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "quick"));
            fresh.run("reproduce", "--quick", "--threads", 2).ok();
            cli = fresh;
        }
        return cli;
    }
}
