package org.beambench.analysis.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FindingsTest {
    @Test
    void aFlaggedItem_countsAsChecked_andItsFlagIsGivenOnce() {
        Findings findings = new Findings();

        findings.each("pairing", List.of("a", "b", "c"), "are paired", item -> item, item -> {
            if (item.equals("b")) {
                findings.flag("pairing", "b is not");
                findings.flag("pairing", "b is not");
            }
            return Optional.empty();
        });

        assertThat(findings.all()).extracting(Findings.Finding::detail).containsExactly("b is not", "2 are paired");
        assertThat(findings.count(Findings.Level.FLAGGED)).isEqualTo(1);
        assertThat(findings.passed("pairing")).isEqualTo(3);
    }

    @Test
    void aFailure_leavesNoPass() {
        Findings findings = new Findings();

        findings.each(
                "hashes",
                List.of("a", "b"),
                "match",
                item -> item,
                item -> Optional.of(item).filter("b"::equals));

        assertThat(findings.all()).containsExactly(new Findings.Finding(Findings.Level.FAILED, "hashes", "b: b"));
    }
}
