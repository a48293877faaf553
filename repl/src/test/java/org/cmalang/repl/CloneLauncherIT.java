package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher of a clone, with a stand-in for Maven that counts its calls and delivers the jar already built. */
@EnabledOnOs(OS.LINUX)
class CloneLauncherIT {
    private static final String SETTINGS = "export PATH=\"$PWD/bin:$PATH\" CMA_CACHE=; ";

    @TempDir
    Path folder;

    @BeforeEach
    void layOutAClone() throws Exception {
        Files.createDirectory(folder.resolve("bin"));
        Files.writeString(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo built >>"$HOME/builds"
                cat
                echo chatter
                sleep 0.3
                [ ! -e "$HOME/broken" ] || { echo '[ERROR] A.java: no good'; exit 1; }
                mkdir -p repl/target && cp '%s/repl/target/cma.jar' repl/target
                """.replace("%s", Run.PROJECT.toString()));
        Run setUp = run("""
                set -e
                mkdir -p 'a clone/repl/src/main'
                cp '%s/cma' 'a clone'
                cp -R '%s/repl/src/dist' 'a clone/repl/src'
                touch 'a clone/pom.xml' 'a clone/repl/src/main/A.java'
                chmod +x bin/mvn
                ln -s '../a clone/cma' bin/cma
                """.replace("%s", Run.PROJECT.toString()).strip());
        assertThat(setUp.err()).isEmpty();
    }

    private Run run(String line) throws IOException, InterruptedException {
        return Run.inShell(folder, SETTINGS + line);
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    @Test
    void buildsOnFirstUseAndWhenASourceChangesOrGoes() throws Exception {
        Run first = run("echo 'print 7' | cma");
        assertThat(first.out()).isEqualTo("7\n");
        assertThat(first.err()).startsWith("Building cma.");
        assertThat(run("cma -e 'print 7'")).isEqualTo(new Run(0, "7\n", ""));
        assertThat(builds()).isEqualTo(1);

        run("touch a*/repl/src/main/A.java; cma --version");
        assertThat(builds()).isEqualTo(2);
        run("rm a*/repl/src/main/A.java; cma --version");
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void buildsOnceWhenTwoStartTogether() throws Exception {
        Run run = run("cma -e 'print 7' & cma -e 'print 7'; wait");
        assertThat(run.out()).isEqualTo("7\n7\n");
        assertThat(run.err()).contains("Waiting for process");
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void takesOverTheLockOfABuildThatWasKilled() throws Exception {
        String lock = "mkdir -p 'a clone/target/launcher'; ln -s $(sh -c 'echo $$') 'a clone/target/launcher/lock'; ";
        assertThat(run(lock + "cma -e 'print 7'").out()).isEqualTo("7\n");
    }

    @Test
    void takesOverALockWhoseNumberAnotherProcessNowHas() throws Exception {
        String lock =
                "mkdir -p 'a clone/target/launcher'; ln -s \"$$ Thu Jan 1 1970\" 'a clone/target/launcher/lock'; ";
        assertThat(run(lock + "cma -e 'print 7'").out()).isEqualTo("7\n");
    }

    @Test
    void neverRunsAnOldJarAfterAFailedBuild() throws Exception {
        Run run = run("cma --version >/dev/null; touch broken a*/pom.xml; cma -e 'print 7'");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("A.java: no good", "error: the build failed");
    }
}
