package org.cmalang.interpreter.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cmalang.interpreter.embedding.Interpreter;
import org.cmalang.interpreter.embedding.Transcript;
import org.cmalang.interpreter.script.Script;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesReadTest {
    private static final Map<String, String> FILES = Map.of(
            "own.csv", "study,n,A_B,A_C,B_C\nS,100,.3,.2,.1\n",
            "exported.csv", "study,n,var1,var2,r,pos1,pos2,sd1,sd2,icc,p\nS,50,A,B,0.3,1,2,,,,\n",
            "part.cma", "study S r=.3 n=50\n");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "load `own.csv`; region file=`own.csv`",
                "load `own.csv`; sample file=`./own.csv`",
                "for i in 1..2 { clear; load `own.csv` }; export `own.csv`",
                "load `exported.csv`; let fit = mle; export `exported.csv` from=fit",
                "include `part.cma`; sample file=`part.cma`",
                "study S r=.3 n=50; sample file=`main.cma`"
            })
    void noCommandOverwritesWhatTheRunHasRead(String script) throws IOException {
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Path main = Files.writeString(folder.resolve("main.cma"), script.replace('`', '"'));
        try (Interpreter interpreter = new Interpreter(new Transcript(), 1)) {
            assertThat(interpreter.run(Script.read(main)).errors())
                    .singleElement()
                    .satisfies(error -> assertThat(error.problem()).startsWith("this would overwrite"));
        }
        FILES.forEach((name, text) -> assertThat(folder.resolve(name)).hasContent(text));
        assertThat(main).hasContent(script.replace('`', '"'));
    }
}
