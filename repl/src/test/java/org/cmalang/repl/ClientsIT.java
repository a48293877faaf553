package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real clients drive the installed language server, kernel and R package. Each test is skipped without its client. */
@EnabledOnOs(OS.LINUX)
class ClientsIT {
    private static final Path CLIENTS = Path.of("src/test/clients").toAbsolutePath();

    @TempDir
    Path folder;

    private void assume(String probe) throws Exception {
        assumeTrue(Run.inShell(folder, probe).status() == 0, probe);
    }

    private void passes(String line) throws Exception {
        Run run = Installation.run(folder, "export LC_ALL=C.UTF-8; " + line);
        assertThat(run.out()).as(run.err()).endsWith("passed\n");
    }

    @Test
    void neovimDrivesTheLanguageServer() throws Exception {
        assume("command -v nvim");
        passes("nvim --headless -n -u '%s/editors/nvim/cma.lua' a.cma -c 'luafile %s/neovim.lua'"
                .formatted(Installation.HOME, CLIENTS));
    }

    @Test
    void jupyterDrivesTheKernel() throws Exception {
        assume("/usr/bin/python3 -c 'import nbclient'");
        passes(
                "export JUPYTER_DATA_DIR=\"$PWD/data\"; cma kernel install && /usr/bin/python3 '%s/notebook.py' '%s/examples/sat.ipynb'"
                        .formatted(CLIENTS, Installation.HOME));
        assertThat(folder.resolve("data/kernels/cma/kernel.json")).content().contains("bin/cma");
    }

    @Test
    void rRunsScriptsAndKnitsChunks() throws Exception {
        assume("Rscript -e 'library(jsonlite); library(knitr)'");
        passes(
                "mkdir library; R CMD INSTALL --library=library '%1$s/r' >&2 && R_LIBS=\"$PWD/library\" Rscript '%1$s/r/tests/cma.R' && echo passed"
                        .formatted(Installation.HOME));
    }
}
