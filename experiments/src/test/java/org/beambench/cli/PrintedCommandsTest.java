package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.beambench.support.text.ShellWords;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page's commands for a plug-in and for a script that prints much, run as printed in the default workspace. */
class PrintedCommandsTest {
    @TempDir
    Path folder;

    private List<String> commands(String selector) throws IOException {
        return Jsoup.parse(folder.resolve("results/report/index.html").toFile())
                .select(selector + " .command")
                .eachText();
    }

    @Test
    void aPlugInInAFolder_isNamedByTheFigureAndByItsRun() throws Exception {
        Shell shell = new Shell(folder);
        String build = shell.run("beambench new java 'my work/idea'")
                .ok()
                .out()
                .lines()
                .filter(line -> line.startsWith("javac"))
                .findFirst()
                .orElseThrow();
        shell.run(ShellWords.quote(System.getProperty("java.home") + "/bin/") + build)
                .ok();
        shell.write("my work/s.yaml", ScriptFolder.SMALL + "series: {idea: {algorithm: idea}}\n");
        shell.run("beambench run 'my work/s.yaml' --plugin \"$(pwd -P)/my work/idea/classes\"")
                .ok();

        assertThat(commands("#figure-s"))
                .containsExactly("beambench run 'my work/s.yaml' --plugin 'my work/idea/classes'");
        String run = new Cli(folder.resolve("results")).row("s", "idea").get("run_id");
        assertThat(shell.run(commands("#run-" + run).get(1)).ok().out()).contains("1 runs came out identical");
        assertThat(shell.run(commands("#variant").get(0)).ok().out()).contains("1 runs computed, 1 reused");
    }

    @Test
    @Tag("python")
    void aCutLog_andAFailedRunOfASpecElsewhere() throws Exception {
        Shell shell = new Shell(folder);
        shell.write(
                "loud.py",
                ScriptFolder.PLAIN.replace(
                        "    return beams(h, p", "    print('x' * 5000, 'end')\n    return beams(h, p"));
        shell.write("bad.py", "def design(h, problem):\n    raise ValueError('no idea')\n");
        Cli cli = new Cli(folder.resolve("results"));
        cli.run(
                        "run",
                        shell.write(
                                "s.yaml",
                                ScriptFolder.SMALL + "series: {loud: {script: loud.py}, bad: {script: bad.py}}\n"))
                .failure();

        assertThat(shell.run(commands("#run-" + cli.row("s", "loud").get("run_id"))
                                .get(2))
                        .ok()
                        .out())
                .contains("x end");
        assertThat(shell.run(commands(".run:contains(no idea)").get(1)).failure())
                .contains("no idea");
    }
}
