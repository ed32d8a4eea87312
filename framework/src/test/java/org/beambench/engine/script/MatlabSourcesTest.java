package org.beambench.engine.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatlabSourcesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void neighbours() throws IOException {
        for (String name : List.of(
                "own/private/inner.m", "own/unused.m", "own/w.mat", "own/.old/inner.m", "lib/far.m", "data/t.csv")) {
            write(name, "");
        }
        write("own/helper.m", "y = inner(x);");
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private List<String> names(Collection<Path> files) {
        return files.stream()
                .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            y = helper(x);                      | own/helper.m own/idea.m own/private/inner.m
            y = x; % helper(x)                  | own/idea.m
            w = 1;                              | own/idea.m
            load w                              | own/idea.m own/w.mat
            t = csvread('../data/t.csv');       | data/t.csv own/idea.m
            y = far(x);                         | own/idea.m
            addpath('../lib'); y = far(x);      | lib/far.m own/idea.m
            addpath(fullfile('..', 'lib')); far | lib/far.m own/idea.m
            y = feval(name, x);                 | own/helper.m own/idea.m own/private/inner.m own/unused.m
            """)
    void aFunction_restsOnWhatItCanCallOrRead(String code, String expected) throws IOException {
        assertThat(names(MatlabSources.of(write("own/idea.m", code), List.of()).files()))
                .containsExactlyInAnyOrder(expected.split(" "));
    }

    @Test
    void itsTrainingAndTheInterpretersPath_countToo() throws IOException {
        write("own/idea_train.m", "w = far(h);");
        assertThat(names(MatlabSources.of(write("own/idea.m", ""), List.of(folder.resolve("lib")))
                        .files()))
                .containsExactlyInAnyOrder("own/idea.m", "own/idea_train.m", "lib/far.m");
    }

    @Test
    void aFileThatItAlsoSaves_isKnownAsWritten() throws IOException {
        assertThat(MatlabSources.of(write("own/idea.m", "load('w.mat');"), List.of())
                        .written())
                .isEmpty();
        assertThat(names(MatlabSources.of(write("own/idea.m", "load('w.mat');\nsave('w.mat');"), List.of())
                        .written()))
                .containsExactly("own/w.mat");
    }
}
