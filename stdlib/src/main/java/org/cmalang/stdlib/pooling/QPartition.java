package org.cmalang.stdlib.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cmalang.stdlib.mixed.internal.CorrelatedRows;
import org.cmalang.stdlib.mixed.internal.RowBlock;
import org.cmalang.stdlib.study.StudySet;

/**
 * A test of homogeneity split into the parts within groups of studies and the part between them. Every part takes the
 * sampling covariances of the whole set, so they add up to its Q.
 */
public record QPartition(List<QTest> within, QTest between) {
    public QPartition {
        within = List.copyOf(within);
    }

    /** Splits {@link QTest#becker}. Each group lists indices of studies, and each study is in one group. */
    public static QPartition becker(StudySet studies, List<int[]> groups) {
        return of(StudyBlocks.ofBecker(studies), groups);
    }

    /** Splits {@link QTest#fisher}. */
    public static QPartition fisher(StudySet studies, List<int[]> groups) {
        return of(StudyBlocks.ofFisherZ(studies), groups);
    }

    private static QPartition of(List<RowBlock> blocks, List<int[]> groups) {
        QTest rest = QTest.of(CorrelatedRows.aroundMeans(blocks));
        List<QTest> within = new ArrayList<>();
        for (int[] group : groups) {
            QTest part = QTest.of(CorrelatedRows.aroundMeans(
                    Arrays.stream(group).mapToObj(blocks::get).toList()));
            within.add(part);
            rest = new QTest(Math.max(0, rest.statistic() - part.statistic()), rest.df() - part.df());
        }
        return new QPartition(within, rest);
    }
}
