package org.cmalang.stdlib.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.text.internal.Words;

/** Coding sheets often keep all effect sizes in one column, and say in another which kind each is. */
final class MixedMeasures {
    private static final Set<String> PEARSON =
            Set.of("r", "cor", "correlation", "pearson", "pearsonr", "pearsonsr", "zeroorder");
    private static final Set<String> OTHERS =
            Set.of(("d g cohensd hedgesg smd or oddsratio beta β zcor fisherz fishersz"
                            + " partial partialr partialcorrelation spearman spearmansrho rho kendall kendallstau tau")
                    .split(" "));

    private MixedMeasures() {}

    /** Only a column that also names Pearson's r counts: in any other, "d" may be a dissertation. */
    static void warn(Intake intake, Header header) {
        for (int column = 0; column < header.size(); column++) {
            Set<String> others = new LinkedHashSet<>();
            boolean pearson = false;
            for (int row : header.sample(column)) {
                String text = intake.sheet.text(row, column);
                pearson |= PEARSON.contains(CellText.squash(text))
                        && !text.equals("R")
                        && !text.equals(header.heading(column));
                if (OTHERS.contains(CellText.squash(text))) {
                    others.add(CellText.quote(text));
                }
            }
            if (pearson && !others.isEmpty()) {
                intake.warn("all rows are read as Pearson correlations, although " + header.list(List.of(column))
                        + " calls some " + Words.list(List.copyOf(others)));
            }
        }
    }
}
