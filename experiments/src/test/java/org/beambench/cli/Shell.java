package org.beambench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.beambench.support.text.ShellWords;

/** A user's terminal in one folder, in which {@code beambench} is this build. */
record Shell(Path folder) {
    Cli.Result run(String command) throws IOException, InterruptedException {
        List<String> words = new Cli(folder).process(List.of()).command();
        String java = words.subList(0, words.indexOf("--workspace")).stream()
                .map(ShellWords::quote)
                .collect(Collectors.joining(" "));
        return Cli.finish(new ProcessBuilder("sh", "-c", "beambench() { " + java + " \"$@\"; }\n" + command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start());
    }

    Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }
}
