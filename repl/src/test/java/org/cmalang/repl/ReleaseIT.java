package org.cmalang.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The installed command in unfriendly surroundings. */
@EnabledOnOs(OS.LINUX)
class ReleaseIT {
    private static final String ANALYSIS = "study A r=.35 n=1270; study I r=.42 n=60; mle; pool fisher; print 1.5";

    @TempDir
    Path folder;

    private Run run(String line) throws IOException, InterruptedException {
        return Installation.run(folder, line);
    }

    @Test
    void carriesTheLicenceOfEveryLibrary() throws Exception {
        Installation.unpack();
        Path licences = Installation.HOME.resolve("licenses");
        List<String> groups = Stream.of(System.getProperty("java.class.path").split(":"))
                .filter(jar -> isShipped(Path.of(jar)))
                .map(jar -> Path.of(jar)
                        .getParent()
                        .getParent()
                        .getParent()
                        .getFileName()
                        .toString())
                .toList();
        String listed = Files.readString(licences.resolve("README.md"));
        assertThat(groups).isNotEmpty().allSatisfy(group -> assertThat(listed).contains(group + "`"));
        assertThat(licences.resolve("commons-math3/META-INF/NOTICE.txt")).isNotEmptyFile();
        assertThat(Installation.HOME.resolve("bin/cma.cmd")).content().contains("\r\n");
    }

    /** Whether a library's classes are among those of cma.jar. */
    private static boolean isShipped(Path library) {
        if (!library.toString().endsWith(".jar") || library.startsWith(Run.PROJECT)) {
            return false;
        }
        try (ZipFile own = new ZipFile(library.toFile());
                ZipFile all =
                        new ZipFile(Installation.HOME.resolve("lib/cma.jar").toFile())) {
            return own.stream()
                    .anyMatch(entry -> entry.getName().endsWith(".class") && all.getEntry(entry.getName()) != null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void runsThroughAChainOfRelativeLinks() throws Exception {
        Run run = run(
                "mkdir a; ln -s \"$(command -v cma)\" a/first; ln -s a/first second; echo 'print 7' | ./second; rm second a/first");
        assertThat(run).isEqualTo(new Run(0, "7\n", ""));
    }

    @Test
    void usesItsClassArchive() throws Exception {
        assumeFalse(Installation.HOME.toUri().toASCIIString().contains("%"), "JDK 17 cannot archive from this path");
        assertThat(run("CMA_JAVA_OPTS=-Xlog:class+load cma --version | grep repl.Main")
                        .out())
                .contains("org.cmalang.repl.Main source: shared objects file");
    }

    @Test
    void doesWithoutAClassArchiveThatItCannotWriteOrRead() throws Exception {
        assertThat(run("CMA_CACHE=/dev/null/cache cma -e 'print 7'")).isEqualTo(new Run(0, "7\n", ""));
        String spoil = "cma --version >/dev/null; cp -a \"$CMA_CACHE\" c; "
                + "for f in c/*; do touch -r $f t; echo rubbish >$f; touch -r t $f; done; ";
        assertThat(run(spoil + "CMA_CACHE=c cma -e 'print 7'")).isEqualTo(new Run(0, "7\n", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "f=$(ls c/*.jsa); chmod u+w $f; touch -r $f t; truncate -s 100000 $f; touch -r t $f",
                "f=$(ls c/*.size); touch -r $f t; sh -c 'echo making $$' >$f; touch -r t $f; rm -f c/*.jsa"
            })
    void remakesAClassArchiveThatIsCutShortOrWasNeverFinished(String damage) throws Exception {
        assumeFalse(Installation.HOME.toUri().toASCIIString().contains("%"), "JDK 17 cannot archive from this path");
        Run run = run("cma --version >/dev/null; cp -a \"$CMA_CACHE\" c; " + damage
                + "; CMA_CACHE=c CMA_JAVA_OPTS=-Xlog:class+load cma --version | grep repl.Main");
        assertThat(run.out()).contains("org.cmalang.repl.Main source: shared objects file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
                "JDK_JAVA_OPTIONS=-XX:+UseParallelGC",
                "CMA_JAVA_OPTS=-XX:+UseZGC"
            })
    void startsWithTheUsersCollector(String setting) throws Exception {
        assertThat(run(setting + " cma -e 'print 7'").out()).isEqualTo("7\n");
    }

    @Test
    void searchesTheManual() throws Exception {
        assertThat(run("cma help class archive").out()).contains("In the manual", "docs/install.md");
    }

    @Test
    void saysPlainlyThatJavaIsMissingOrOld() throws Exception {
        Run missing = run("unset JAVA_HOME; cma=$(command -v cma); PATH=/nowhere \"$cma\"");
        assertThat(missing.status()).isEqualTo(2);
        assertThat(missing.err()).startsWith("error: cma needs Java 17 or later, and none was found");

        Files.createDirectories(folder.resolve("old/bin"));
        Files.writeString(folder.resolve("old/bin/java"), "#!/bin/sh\necho 'java version \"1.8.0_392\"' >&2\n");
        assertThat(run("chmod +x old/bin/java; JAVA_HOME=old cma").err()).contains("old/bin/java is Java 8\n");
        assertThat(run("echo 'JAVA_VERSION=\"11.0.2\"' >old/release; JAVA_HOME=old cma")
                        .err())
                .contains("is Java 11\n");
    }

    @Test
    void stopsQuietlyWhenTheReaderLeaves() throws Exception {
        assertThat(run("{ cma -e 'while true { print 1 }'; echo $? >&2; } | head -n 1"))
                .isEqualTo(new Run(0, "1\n", "141\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-e 'print 1'", "--format json -e 'print 1'", "--help"})
    void failsWhenTheDiskIsFull(String words) throws Exception {
        Run run = run("cma " + words + " >/dev/full");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .startsWith("error: cannot write the results: no space left")
                .hasLineCount(2);
    }

    @Test
    void explainsAHeapThatIsTooSmall() throws Exception {
        Run run = run("CMA_JAVA_OPTS=-Xmx32m cma -e 'let a = []; while true { a = append(a, [\"x\", 1..500000]) }'");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("error: ").contains("memory").doesNotContain("java.lang");
    }

    @Test
    void explainsAScriptThatDoesNotFitInTheHeap() throws Exception {
        Run run = run("yes '#' | head -c 15000000 | CMA_JAVA_OPTS=-Xmx24m cma --format json");
        assertThat(run.out()).contains("too large for the memory").endsWith("}\n");
        assertThat(run.err()).hasLineCount(2);
    }

    @Test
    void closesTheJsonDocumentWhenStopped() throws Exception {
        Run run = run("cma --format json -e 'print 1; while true {}' >out & "
                + "until grep -qs print out; do sleep 0.1; done; kill $!; wait; cat out");
        assertThat(run.out())
                .contains("\"values\": [1]", "the run was interrupted")
                .endsWith("}\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de -Duser.country=DE -Dfile.encoding=ISO-8859-1", "tr -Duser.country=TR"})
    void printsTheSameInAnyLocale(String language) throws Exception {
        assertThat(run("CMA_JAVA_OPTS='-Duser.language=" + language + "' cma -e '" + ANALYSIS + "'"))
                .isEqualTo(Run.of("-e", ANALYSIS));
    }

    @Test
    void readsAccentedArgumentsAndFileNamesInTheCLocale() throws Exception {
        String name = "name=$(printf 'Gr\\303\\266\\303\\237e'); echo \"print '$name'\" >$name.cma; ";
        assertThat(run(name + "LC_ALL=C cma $name.cma; rm $name.cma")).isEqualTo(new Run(0, "Größe\n", ""));
    }
}
