package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;

/** Several effects from one source. All data are made up. */
class RepeatsTest extends FileCase {
    private static final String LONG =
            lines("study,n,var1,var2,r,wave/A,120,X,Y,.25,1/A,100,Y,X,.75,2/A,120,X,Z,.2,1/B,90,X,Y,.1,1");

    @Test
    void rowsThatShareALabelKeepItAndAreWarnedOf() {
        Loaded loaded = load(lines("study,year,n,r/Alder,2001,50,.3/alder,2004,60,.2/Birch,2001,70,.1/,2001,70,.2"));
        assertThat(labels(loaded)).containsExactly("Alder", "Alder", "Birch", "Birch");
        assertWarns(loaded, "4 studies come from 2 sources", "same label (Alder and Birch)");
    }

    @Test
    void anIdentifierThatRepeatsIsNamed() {
        assertWarns(load(lines("study,paper_id,n,r/A,p1,50,.3/B,p1,60,.2/C,p2,70,.1")), "same paper_id (p1)");
    }

    @Test
    void aColumnCalledLabelDoesNotHideSharedSources() {
        assertWarns(load(lines("study,label,n,r/A,first,50,.3/A,second,50,.2/B,first,70,.1")), "same study (A)");
    }

    @Test
    void aNumberWithinAPaperIsNoLabelAlone() {
        assertThat(labels(load(lines("author,study,n,r/Alder,1,50,.3/Alder,1,50,.2/Birch,1,70,.1"))))
                .containsExactly("1 (Alder)", "1 (Alder)", "1 (Birch)");
    }

    @Test
    void averagingGivesTheMeanAtTheSmallestN() {
        assertThat(refusal(LONG)).contains("averageRepeats()", "separateRepeats()");
        Study first = study(load(LONG, DEFAULTS.averageRepeats()), 0);
        assertCorrelations(first, List.of("X", "Y", "Z"), .5, .2, NA);
        assertThat(first.n()).isEqualTo(100);
    }

    @Test
    void averagingKeepsTheYearsOfAnAuthorApart() {
        Loaded loaded = load(
                lines("author,year,sample,n,r/A,2001,1,50,.25/A,2001,2,40,.5/A,2001,2,40,.75/A,2004,1,60,.1"),
                DEFAULTS.averageRepeats());
        assertThat(names(loaded)).containsExactly("A (2001)", "A (2004)");
        assertThat(study(loaded, 0).r().get(0, 1)).isEqualTo(.5);
        assertWarns(loaded, "sample shows several samples");
        assertThat(refusal(lines("n,r/50,.3/60,.2"), DEFAULTS.averageRepeats()))
                .contains("no column names the studies");
    }

    @Test
    void separatingGivesEachValueItsOwnRow() {
        Loaded loaded = load(LONG, DEFAULTS.separateRepeats());
        assertThat(labels(loaded)).containsExactly("A", "A", "A", "B");
        assertThat(study(loaded, 0).variables()).containsExactly("X", "Z");
        assertThat(study(loaded, 2).r().get(0, 1)).isEqualTo(.75);
        assertThat(study(loaded, 2).n()).isEqualTo(100);
        assertThat(study(loaded, 2).attributes()).containsEntry("wave", new Attribute.Numeric(2));
    }

    @Test
    void theTwoHalvesOfAMatrixAreNoRepeats() {
        assertThat(names(load(lines("study,n,var1,var2,r/A,50,X,Y,.3/A,50,Y,X,.3"), DEFAULTS.separateRepeats())))
                .containsExactly("A");
    }
}
