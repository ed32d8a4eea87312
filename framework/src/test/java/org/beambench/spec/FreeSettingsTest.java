package org.beambench.spec;

import static org.assertj.core.api.Assertions.assertThat;

import org.beambench.record.job.Settings;
import org.beambench.support.text.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a script is given for each way of writing a value. */
class FreeSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a: off                  | false
            a: No                   | false
            a: on                   | true
            a: "off"                | "off"
            a: 'true'               | "true"
            a: "007"                | "007"
            a: !!str 7              | "7"
            a: "1e-3"               | "1e-3"
            a: "null"               | "null"
            a: ".inf"               | ".inf"
            a: 007                  | 7
            a: 1e-3                 | 0.001
            a: 1.0                  | 1.0
            a: 10_000               | 10000
            a: 2024_01_15           | "2024_01_15"
            a: 0x10                 | 16
            a: 18446744073709551615 | 18446744073709551615
            a: -.inf                | -Infinity
            a: ~                    | null
            a: 10 dB                | "10 dB"
            a_db: 10 dB             | 10.0
            a_hz: [2 kHz, "2 kHz"]  | [2000.0,"2 kHz"]
            a: {b: no, c: .nan}     | {"b":false,"c":NaN}
            """)
    void aValue_keepsItsType_alsoThroughTheStoreAndTheResolvedSpec(String line, String json) {
        Node.Mapping block = Yaml.parseFile(line, "s.yaml");
        Settings settings = FreeSettings.of(block);
        assertThat(Settings.withBareWords(Json.write(settings))).endsWith("\":" + json + "}");
        assertThat(Json.read(Json.write(settings), Settings.class, "it")).isEqualTo(settings);
        assertThat(FreeSettings.of(Yaml.parseFile(Yaml.write(block), "resolved.yaml")))
                .isEqualTo(settings);
    }
}
