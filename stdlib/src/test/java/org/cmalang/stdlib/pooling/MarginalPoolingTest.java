package org.cmalang.stdlib.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.study.Attribute;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Unless a test says otherwise, the studies are made up and the expected values are from src/test/reference/metafor.R. */
class MarginalPoolingTest {
    private static final double[] R = {.12, .45, .31, -.05, .52, .28, .61, .2};
    private static final int[] N = {210, 35, 88, 150, 24, 400, 19, 61};
    private static final int[] YEAR = {1991, 2004, 1998, 1990, 2011, 2001, 2015, 2003};
    private static final String[] SETTING = {"lab", "field", "lab", "web", "field", "web", "field", "lab"};

    private static final StudySet STUDIES = StudySet.of(
            IntStream.range(0, R.length).mapToObj(MarginalPoolingTest::study).toArray(Study[]::new));

    private static final Pooling REML = Pooling.by(Estimator.FISHER).randomEffects(Pooling.Tau.REML);

    private static Study study(int k) {
        Map<String, Attribute> attributes = new HashMap<>(Map.of(
                "year", new Attribute.Numeric(YEAR[k]),
                "decade", new Attribute.Numeric(YEAR[k] / 10.0),
                "setting", new Attribute.Text(SETTING[k]),
                "country", new Attribute.Text("here"),
                "author", new Attribute.Text("A" + k),
                "dose", k == 3 ? new Attribute.Text("high") : new Attribute.Numeric(k)));
        if (k != 2) {
            attributes.put("age", new Attribute.Numeric(20 + k));
        }
        return new Study("S" + (k + 1), List.of(), CorrelationMatrix.of(R[k]), N[k], Optional.empty(), attributes);
    }

    /** The last two estimators are rma with weights = ni on escalc's COR and UCOR, with vtype = "AV". */
    @ParameterizedTest
    @CsvSource({
        "FISHER, , false, .214453543, .153454159, .273824712, NaN, .710620289, 24.189671, NaN",
        "FISHER, DL, false, .254727004, .121724716, .378743065, .0238872211, .710620289, 24.189671, -.0723410028",
        "FISHER, REML, false, .260873933, .117449688, .393637792, .0297212324, .753416326, 24.189671, -.101908283",
        "FISHER, REML, true, .260873933, .0785864231, .426281084, .0297212324, .753416326, 24.189671, -.180014899",
        "HUNTER_SCHMIDT, , false, .211752786, .151917664, .271587908, NaN, .704939775, 23.7239702, NaN",
        "HUNTER_SCHMIDT, REML, false, .211752786, .0480678028, .37543777, .0245041036, .738396555, 23.7239702, -.135988898",
        "OLKIN_PRATT, REML, false, .212838291, .0458628918, .37981369, .0256562983, .747356898, 24.2440848, -.142743482"
    })
    void agreesWithMetafor(
            Estimator estimator,
            Pooling.@Nullable Tau tau,
            boolean knha,
            double rho,
            double lower,
            double upper,
            double tau2,
            double i2,
            double q,
            double predictionLower) {
        Pooling method =
                tau == null ? Pooling.by(estimator) : Pooling.by(estimator).randomEffects(tau);
        PooledCorrelation c = (knha ? method.knappHartung() : method)
                .pool(STUDIES)
                .correlations()
                .get(0);
        assertThat(new double[] {c.rho(), c.lower(), c.upper(), c.tau2(), c.i2(), c.q().statistic(), c.predictionLower()
                })
                .containsExactly(new double[] {rho, lower, upper, tau2, i2, q, predictionLower}, within(1e-6));
    }

    @Test
    void regressesOnANumberAndACategory() {
        MetaRegression fit = REML.moderators(List.of("year", "setting"))
                .pool(STUDIES)
                .regressions()
                .get(0);
        assertThat(fit.coefficients())
                .extracting(Coefficient::term)
                .containsExactly("intercept", "year", "setting: lab vs field", "setting: web vs field");
        assertThat(fit.coefficients().stream()
                        .mapToDouble(Coefficient::estimate)
                        .toArray())
                .containsExactly(new double[] {-46.25081292, .02330650683, -.05654087192, -.1211774824}, within(1e-7));
        assertThat(fit.coefficients().stream().mapToDouble(Coefficient::se).toArray())
                .containsExactly(new double[] {13.89176429, .006915561985, .1639461537, .1493804163}, within(1e-7));
        assertThat(fit.test().statistic()).isCloseTo(20.31644341, within(1e-6));
        assertThat(fit.r2()).isCloseTo(.9876053868, within(1e-8));
    }

    @Test
    void knappHartungTestsModeratorsByF() {
        MetaRegression fit = REML.knappHartung()
                .moderators(List.of("setting"))
                .pool(STUDIES)
                .regressions()
                .get(0);
        assertThat(fit.test().statistic() / fit.test().df()).isCloseTo(4.34776354577, within(1e-8));
        assertThat(fit.p()).isCloseTo(.080533789, within(1e-8));
    }

    @Test
    void splitsQBetweenGroups() {
        QPartition parts =
                QPartition.fisher(STUDIES, List.of(new int[] {1, 4, 6}, new int[] {0, 2, 7}, new int[] {3, 5}));
        assertThat(parts.between().statistic()).isCloseTo(8.976279403, within(1e-8));
        assertThat(parts.between().df()).isEqualTo(2);
        assertThat(parts.within().stream().mapToDouble(QTest::statistic).sum()).isCloseTo(15.213391564, within(1e-8));
    }

    @Test
    void eggersTestIsRegtestWithALinearModel() {
        EggerTest test = EggerTest.of(STUDIES, 0);
        assertThat(new double[] {test.t(), test.p(), test.limit(), test.bias()})
                .containsExactly(new double[] {1.10968202378, .30962000443, .09473846067, 1.52934704746}, within(1e-9));
    }

    /** From src/test/reference/hotelling.py. */
    @ParameterizedTest
    @CsvSource({
        ".001, 5, .00156979711152697",
        ".3, 5, .398171184567803",
        ".3, 6, .36097512928546",
        "-.8, 12, -.815493348144986",
        ".45, 400, .450452887388975",
        ".999, 7, .999199828533329"
    })
    void olkinPrattIsTheHypergeometricFunction(double r, int n, double expected) {
        assertThat(OlkinPratt.unbiased(r, n)).isCloseTo(expected, within(1e-13));
    }

    @ParameterizedTest
    @EnumSource(names = {"REML", "DL", "ML"})
    void studiesThatAgreePutTheVarianceOnItsBoundary(Pooling.Tau tau) {
        StudySet alike = StudySet.of(Study.of("S1", 50, .3), Study.of("S2", 80, .31), Study.of("S3", 40, .29));
        Pooled pooled = Pooling.by(Estimator.FISHER).randomEffects(tau).pool(alike);
        assertThat(pooled.onBoundary()).containsExactly("1–2");
        assertThat(pooled.se())
                .isEqualTo(Pooling.by(Estimator.FISHER).pool(alike).se());
    }

    @Test
    void warnsOfAMatrixThatIsImpossible() {
        StudySet apart = StudySet.of(
                Study.of("S1", 50, List.of("A", "B"), .9),
                Study.of("S2", 50, List.of("A", "C"), .9),
                Study.of("S3", 50, List.of("B", "C"), -.9));
        assertThat(Pooling.by(Estimator.FISHER).pool(apart).warnings())
                .singleElement()
                .asString()
                .contains("not positive definite");
    }

    /** With one study the pooled correlations are that study's, and so are their covariances. */
    @Test
    void correlationsPooledApartStillCovary() {
        StudySet one = StudySet.of(Study.of("S1", 103, .46, .31, .19));
        assertThat(Pooling.by(Estimator.MAWA).pool(one).vcov().row(2).toArray())
                .containsExactly(
                        Pooling.by(Estimator.JAWA).pool(one).vcov().row(2).toArray(), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({
        "country, country is constant",
        "age, age is missing for study S3",
        "yaer, Did you mean year?",
        "year decade, decade is collinear with year",
        "year year, listed twice",
        "dose, mixes numbers with text",
        "author, 8 studies are too few for 8 coefficients"
    })
    void refusesAModeratorThatCannotBeUsed(String names, String message) {
        assertThatThrownBy(() -> REML.moderators(List.of(names.split(" "))).pool(STUDIES))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesWhatTheStudiesCannotGive() {
        assertThatThrownBy(() -> REML.pool(STUDIES.keepStudies(k -> k == 0))).hasMessageContaining("only study S1");
        assertThatThrownBy(() -> REML.pool(StudySet.of(Study.of("S1", 3, .2), Study.of("S2", 30, .2))))
                .hasMessageContaining("at least 4, which study S1");
        assertThatThrownBy(() -> REML.knappHartung().pool(StudySet.of(Study.of("S1", 20, .2), Study.of("S2", 30, .2))))
                .hasMessageContaining("agree exactly");
        assertThatThrownBy(() -> EggerTest.of(STUDIES.keepStudies(k -> k < 2), 0))
                .hasMessageContaining("three or more");
    }
}
