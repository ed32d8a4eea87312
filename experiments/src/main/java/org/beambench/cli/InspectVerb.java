package org.beambench.cli;

import java.nio.file.Path;
import java.util.List;
import org.beambench.io.channel.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code inspect}. */
@Command(
        name = "inspect",
        header = "Show what a channel file holds, and how design could read it.",
        description = "Lists the arrays, cells and objects, and then a command for each plausible reading. Only you"
                + " know which is right: check its sizes.",
        footerHeading = "%nExample:%n",
        footer = "  beambench inspect channels.mat")
final class InspectVerb extends Verb {
    private static final int MAX_MEMBERS = 200;
    private static final int MAX_READINGS = 12;

    @Parameters(paramLabel = "FILE", description = "A file, or a folder with a file for each channel.")
    private Path file = Path.of("");

    @Override
    int run() {
        Inspection found = Inspection.of(file);
        List<Inspection.Member> shown =
                found.members().stream().limit(MAX_MEMBERS).toList();
        int width =
                shown.stream().mapToInt(member -> member.name().length()).max().orElse(0);
        out().println(Listing.printable(file + (shown.isEmpty() ? " holds nothing." : " holds:")));
        shown.forEach(member -> out().println("  " + Listing.printable(member.name())
                + " ".repeat(width + 2 - member.name().length()) + Listing.printable(member.content())));
        if (found.members().size() > shown.size()) {
            out().println("  and " + (found.members().size() - shown.size()) + " more");
        }
        found.readings().stream()
                .limit(MAX_READINGS)
                .forEach(reading ->
                        out().printf("%nAs %s:%n  %s%n", reading.meaning(), Listing.printable(reading.command(file))));
        if (found.readings().isEmpty()) {
            out().printf("%nNo usual layout of channels fits. Name the axes with --axes, which can split"
                    + " one, as in 'channel,part:2*rx:4*tx'.%n");
        }
        return 0;
    }
}
