package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.study.Artefacts;
import org.cmalang.stdlib.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reliabilities and range ratios in files. All data are made up. */
class ArtefactColumnsTest extends FileCase {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "study,n,r,rxx,ryy/S,50,.3,.8,.7",
                "study,n,rxyi,rxxi,ryyi/S,50,.3,80%,.7",
                "study,n,r,alpha_x,Reliability Y/S,50,.3,.8,.7",
                "study,n,A_B,alpha_A,rel_B/S,50,.3,.8,.7",
                "study,n,var1,var2,r,rel1,rel2/S,50,A,B,.3,.8,.7",
                "study,n,predictor,outcome,r,outcome_alpha,predictor_alpha/S,50,A,B,.3,.7,.8",
                ",A,B/A,(.8)/B,.3,[.70]/N = 50",
                ",alpha,A,B/A,.8,1/B,.7,.3,1/N = 50",
                ",A,B/A,1/B,.3,1/Reliability,.8,.7/N = 50"
            })
    void reliabilitiesAreFoundInTheirUsualPlaces(String text) {
        Loaded loaded = load(lines(text));
        assertThat(study(loaded, 0).artefacts()).isEqualTo(new Artefacts(Vector.of(.8, .7), Vector.of(NA, NA)));
        assertThat(loaded.warnings()).isEmpty();
    }

    @Test
    void inALongFileTheyFollowTheVariablesOfTheirRow() {
        Loaded loaded = load(lines("study,n,var1,var2,r,rxx,ryy,ux/S,50,A,B,.3,.5,.7,/S,50,C,A,.2,.9,1,.6"));
        assertThat(study(loaded, 0).artefacts())
                .isEqualTo(new Artefacts(Vector.of(.75, .7, .9), Vector.of(NA, NA, .6)));
        assertWarns(loaded, "reliability differs between the rows of a study, so the mean is used: S");
    }

    @Test
    void theColumnsStayAttributes() {
        Study study = study(load(lines("study,n,A_B,alpha_A,u_A,u_B/S,50,.3,.8,.6,1.1")), 0);
        assertThat(study.artefacts().u()).isEqualTo(Vector.of(.6, 1.1));
        assertThat(study.attributes()).containsOnlyKeys("alpha_A", "u_A", "u_B");
    }

    @Test
    void anImpossibleValueIsNamedAndLeftUnknown() {
        Loaded loaded = load(lines("study,n,r,rxx,ryy/S,50,.3,80,0"));
        assertThat(study(loaded, 0).artefacts().isEmpty()).isTrue();
        assertWarns(loaded, "column D (rxx)", "\"80\" in row 2", "column E (ryy)");
    }

    @Test
    void smallValuesUnderRelAreNoReliabilities() {
        Loaded loaded = load(lines("study,n,aut_com,rel_aut,rel_com/S,50,.3,.2,.4"));
        assertThat(study(loaded, 0).artefacts().isEmpty()).isTrue();
        assertWarns(loaded, "rel_aut and rel_com");
    }
}
