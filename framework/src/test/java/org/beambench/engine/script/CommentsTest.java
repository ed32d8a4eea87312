package org.beambench.engine.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommentsTest {

    private static String strip(String name, String text) {
        return Comments.strip(name, text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            a.py ~ x = 1|y = 2 ~ `# It's new.|x = 1  # "one"||    # more|y = 2|`
            a.m ~ x = y';|z = 2; ~ `% It's new.|x = y';|  |z = 2; % two`
            """)
    void commentsAndBlankLines_doNotCount(String name, String plain, String commented) {
        assertThat(strip(name, commented)).isEqualTo(strip(name, plain));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            a.py ~ x = " #1" ~ x = " #2"
            a.py ~ x = "\\" #1" ~ x = "\\" #2"
            a.py ~ x = '''a| #1|''' ~ x = '''a| #2|'''
            a.py ~ x = '''a||b''' ~ x = '''a|b'''
            a.py ~ x = f"{d["#"]}" + 1 ~ x = f"{d["#"]}" + 2
            a.py ~ if a:|  b|  c ~ if a:|  b|c
            a.m ~ x = sprintf('%d', 1) ~ x = sprintf('%d', 2)
            a.m ~ %{|x = 1|%} ~ x = 1
            """)
    void whatLooksLikeAComment_butIsCode_counts(String name, String one, String other) {
        assertThat(strip(name, one)).isNotEqualTo(strip(name, other));
    }
}
