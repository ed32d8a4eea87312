package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.beambench.Part;
import org.beambench.record.run.Build;
import org.beambench.support.text.Json;
import org.beambench.trial.Parts;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Holds the generated docs to the code. {@code -Dreference.write=true} writes them anew. */
class ReferenceTest {

    private static final Parts PARTS = Parts.load(ReferenceTest.class.getClassLoader());
    private static final JsonNode SCHEMA = SpecSchema.of(PARTS);

    @Test
    void theSchema_isThatOfTheCode() throws IOException {
        assertCurrent("spec.schema.json", Json.pretty(SCHEMA).strip() + "\n");
    }

    @Test
    void theReference_isThatOfTheCode() throws IOException {
        StringBuilder page = new StringBuilder("""
                # Reference

                Every key, part and flag, generated from the code. [Specs](specs.md) has examples and the rules.

                For completion in an editor with a YAML language server, such as VS Code, start a spec with the path of
                [`spec.schema.json`](spec.schema.json):

                ```yaml
                # yaml-language-server: $schema=docs/spec.schema.json
                ```

                ## Keys

                | Key | Meaning, or choices |
                | --- | --- |
                """);
        page.append("| at the top | ").append(names(SCHEMA)).append(" |\n");
        page.append("| in a series | ")
                .append(names(SCHEMA.at("/definitions/one_series")))
                .append(" |\n");
        for (String block : new String[] {"scenario", "hardware", "test", "training", "channels"}) {
            keys(page, block, SCHEMA.at("/definitions/" + block));
        }
        keys(page, "sweep", SCHEMA.at("/properties/sweep"));
        keys(page, "plot", SCHEMA.at("/properties/plot"));
        keys(page, "claims", SCHEMA.at("/properties/claims/items"));
        parts(page, "Algorithms", PARTS.algorithms().all());
        page.append("\n## Trainers\n\n| Name | Keys under `training`, with defaults |\n| --- | --- |\n");
        PARTS.trainers()
                .forEach((name, trainer) -> row(
                        page,
                        "`" + name + "`",
                        Json.flatten(trainer.defaults()).entrySet().stream()
                                .map(key -> "`" + key.getKey() + ": " + key.getValue() + "`")
                                .collect(Collectors.joining(", "))));
        parts(page, "Channel models", PARTS.channelModels().all());
        parts(page, "Hardware", PARTS.hardware().all());
        parts(page, "Objectives", PARTS.objectives().all());
        parts(page, "Measures", PARTS.measures().all());
        page.append("\n## Verbs\n\nEach verb's `--help` explains its flags.\n\n| Verb | Does | Flags |\n| --- | ---"
                + " | --- |\n");
        new CommandLine(new Main())
                .getHelp()
                .subcommands()
                .forEach((name, verb) -> row(
                        page,
                        "`" + name + "`",
                        String.join(" ", verb.commandSpec().usageMessage().header()),
                        verb.commandSpec().options().stream()
                                .filter(option -> !option.hidden() && !option.usageHelp() && !option.versionHelp())
                                .map(option -> "`" + option.longestName() + "`")
                                .sorted()
                                .collect(Collectors.joining(" "))));

        assertCurrent("reference.md", page.toString());
    }

    private static String names(JsonNode block) {
        return block.path("properties").properties().stream()
                .map(key -> "`" + key.getKey() + "`")
                .collect(Collectors.joining(", "));
    }

    private static void keys(StringBuilder page, String prefix, JsonNode block) {
        for (Map.Entry<String, JsonNode> key : block.path("properties").properties()) {
            row(
                    page,
                    "`" + prefix + "." + key.getKey() + "`",
                    key.getValue().has("properties") ? names(key.getValue()) : SpecSchema.explain(key.getValue()));
        }
    }

    private static void parts(StringBuilder page, String title, Collection<? extends Part<?>> parts) {
        page.append("\n## ").append(title).append("\n\n| Name | Is | Options, with defaults |\n| --- | --- | --- |\n");
        for (Part<?> part : parts) {
            JsonNode keys = SpecSchema.of(part.defaults()).path("properties");
            row(
                    page,
                    "`" + part.name() + "`",
                    part.summary(),
                    Json.treeWithNulls(part.defaults()).properties().stream()
                            .map(option -> "`" + option.getKey()
                                    + (option.getValue().isNull()
                                            ? ""
                                            : ": "
                                                    + option.getValue()
                                                            .toString()
                                                            .replace("\"", "")
                                                            .replaceAll("([:,])", "$1 "))
                                    + "` " + SpecSchema.explain(keys.path(option.getKey())))
                            .map(String::strip)
                            .collect(Collectors.joining("<br>")));
        }
    }

    private static void row(StringBuilder page, String... cells) {
        for (String cell : cells) {
            page.append("| ").append(cell.replace("|", "\\|")).append(' ');
        }
        page.append("|\n");
    }

    private static void assertCurrent(String name, String generated) throws IOException {
        Path file = Path.of("..", "docs", name);
        if (Boolean.getBoolean("reference.write")) {
            Files.writeString(file, generated);
        }
        assertThat(Files.readString(file))
                .as("docs/%s is stale; run the tests with -Dreference.write=true", name)
                .isEqualToNormalizingNewlines(generated);
    }

    @Test
    void theCitationTheManualAndTheExample_nameThisVersion() {
        String version = Build.current().version();
        assertThat(Path.of("../CITATION.cff")).content().contains("\nversion: " + version + "\n");
        assertThat(Path.of("../README.md")).content().contains("beambench-" + version + ".zip");
        assertThat(Path.of("../docs/variants.md")).content().contains("beambench-algorithms:" + version);
        assertThat(Path.of("../examples/library/pom.xml")).content().contains("<version>" + version + "</version>");
    }
}
