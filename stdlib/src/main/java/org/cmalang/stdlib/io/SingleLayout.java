package org.cmalang.stdlib.io;

import java.util.List;

/** A row for each study, with its one correlation. */
record SingleLayout(Columns columns) implements Reading {
    @Override
    public Layout layout() {
        return Layout.SINGLE;
    }

    @Override
    public void readInto(Intake intake) {
        Header header = columns.header();
        int r = columns.correlation(intake);
        int n = columns.size(intake);
        columns.describe(intake, "correlations from " + header.list(List.of(r)));
        intake.variables.number(2);
        DataRows data = new DataRows(intake, header, List.of(r), n);
        List<StudyRows> studies = data.oneStudyEach(columns.label());
        AttributeColumns attributes = new AttributeColumns(intake, header, List.of(columns.label(), r, n), studies);
        for (StudyRows study : studies) {
            Draft draft = intake.draft(study);
            if (data.fitsHeadings(draft, study.first())) {
                draft.size(study.first(), n);
                draft.correlation(0, 1, study.first(), r);
                attributes.read(draft, study.rows());
            }
            draft.finish();
        }
    }
}
