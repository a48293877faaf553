package org.cmalang.interpreter.command.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.command.FileTypes;
import org.cmalang.interpreter.command.Invocation;
import org.cmalang.interpreter.command.Option;
import org.cmalang.interpreter.command.Studies;
import org.cmalang.interpreter.command.Topic;
import org.cmalang.interpreter.command.Type;
import org.cmalang.interpreter.document.Block;
import org.cmalang.interpreter.document.Composer;
import org.cmalang.interpreter.document.Document;
import org.cmalang.interpreter.render.JsonFields;
import org.cmalang.interpreter.render.ValueText;
import org.cmalang.interpreter.result.Field;
import org.cmalang.interpreter.result.Fields;
import org.cmalang.interpreter.result.Result;
import org.cmalang.interpreter.value.Values;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.io.StudyFile;
import org.cmalang.stdlib.io.internal.FileFaults;
import org.cmalang.stdlib.io.internal.WholeFile;
import org.cmalang.stdlib.matrix.Matrix;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** {@code export "studies.csv"} and {@code export "fit.json" from=fit}. */
public final class ExportCommand implements Command {
    private static final Option<Path> FILE = Option.of(
                    "file",
                    FileTypes.endingIn(".csv", ".json", ".docx", ".tex", ".md", ".html", ".xlsx"),
                    "the file to write")
            .required();
    private static final Option<Object> FROM = Option.of(
            "from",
            Type.of("a result, a vector or a matrix", ExportCommand::exportable),
            "what to write in place of the selected studies");

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "export",
                        Topic.OUTPUT,
                        "Writes the selected studies or a result as data, or a result's tables for a paper.")
                .details(
                        "Exported studies load back unchanged. A result in CSV has a row for each correlation, study or"
                                + " term and a column for each field; in JSON it has every field. The other"
                                + " formats hold its tables, with their captions and notes. The file is written whole or"
                                + " not at all, and text that a spreadsheet would run as a formula gets an apostrophe before it.")
                .argument(FILE)
                .options(FROM)
                .field("file", "where it was written")
                .example(
                        "study A r=[.46, .31, .19] n=103 vars=[Math, Spatial, Verbal]",
                        "export \"studies.csv\"",
                        "let fit = mle",
                        "export \"fit.csv\" from=fit",
                        "export \"fit.tex\" from=fit");
    }

    @Override
    public void check(Invocation call) {
        if (!call.has(FROM) && call.find(FILE).filter(ExportCommand::isDocument).isPresent()) {
            throw call.error(
                    FILE,
                    "studies are exported only as .csv or .json, which load back",
                    "For a table, name a result, as in: let list = studies; export \"studies.docx\" from=list.");
        }
    }

    private static boolean isDocument(Path file) {
        return !FileTypes.endsIn(file, ".csv") && !FileTypes.endsIn(file, ".json");
    }

    @Override
    public Result run(Invocation call) {
        Path file = call.get(FILE);

        Object from = call.find(FROM).orElse(null);
        String written = call.blaming(FILE, () -> write(call, file, from));
        return Result.of("export")
                .field("file", FileFaults.name(file))
                .note(written)
                .build();
    }

    /** Returns a sentence on what was written. */
    private static String write(Invocation call, Path file, @Nullable Object from) {
        if (from == null) {
            return writeSelection(call, file);
        }
        if (isDocument(file)) {
            return writeTables(call, file, from);
        }
        if (from instanceof Result listing && listing.command().equals("studies")) {
            Optional<StudySet> listed = listing.attachment(StudySet.class);
            return listed.isEmpty()
                    ? writeSelection(call, file)
                    : writeStudies(
                            file,
                            listed.get().variables(),
                            List.copyOf(listed.get().studies()));
        }
        String to = " to " + FileFaults.name(file) + ".";
        Fields record = Values.asRecord(from);
        Fields fields = record != null
                ? record
                : Fields.builder().field("value", field(from)).build();
        String what = from instanceof Result result ? "the result of " + result.command() : "the value";
        if (FileTypes.endsIn(file, ".json")) {
            writeJson(file, from instanceof Result result ? result.command() : null, fields);
            return "Wrote " + what + to;
        }
        if (record == null) {
            TidyTable.writeCells(file, fields.get("value"));
            return "Wrote " + what + to;
        }
        TidyTable table = new TidyTable(fields);
        table.write(file);
        return "Wrote " + what + to
                + (table.leftOut().isEmpty()
                        ? ""
                        : " Its rows have no place for " + String.join(", ", table.leftOut())
                                + ": use .json, or export one alone, as in from=result."
                                + table.leftOut().get(0) + ".");
    }

    private static String writeTables(Invocation call, Path file, Object from) {
        Fields record = Values.asRecord(from);
        Result result = from instanceof Result given
                ? given
                : Result.of("value")
                        .show(ValueText.table(record == null ? field(from) : new Field.Nested(record)))
                        .build();
        Document document = Composer.tablesOf(result);
        call.warn(document.write(file));
        long tables = document.blocks().stream()
                .filter(Block.Tabulation.class::isInstance)
                .count();
        return "Wrote "
                + (tables == 0
                        ? "the sentences of " + result.command() + ", which has no table,"
                        : Words.count(tables, "table", "tables"))
                + " to " + FileFaults.name(file) + ".";
    }

    /** Variables that only the session names are written with those names, so that the file stands alone. */
    private static String writeSelection(Invocation call, Path file) {
        Studies studies = call.session().studies();
        if (studies.names().isEmpty()) {
            throw new AnalysisException(
                    "there are no studies to export", "Add some first, or name a result with from=.");
        }
        List<String> declared = studies.declaredVariables();
        List<Sample> named = new ArrayList<>();
        for (Sample sample : call.samples()) {
            named.add(
                    sample instanceof Study study && study.variables().isEmpty() && study.size() == declared.size()
                            ? study.withVariables(declared)
                            : sample);
        }
        List<String> kept = studies.selection().variables();
        int unselected = studies.names().size() - named.size();
        return writeStudies(file, kept.isEmpty() ? studies.variables() : kept, named)
                + (unselected == 0 ? "" : " The last combine left out " + Words.grouped(unselected) + " more.");
    }

    private static String writeStudies(Path file, List<String> variables, List<Sample> studies) {
        StudyFile.save(file, variables, studies);
        return "Wrote " + new StudyList(studies).size() + ", to " + FileFaults.name(file) + ".";
    }

    private static void writeJson(Path file, @Nullable String command, Fields fields) {
        WholeFile.writeText(file, out -> {
            JsonGenerator json = new JsonFactory().createGenerator(out);
            json.writeStartObject();
            json.writeNumberField("format", 1);
            if (command != null) {
                json.writeStringField("command", command);
            }
            JsonFields.writeMembers(json, fields);
            json.writeEndObject();
            json.flush();
            out.write('\n');
        });
    }

    private static @Nullable Object exportable(Object value) {
        return Values.asRecord(value) != null || Values.asVector(value) != null || Values.asMatrix(value) != null
                ? value
                : null;
    }

    private static Field field(Object value) {
        if (value instanceof Field.Correlations correlations) {
            return correlations;
        }
        return value instanceof Matrix matrix
                ? new Field.Grid(matrix)
                : new Field.Numbers(Objects.requireNonNull(Values.asVector(value)));
    }
}
