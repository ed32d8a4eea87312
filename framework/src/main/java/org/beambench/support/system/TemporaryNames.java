package org.beambench.support.system;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names temporary files after their process, so that a later process can remove those that a kill left behind. */
public final class TemporaryNames {

    private TemporaryNames() {}

    /** A new name, {@code PREFIX PID.RANDOM SUFFIX}, in a folder that is first cleared of dead processes' files. */
    public static Path next(Path folder, String prefix, String suffix) {
        Pattern pattern =
                Pattern.compile(Pattern.quote(prefix) + "(\\d{1,18})\\.\\p{XDigit}{8}" + Pattern.quote(suffix));
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            Matcher name = pattern.matcher(file.getName());
            if (name.matches()
                    && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                file.delete();
            }
        }
        return folder.resolve(prefix + ProcessHandle.current().pid() + "."
                + UUID.randomUUID().toString().substring(0, 8) + suffix);
    }
}
