package org.cmalang.stdlib;

import java.util.Arrays;
import java.util.List;

/**
 * An option or an analysis that a message can name. The caller's {@link Names} say how it is written, so that a script's
 * user reads an option where a Java program reads a method or a plain phrase. The names belong to the current
 * {@link Execution}: write a message when it is needed, and never keep it in a constant.
 */
@Internal
public enum Setting {
    // Reading a file.
    LAYOUT("layout()"),
    STUDY("study()"),
    CORRELATION_COLUMN("correlationColumn()"),
    SIZE_COLUMN("sizeColumn()"),
    SIZES("sizes()"),
    PAIR_COLUMNS("pairColumns()"),
    VARIABLES("variables()"),
    EXPECTED_VARIABLES("expectedVariables()"),
    SHEET("sheet()"),
    TRIANGLE("triangle()"),
    MISSING("missing()"),
    ENCODING("encoding()"),
    METRIC("metric()"),
    CONTROLS("controls()"),
    IGNORE("ignore()"),
    AVERAGE_REPEATS("averageRepeats()"),
    SEPARATE_REPEATS("separateRepeats()"),
    SKIP_STUDIES("skipInvalid()"),
    SKIP_CELLS("skipInvalidCells()"),

    // Giving and choosing studies.
    STUDY_WITH_ATTRIBUTE("a study with that attribute"),
    STUDY_WITH_RELIABILITY("a study whose Artefacts have reliabilities"),
    STUDY_WITH_RANGE_RATIO("a study whose Artefacts have range ratios"),
    STUDY_WITH_VARIANCES("its standard deviations"),
    EQUICORRELATION_SUMMARY("an EquicorrelationSummary"),
    STUDY_SELECTION("another StudySet"),
    STUDY_EXCLUSION("another StudySet"),
    VARIABLE_SELECTION("another StudySet"),

    // Analyses.
    MLE("maximum likelihood"),
    RANDOM_MLE("maximum likelihood with random effects"),
    RESTRICTED_MLE("maximum likelihood under the hypothesis"),
    POOL("pooling"),
    RANDOM_POOL("pooling with random effects"),
    SEM("a structural model"),
    HOMOGENEITY("the test of homogeneity"),
    INTERVAL("another interval"),
    PLOT("a plot"),

    // Numerical methods.
    INTEGRATION("the integration rule"),
    ORDER("the order"),
    TOLERANCE("the tolerance"),
    POINTS("the number of points"),
    SEARCH("the kind of search"),
    DIGITS("the number of digits"),
    REPLICATIONS("the number of replications"),
    DRAWS("the number of draws"),
    KNOTS("the knots"),

    // Models and tests.
    RANDOM_EFFECTS("random effects"),
    ESTIMATOR("another estimator"),
    ESTIMATORS("the list of estimators"),
    TAU("the estimator of τ²"),
    BETWEEN("the covariance between studies"),
    WITHIN("a correlation within clusters"),
    CLUSTER("a cluster attribute"),
    ERRORS("standard errors"),
    SCALE("a scale"),
    AT("a point of evaluation"),
    CORRECTION("a correction"),
    MODERATORS("moderators"),
    MODERATED_PARAMETERS("the list of moderated parameters"),
    OMIT_INCOMPLETE("another StudySet"),
    GROUPS("subgroups"),
    EARLIER_FIT("the earlier fit"),
    COMMON_RHO("CommonRho"),
    HYPOTHESIS("the hypothesis"),
    TEST("the test"),
    TEST_METHOD("the test"),
    KIND("another kind"),

    // Figures.
    SHOWN_PAIRS("the list of correlations"),
    SOLID("the solid");

    /** Writes a setting as the caller would. Without values, the setting is only named. */
    @Internal
    @FunctionalInterface
    public interface Names {
        String write(Setting setting, List<String> values);
    }

    private final String inJava;

    Setting(String inJava) {
        this.inJava = inJava;
    }

    /** The setting with these values, as the caller writes it. */
    public String with(Object... values) {
        List<String> texts = Arrays.stream(values).map(String::valueOf).toList();
        Names names = Execution.names();
        if (names != null) {
            return names.write(this, texts);
        }
        String listed = "(" + String.join(", ", texts) + ")";
        return inJava.endsWith("()") ? inJava.replace("()", listed) : texts.isEmpty() ? inJava : inJava + " " + listed;
    }

    /** The setting as the caller names it. */
    @Override
    public String toString() {
        return with();
    }
}
