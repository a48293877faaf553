package org.cmalang.interpreter.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.study.StudySet;

/**
 * What a command yields.
 *
 * @param command the command's name
 * @param fields what scripts and the JSON document read
 * @param display what people see, in order
 * @param findings whole sentences for a report's Results section
 * @param methods whole sentences for a report's methods paragraph
 * @param references the works that those sentences cite
 * @param attachments objects of stdlib that a later command may reuse, such as a fit
 */
public record Result(
        String command,
        Fields fields,
        List<Display> display,
        List<String> findings,
        List<String> methods,
        List<String> references,
        List<Object> attachments) {

    public Result {
        display = List.copyOf(display);
        findings = List.copyOf(findings);
        methods = List.copyOf(methods);
        references = List.copyOf(references);
        attachments = List.copyOf(attachments);
    }

    public static Builder of(String command) {
        return new Builder(command);
    }

    /** The first title that it shows. */
    public Optional<String> title() {
        return display.stream()
                .filter(Display.Title.class::isInstance)
                .map(block -> ((Display.Title) block).text())
                .findFirst();
    }

    /** The first attachment of this type. */
    public <T> Optional<T> attachment(Class<T> type) {
        for (Object attachment : attachments) {
            if (type.isInstance(attachment)) {
                return Optional.of(type.cast(attachment));
            }
        }
        return Optional.empty();
    }

    /** Collects a result. Blocks are shown in the order in which they are added. */
    public static final class Builder extends FieldsBuilder<Builder> {
        private final String command;
        private final List<Display> display = new ArrayList<>();
        private final List<String> findings = new ArrayList<>();
        private final List<String> methods = new ArrayList<>();
        private final List<String> references = new ArrayList<>();
        private final List<Object> attachments = new ArrayList<>();

        private Builder(String command) {
            this.command = command;
        }

        @Override
        Builder self() {
            return this;
        }

        public Builder title(String text) {
            return show(new Display.Title(text));
        }

        public Builder note(String text) {
            return show(new Display.Note(text));
        }

        public Builder show(Display block) {
            display.add(block);
            return this;
        }

        public Builder show(Table.Builder table) {
            return show(table.build());
        }

        public Builder show(Estimates estimates) {
            return show(estimates.display());
        }

        /** Adds the note that says what the result rests on, and the fields {@code variables}, {@code k}, {@code n}. */
        public Builder basis(Basis basis) {
            StudySet studies = basis.studies();
            return field("variables", studies.variables())
                    .field("k", studies.size())
                    .field("n", studies.totalN())
                    .note(basis.line());
        }

        /**
         * Adds a sentence in APA style to a report's Results section, such as "The pooled correlation was r = .15, 95% CI
         * [.09, .21], p &lt; .001." The report sets the symbols in italics. The terminal does not show it.
         */
        public Builder finding(String sentence) {
            findings.add(sentence);
            return this;
        }

        /** Adds a sentence to a report's methods paragraph, with the full references of the works it cites. */
        public Builder method(String sentence, String... cited) {
            methods.add(sentence);
            Collections.addAll(references, cited);
            return this;
        }

        public Builder attach(Object attachment) {
            attachments.add(attachment);
            return this;
        }

        public Result build() {
            return new Result(command, fields(), display, findings, methods, references, attachments);
        }
    }
}
