package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;

/** The release archive, unpacked once for all the tests that start cma as a process. */
final class Installation {
    static final Path HOME = Path.of("target", "unpacked").toAbsolutePath();

    /** The start of a line of sh that puts the installation on PATH, with one class archive for all tests. */
    static final String ON_PATH = "export PATH='" + HOME + "/bin':\"$PATH\" CMA_CACHE='" + HOME + "-cache'; ";

    private static boolean unpacked;

    private Installation() {}

    /** Runs a line of sh in which {@code cma} is the installed command. */
    static Run run(Path folder, String line) throws IOException, InterruptedException {
        unpack();
        return Run.inShell(folder, ON_PATH + line);
    }

    static synchronized void unpack() throws IOException, InterruptedException {
        if (!unpacked) {
            String line =
                    "d='%s'; rm -rf \"$d\" \"$d-cache\"; mkdir \"$d\"; tar -xzf cma-*.tar.gz -C \"$d\" --strip-components=1";
            assertThat(Run.inShell(HOME.getParent(), line.formatted(HOME))).isEqualTo(new Run(0, "", ""));
            unpacked = true;
        }
    }
}
