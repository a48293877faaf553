package org.cmalang.interpreter.command.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.FileTypes;
import org.cmalang.interpreter.command.History;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.document.Document;
import org.cmalang.interpreter.report.Report;
import org.cmalang.interpreter.result.Display;
import org.cmalang.interpreter.result.Result;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.figure.internal.LikelihoodCloud;
import org.cmalang.stdlib.fit.Likelihood;
import org.cmalang.stdlib.fit.Mle;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;

/** {@code report "sat.html"}. */
public final class ReportCommand implements Command {
    private static final Option<Path> FILE = Option.of(
                    "file", FileTypes.endingIn(".html", ".htm", ".docx"), "where to write the report")
            .required();
    private static final Option<String> TITLE =
            Option.of("title", Types.TEXT, "the report's heading").withDefault("Meta-analysis of correlations");
    private static final Option<Boolean> CLOUD = Option.of(
                    "cloud",
                    Types.BOOLEAN,
                    "whether three correlations get a likelihood cloud that the reader can turn, in HTML")
            .withDefault(true);

    @Override
    public Declaration declaration() {
        return Declaration.of("report", Topic.OUTPUT, "Writes everything so far as a report, in HTML or for Word.")
                .details(
                        "The results come first, in sentences with their tables and figures. Then come a methods paragraph with "
                                + "references, and appendices with the data, the script and the warnings.")
                .argument(FILE)
                .options(TITLE, CLOUD)
                .field("file", "where it was written")
                .field("results, figures", "how many results it shows, and how many figures among them")
                .example("study A r=.35 n=127", "study B r=.61 n=40", "mle", "plot forest", "report \"results.html\"");
    }

    @Override
    public void check(Invocation call) {
        if (isForWord(call) && call.get(CLOUD)) {
            call.refuse("to a Word file, in which nothing can be turned", CLOUD);
        }
    }

    private static boolean isForWord(Invocation call) {
        return call.find(FILE).filter(file -> FileTypes.endsIn(file, ".docx")).isPresent();
    }

    @Override
    public Result run(Invocation call) {
        Path file = call.get(FILE);
        List<History.Entry> entries = Report.shown(call.session());
        Document report = Report.of(call.get(TITLE), call.session(), cloud(call, entries));
        call.warn(call.blaming(FILE, () -> report.write(file)));
        long figures = entries.stream()
                .flatMap(entry -> entry.result().display().stream())
                .filter(Display.Picture.class::isInstance)
                .count();
        return Result.of("report")
                .field("file", file.toString())
                .field("results", entries.size())
                .field("figures", figures)
                .note("Wrote " + FileFaults.name(file) + ", with " + Words.count(entries.size(), "result", "results")
                        + " and " + Words.count(figures, "figure", "figures") + ".")
                .build();
    }

    /** The cloud of the latest studies with three correlations: the selected ones, or else some that were analysed. */
    private static Optional<LikelihoodCloud> cloud(Invocation call, List<History.Entry> entries) {
        if (!call.get(CLOUD) || isForWord(call)) {
            return Optional.empty();
        }
        Optional<StudySet> studies = Stream.concat(
                        entries.stream().flatMap(entry -> entry.result().attachment(StudySet.class).stream()),
                        selected(call).stream())
                .filter(LikelihoodCloud::suits)
                .reduce((older, newer) -> newer);
        if (studies.isEmpty() && call.has(CLOUD)) {
            throw call.error(
                    CLOUD,
                    "a likelihood cloud needs exactly three correlations",
                    "Keep three variables with combine all vars=[...], or leave out cloud=true.");
        }
        try {
            return studies.map(set -> LikelihoodCloud.of(Mle.fit(Likelihood.exact(set))));
        } catch (AnalysisException failed) {
            call.warn("the report has no likelihood cloud: " + failed.problem());
            return Optional.empty();
        }
    }

    /** Empty if there are no studies or they cannot be matched. A report is written even then. */
    private static Optional<StudySet> selected(Invocation call) {
        try {
            return Optional.of(call.studies());
        } catch (AnalysisException unmatched) {
            return Optional.empty();
        }
    }
}
