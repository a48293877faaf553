package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A shell session on a real pseudo-terminal, whose screen tmux keeps. */
final class PseudoTerminal {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(30);

    private final Path folder;

    PseudoTerminal(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        Installation.unpack();
        Run started = Run.inShell(
                folder, Installation.ON_PATH + "tmux -u -S socket -f /dev/null new -d -x 100 -y 60 env PS1='$ ' sh");
        assertThat(started).isEqualTo(new Run(0, "", ""));
    }

    static boolean isAvailable() throws IOException, InterruptedException {
        return Run.inShell(Path.of("."), "command -v tmux").status() == 0;
    }

    PseudoTerminal type(String text) throws IOException, InterruptedException {
        Files.writeString(folder.resolve(".keys"), text);
        tmux("load-buffer .keys \\; paste-buffer");
        return this;
    }

    /** As a terminal sends a paste, in one piece. */
    PseudoTerminal paste(String text) throws IOException, InterruptedException {
        return type("\033[200~" + text + "\033[201~");
    }

    /** Presses keys by tmux's names, such as {@code Up} and {@code C-c}. */
    PseudoTerminal press(String keys) throws IOException, InterruptedException {
        tmux("send-keys " + keys);
        return this;
    }

    /** Waits until the screen, without its trailing space, ends with a match. */
    PseudoTerminal expect(String regex) throws IOException, InterruptedException {
        String ending = "(?s).*" + regex;
        long start = System.nanoTime();
        while (!screen().matches(ending) && System.nanoTime() - start < PATIENCE) {
            Thread.sleep(50);
        }
        assertThat(screen()).matches(ending);
        return this;
    }

    String screen() throws IOException, InterruptedException {
        return tmux("capture-pane -p").stripTrailing();
    }

    /** The screen with the escape codes of its colours. */
    String colouredScreen() throws IOException, InterruptedException {
        return tmux("capture-pane -p -e");
    }

    void close() throws IOException, InterruptedException {
        tmux("kill-server");
    }

    private String tmux(String command) throws IOException, InterruptedException {
        Run run = Run.inShell(folder, "tmux -u -S socket " + command);
        assertThat(run.err()).isEmpty();
        return run.out();
    }
}
