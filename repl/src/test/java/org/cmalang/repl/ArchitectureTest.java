package org.cmalang.repl;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.net.Socket;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.catalog.Catalog;
import org.cmalang.stdlib.Internal;
import org.cmalang.stdlib.heterogeneity.RandomEffectsFit;
import org.cmalang.stdlib.pooling.Pooled;
import org.cmalang.stdlib.pooling.Pooling;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shape of the code base, as docs/architecture.md describes it. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.cmalang");

    @Test
    void dependenciesPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("repl")
                .definedBy("org.cmalang.repl..")
                .layer("interpreter")
                .definedBy("org.cmalang.interpreter..")
                .layer("grammar")
                .definedBy("org.cmalang.grammar..")
                .layer("stdlib")
                .definedBy("org.cmalang.stdlib..")
                .whereLayer("repl")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("interpreter")
                .mayOnlyBeAccessedByLayers("repl")
                .whereLayer("grammar")
                .mayNotAccessAnyLayer()
                .whereLayer("stdlib")
                .mayNotAccessAnyLayer()
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.cmalang.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "org.antlr.., org.cmalang.grammar..",
        "com.oracle.truffle.., org.cmalang.interpreter..",
        "org.jline.., org.cmalang.repl.shell..",
        "org.eclipse.lsp4j.., org.cmalang.repl.lsp..",
        "org.dflib.., org.cmalang.repl.jupyter..",
        "org.zeromq.., org.cmalang.repl.jupyter.."
    })
    void aFrameworkStaysInItsPlace(String framework, String place) {
        noClasses()
                .that()
                .resideOutsideOfPackage(place)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(framework)
                .check(CLASSES);
    }

    @Test
    void commandsThatTakeAFitKnowNoEstimator() {
        noClasses()
                .that()
                .haveNameMatching(".*\\.(FitOption|FitFields|FitTables|FitWords|FitTestReport|FitComparison|GroupReport"
                        + "|(Interval|Region|Slice|Test|Regress|Predict|Export|Plot)Command|\\w+Plots)")
                .should()
                .dependOnClassesThat(belongToAnyOf(Pooled.class, Pooling.class, RandomEffectsFit.class)
                        .or(resideInAnyPackage(
                                "..stdlib.likelihood..",
                                "..stdlib.mixed..",
                                "..stdlib.randomeffects..",
                                "..stdlib.sem..")))
                .check(CLASSES);
    }

    /** A message there names a Setting instead. Commands whose names are plain English words cannot be told from prose. */
    @Test
    void stdlibNamesNoScriptSyntax() throws IOException {
        Catalog catalog = new Catalog();
        String options = catalog.names().stream()
                .flatMap(name -> catalog.find(name).orElseThrow().declaration().keys().stream())
                .collect(Collectors.joining("|"));
        Pattern syntax = Pattern.compile("\\b(" + options + ")=(?!\\\\\")"
                + "|\\b(use|Use|with|see) (mle|sem|combine|leave_one_out|pool [a-z]+|plot [a-z]+)\\b");
        Pattern text = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"");
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Run.PROJECT.resolve("stdlib/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.readAllLines(file).stream()
                        .flatMap(line -> text.matcher(line).results())
                        .filter(literal -> syntax.matcher(literal.group()).find())
                        .forEach(literal -> found.add(file.getFileName() + ": " + literal.group()));
            }
        }
        assertThat(found).isEmpty();
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.cmalang.repl..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void nothingStartsAProcessOrOpensAConnection() {
        noClasses()
                .should()
                .dependOnClassesThat(
                        belongToAnyOf(Process.class, ProcessBuilder.class, Socket.class, URLConnection.class)
                                .or(resideInAnyPackage("java.net.http..")))
                .check(CLASSES);
    }

    @Test
    void namesSayWhatAThingIs() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..common..", "..impl..")
                .orShould()
                .haveNameMatching(".*(Helper|Manager|Utils?|Impl)")
                .check(CLASSES);
    }

    @Test
    void everyPackageDescribesItselfAndIsNullMarked() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
                .allSatisfy(found -> assertThat(found.isAnnotatedWith(NullMarked.class))
                        .as(found.getName())
                        .isTrue());
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        Stream<String> leaks = CLASSES.stream()
                .filter(ArchitectureTest::isPromised)
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(method ->
                        method.getModifiers().contains(JavaModifier.PUBLIC) && !method.isAnnotatedWith(Internal.class))
                .filter(method -> !method.getModifiers().contains(JavaModifier.SYNTHETIC))
                .filter(method -> method.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                .map(JavaCodeUnit::getFullName);
        assertThat(leaks).isEmpty();
    }

    @Test
    void theManualListsEveryPromisedPackage() throws IOException {
        String page = Files.readString(Run.PROJECT.resolve("docs/embedding.md"));
        String prefix = "org.cmalang.stdlib.";
        assertThat(CLASSES.stream()
                        .filter(ArchitectureTest::isPromised)
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith(prefix))
                        .distinct())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(page).contains("| `" + name.substring(prefix.length()) + "` |"));
    }

    private static boolean isPromised(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getPackageName().startsWith("org.cmalang.stdlib")
                && !isInternal(type)
                && type.getEnclosingClass().map(ArchitectureTest::isPromised).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().contains(".internal") || type.isAnnotatedWith(Internal.class);
    }
}
