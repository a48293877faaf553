package org.cmalang.repl.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cmalang.repl.Run;
import org.cmalang.repl.console.Output;
import org.cmalang.repl.console.Printer;
import org.cmalang.repl.console.Streams;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellSessionTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final ShellSession conversation = new ShellSession(
            new Printer(new Streams(InputStream.nullInputStream(), true, Output.plain(out), Output.plain(err))), 1);

    @AfterEach
    void close() {
        conversation.close();
    }

    private String save(String name, String... entries) throws IOException {
        for (String entry : entries) {
            conversation.respond(entry);
        }
        conversation.respond(":save " + folder.resolve(name));
        return Files.readString(folder.resolve(name));
    }

    @Test
    void savesWhatSucceededAsAScriptThatPrintsTheSame() throws IOException {
        String saved = save(
                "s.cma",
                "let x = 2; x + 1 # three",
                "x = 100; assert false",
                "fn f() { print x }",
                "f()",
                "sqrt(\n x * 8)",
                "let x = 5",
                "fn f() { return -x }",
                "f()",
                "study A r=.3 n=50",
                "study A r=.4 n=70",
                "(combine all).n");
        assertThat(saved).isEqualTo("""
                # A saved cma session.
                duplicates replace
                let x = 2; print x + 1 # three
                fn f() { print x }
                f()
                print sqrt(
                 x * 8)
                let x = 5
                fn f() { return -x }
                print f()
                study A r=.3 n=50
                study A r=.4 n=70
                print (combine all).n
                """);
        String shown = "3\n2\n4\n-5\n70\n";
        assertThat(out.toString(StandardCharsets.UTF_8)).startsWith(shown);
        assertThat(Run.of(folder.resolve("s.cma").toString()).out()).isEqualTo(shown);
    }

    @Test
    void copiesALoadedScriptInWithItsPathsMoved() throws IOException {
        Path project = Files.createDirectory(folder.resolve("a project"));
        Files.writeString(project.resolve("data.csv"), "study,r,n\nA,.3,50\n");
        Files.writeString(project.resolve("more.cma"), "let k = 1");
        Path script = Files.writeString(
                project.resolve("a.cma"), "let d = load \"data.csv\"\ninclude 'more.cma'\nprint \"data.csv\"");
        assertThat(save("s.cma", ":load \"" + script + "\""))
                .endsWith("let d = load \"a project/data.csv\"\ninclude 'a project/more.cma'\nprint \"data.csv\"\n");
        assertThat(Run.of(folder.resolve("s.cma").toString())).isEqualTo(new Run(0, "data.csv\n", ""));
    }

    @Test
    void resumesASavedSessionInItsOwnFile() throws IOException {
        Path file = Files.writeString(folder.resolve("s.cma"), "let a = 1\n");
        assertThat(save("s.cma", ":load " + file, "a")).isEqualTo("# A saved cma session.\nlet a = 1\nprint a\n");
    }

    @Test
    void overwritesNoOtherWork() throws IOException {
        Files.writeString(folder.resolve("thesis.cma"), "print 1");
        assertThat(save("thesis.cma", "2")).isEqualTo("print 1");
        String saved = save("s.cma");
        assertThat(save("s.cma", "include \"" + folder.resolve("s.cma") + "\"")).isEqualTo(saved);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("neither a saved session", "itself uses the file");
    }

    @ParameterizedTest
    @CsvSource({":sav a, Did you mean :save?", ":save, needs the name of a file", ":load none.cma, there is no file"})
    void explainsAFaultyDirective(String line, String message) {
        conversation.respond(line + "\nprint 1");
        assertThat(err.toString(StandardCharsets.UTF_8)).contains(message);
        assertThat(out.size()).isZero();
    }

    @Test
    void leavesOnQuitUnlessThatIsTheUsersOwnName() {
        conversation.respond("let exit = 1\nprint 0");
        conversation.respond("exit");
        assertThat(conversation.isOver()).isFalse();
        conversation.respond("quit\nprint 2");
        assertThat(conversation.isOver()).isTrue();
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("0\n1\n");
    }
}
