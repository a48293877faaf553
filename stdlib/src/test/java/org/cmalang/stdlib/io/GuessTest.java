package org.cmalang.stdlib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cmalang.stdlib.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a second reading is plausible, a load warns or refuses, and names the columns. All data are made up. */
class GuessTest extends FileCase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study,N_OBS,N_ID,r/A,900,30,.5                                   | N_ID may hold them    | sizeColumn(N_OBS)
            study,N,N_final,r/A,120,100,.5                                   | N_final may hold them | sizeColumn(N)
            study,Number of participants,Number of observations,r/A,50,900,.2| observations may hold | sizeColumn(
            study,n_students,r/A,120,.5                                      | n_students is taken   | sizeColumn(n_students)
            study,n,r,r_recoded/A,50,.3,-.3                                  | r_recoded may hold    | correlationColumn(r)
            study,n,r,direction/A,50,.3,positive/B,60,.2,negative            | direction calls some  | ignore(direction)
            study,n,r,type/A,50,.3,zero-order/B,60,.2,partial                | type calls some       | controls()
            study,n,es,metric/A,50,.3,d/B,60,.2,g                            | metric calls some     | metric(metric)
            study,n,outcome,r/A,50,Mood,.3/A,50,Sleep,.2/B,60,Mood,.1        | outcome may name      | pairColumns(outcome)
            study,n,x,y,r/A,50,1,2,.3/B,50,1,3,.2                            | x and y may name      | pairColumns(x, y)
            study,n,kind,r/A,50,X-M,.3/B,50,M-Y,.2/C,60,X-Y,.1               | kind may name         | pairColumns(kind)
            study,n,X_A,X_quality/A,50,-.3,.8                                | X_quality is read as  | ignore()
            study,n,X_A,X_B,X_C/A,50,-.3,(.2),-.1                            | X_B is read as an att | expectedVariables()
            study,n,A-B,A-C,B-C,A-B (men)/A,50,.3,.2,.1,-.4                  | A-B (men) is read as  | expectedVariables()
            study,n,A_B,A_C,B_C_corrected/A,50,-.3,-.2,-.1                   | B_C_corrected is read | ignore()
            study,n,r_A_B,A_C/A,50,.3,.2                                     | A_C is read as an att | expectedVariables()
            study,n,A_B,A_C,B_C,A_B_old/A,50,.3,.2,.1,.4                     | A_B_old is read as an | expectedVariables()
            """)
    void aSecondReadingBringsAWarning(String text, String doubt, String setting) {
        assertWarns(load(lines(text)), doubt, setting);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study,n,AA,BB,V_AA,V_BB,C_AA_BB/A,200,-.3,.4,.004,.003,-.001     | found no correlations
            study,n,A_B_T1,A_C_T1,B_C_T1,A_B_T2,A_C_T2,B_C_T2/S,99,.3,.2,.1,.3,.2,.1 | may be a variable or a pair
            study,n,A_B,A_C,B_C/S,50,(.38),.33,(.47)                         | column C (A_B)
            study,n,A_B,A_C,B_C/S,50,.3,ns,ns                                | column D (A_C)
            study,n_teachers,n_pupils,r/A,20,400,.3                          | n_teachers and n_pupils
            """)
    void withoutABestReadingTheLoadIsRefused(String text, String message) {
        assertThat(refusal(lines(text))).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study,N,A-B,A-C,B-C,A.B.corrected,A.C.corrected,B.C.corrected/S,200,.3,.2,.4,.37,.25,.5 | 3
            study,n,r_A_B,r_A_C,r_B_C,r_A_B_corrected,n_A_B/S,200,.3,.2,.4,.37,200                  | 3
            study,n,A,B,C,A_B,A_C,B_C/S,200,.8,.7,.9,.3,.2,.4                                       | 3
            study,n,r_se_mood,r_sleep_se,r_sleep_mood/S,200,.3,.2,.4                                | 3
            study,n,n_female,r,r_ci_lower,r_ci_upper,r_corrected/S,200,90,.3,.2,.4,.35              | 0
            study,n,total N,r,correlation/S,200,200,.3,.304                                         | 0
            """)
    void clearEvidenceNeedsNoWarning(String text, int variables) {
        Loaded loaded = load(lines(text));
        assertThat(loaded.variables()).hasSize(variables);
        assertThat(study(loaded, 0).r().get(0, 1)).isEqualTo(.3);
        assertThat(loaded.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,n,x,y,r/1,50,1,2,.3/1,50,1,3,.2/1,50,2,3,.1",
                "id,n,kind,r/1,50,X-M,.3/1,50,X-Y,.2/1,50,M-Y,.1"
            })
    void pairsThatFitTogetherAreNotPooled(String text) {
        Loaded loaded = load(lines(text));
        assertThat(study(loaded, 0).r().pairs()).isEqualTo(Vector.of(.3, .2, .1));
        assertWarns(loaded, "the variables are taken from", "layout(single)");
    }

    @Test
    void theNamedSettingEndsTheWarning() {
        String text = lines("study,N_OBS,N_ID,outcome,r/A,900,30,Mood,.5/B,90,40,Mood,.2/C,80,20,Sleep,.1");
        assertThat(load(text, DEFAULTS.sizeColumn("N_ID").layout(Layout.SINGLE)).warnings())
                .isEmpty();
        assertThat(load(text, DEFAULTS.ignore(List.of("N_OBS", "outcome")).sizeColumn("N_ID"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aColumnMayNameTheOneVariableThatDiffers() {
        String text = lines("study,n,outcome,r/A,50,Mood,.3/A,50,Job satisfaction,.2");
        LoadOptions options = DEFAULTS.pairColumns(List.of("outcome"));
        assertCorrelations(study(load(text, options), 0), List.of("X", "Mood", "Job satisfaction"), .3, .2, NA);
        assertThat(load(text, options.variables(List.of("Sleep", "Mood"))).variables())
                .containsExactly("Sleep", "Mood");
    }
}
