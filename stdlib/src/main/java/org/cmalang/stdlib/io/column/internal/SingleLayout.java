package org.cmalang.stdlib.io.column.internal;

import java.util.List;
import org.cmalang.stdlib.Setting;
import org.cmalang.stdlib.io.builder.internal.Guess;
import org.cmalang.stdlib.io.builder.internal.LayoutReader;
import org.cmalang.stdlib.io.builder.internal.SheetLoad;
import org.cmalang.stdlib.io.builder.internal.StudyBuilder;
import org.cmalang.stdlib.io.heading.internal.Header;
import org.cmalang.stdlib.io.heading.internal.VariableColumns;
import org.cmalang.stdlib.io.settings.internal.LayoutKind;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.study.internal.Metric;

/** A row for each study, with its one correlation. */
record SingleLayout(StudyColumns columns) implements LayoutReader {
    @Override
    public LayoutKind layout() {
        return LayoutKind.SINGLE;
    }

    @Override
    public boolean needsConversion() {
        return columns.namesOtherMetric();
    }

    @Override
    public void readInto(SheetLoad load) {
        Header header = columns.header();
        Guess guess = new Guess(load, header);
        load.useHeadings(header.headings());
        EffectColumn r = EffectColumn.choose(guess, columns);
        RowEffects effects = new RowEffects(guess, columns.sizes(), r.metric(), false);
        load.variables.number(2);
        List<Integer> used = List.of(columns.labelUnlessAttribute(), r.column(), effects.sizeColumn());
        ArtefactColumns artefacts = new ArtefactColumns(guess, List.of("", ""), used);
        columns.describe(load, effects.describe(List.of(r.column())), artefacts.describe());
        warnOfPairs(guess);
        List<Integer> deviations = load.settings.converts() || r.metric() == Metric.COV
                ? LongLayout.deviationColumns(header)
                : List.of(-1, -1);

        DataRows data = new DataRows(load, header, List.of(r.column()), effects.sizeColumn());
        List<StudyRows> studies = data.oneStudyEach(columns.label());
        AttributeColumns attributes = new AttributeColumns(load, header, used, studies, artefacts.columns());
        for (StudyRows rows : studies) {
            StudyBuilder study = rows.start(load);
            for (int row : rows.rows()) {
                if (data.fitsHeadings(study, row)) {
                    study.size(row, effects.sizeColumn());
                    effects.read(study, 0, 1, row, r.column(), -1);
                    artefacts.read(study, row, 0, 1);
                    study.statistics.deviation(0, row, deviations.get(0));
                    study.statistics.deviation(1, row, deviations.get(1));
                }
            }
            attributes.read(study, rows.rows());
            study.finish();
        }
    }

    private void warnOfPairs(Guess guess) {
        Settings settings = guess.load().settings;
        List<Integer> suspected =
                settings.layout == null ? VariableColumns.suspected(columns.header(), columns.label()) : List.of();
        if (!suspected.isEmpty()) {
            guess.warn(
                    "all rows are read as one pair of variables",
                    columns.header().list(suspected) + " may name different ones",
                    "keep them apart with "
                            + guess.choice(Setting.PAIR_COLUMNS, suspected.subList(0, Math.min(2, suspected.size())))
                            + ", or confirm it with " + Setting.LAYOUT.with(LayoutKind.SINGLE.keyword()));
        }
    }
}
