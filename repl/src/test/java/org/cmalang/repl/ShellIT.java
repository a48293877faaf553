package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The interactive shell, driven by keystrokes and judged by its screen. */
@EnabledOnOs(OS.LINUX)
class ShellIT {
    private static final String PROMPT = "\ncma>";

    @TempDir
    Path folder;

    private PseudoTerminal terminal;

    @BeforeAll
    static void needsTmux() throws Exception {
        assumeTrue(PseudoTerminal.isAvailable(), "tmux is not installed");
    }

    @BeforeEach
    void open() throws Exception {
        terminal = new PseudoTerminal(folder);
        terminal.expect("\\$");
    }

    @AfterEach
    void close() throws Exception {
        terminal.close();
    }

    private void start(String line) throws Exception {
        terminal.type(line + "\n").expect("Ctrl-D leaves." + PROMPT);
    }

    /** Enters a line and waits for an answer that ends as given. */
    private void enter(String line, String answer) throws Exception {
        terminal.type(line + "\n").expect(answer + PROMPT);
    }

    @Test
    void showsValuesGoesOnInsideBracketsAndSurvivesErrors() throws Exception {
        start("cma");
        terminal.type("let v = [1,\n").expect("\n\\.\\.\\.>");
        enter("2]", "2]");
        enter("v = v * 10; assert false", "error: .*");
        enter("v + 1", "\n\\[2, 3]");
        terminal.type("quit\n").expect("\\$").type("echo $?\n").expect("\n0\n\\$");
    }

    @Test
    void completesWithTab() throws Exception {
        Files.writeString(folder.resolve("my studies.cma"), "study \"Study A\" r=.3 n=50");
        start("cma");
        terminal.type("include \"my\t").expect("include \"my studies.cma\"");
        enter("", "cma\"");
        terminal.type("combi\tSt\t").expect("combine \"Study A\"");
        terminal.press("C-u").type("mle meth\tad\t").expect("mle method=adaptive");
    }

    @Test
    void remembersAndSearchesEntriesAcrossSessions() throws Exception {
        start("cma");
        enter("6 * 7", "\n42");
        enter("1 + 1", "\n2");
        terminal.press("C-d").expect("\\$");
        start("cma");
        terminal.press("Up").expect("cma> 1 \\+ 1").press("C-u C-r").type("6 *").expect("cma> 6 \\* 7\n.*6 \\*_");
        enter("", "leaves.\ncma> 6 \\* 7\n42");
    }

    @Test
    void showsProgressAndStopsOnCtrlCWithTheSessionKept() throws Exception {
        start("cma");
        enter("let kept = 5", "= 5");
        terminal.type("kept = 0; while true {}\n").expect("Working  \\d+ s");
        terminal.press("C-c").expect("Interrupted.*" + PROMPT);
        terminal.type("simulate rho=[.3] n=[50, 50] reps=100000000\n").expect("░ \\d+%  \\d+ s.*");
        terminal.press("C-c").expect("\nInterrupted[^\n]*" + PROMPT);
        enter("kept", "\n5");
        assertThat(terminal.screen()).doesNotContain("░", "Working");
    }

    @Test
    void showsProgressInAScriptWhoseResultsGoToAFile() throws Exception {
        terminal.type("cma -e 'print 1; while true {}' >out\n").expect("Working  \\d+ s");
        terminal.press("C-c").expect("interrupted.*\\$");
        assertThat(folder.resolve("out")).hasContent("1");
    }

    @Test
    void savesAScriptThatReproducesTheSession() throws Exception {
        start("cma");
        terminal.paste("study A r=.3 n=50\nstudy A r=.4 n=70\n:save first.cma");
        enter("", "Saved .*");
        enter("nonsense", "error: .*");
        enter("(combine all).n", "\n70");
        enter(":save s.cma", "Saved .*s\\.cma\\.");
        assertThat(Installation.run(folder, "cma s.cma").out()).isEqualTo("70\n");
        enter(":load s.cma", "\n70");
    }

    @Test
    void keepsAHistoryThatHoldsABadByte() throws Exception {
        Path history = Files.write(folder.resolve(".cma_history"), new byte[] {-1, -2, 0, '\n', '6', '*', '7', '\n'});
        start("cma");
        terminal.press("Up Enter").expect("\n42" + PROMPT);
        enter("1 + 1", "\n2");
        assertThat(history).content().contains("6*7\n", "1 + 1");
    }

    @Test
    void worksOnADumbTerminal() throws Exception {
        start("TERM=dumb cma");
        terminal.type("[1,\n").expect("\n\\.\\.\\.>");
        enter("2]", "> 2]\n\\[1, 2]");
        terminal.type("print 6 * 7; while true {}\n").expect("\n42");
        terminal.press("C-c").expect("Interrupted.*" + PROMPT);
        enter("1 + 1", "\n2");
    }

    @Test
    void coloursOnlyWhenWanted() throws Exception {
        start("cma");
        terminal.type("print 12").expect("print 12");
        assertThat(terminal.colouredScreen()).contains("\033[35mprint", "\033[33m12");
        terminal.press("C-u C-d").expect("\\$");
        start("clear; NO_COLOR=1 cma");
        enter("print nothing", "error: .*");
        terminal.type("stud\t\t").expect("studies +study");
        assertThat(terminal.colouredScreen()).doesNotContainPattern("\033\\[(3[0-7]|4[0-7]|9\\d)m");
    }
}
