package org.cmalang.interpreter.runtime;

import java.util.List;
import java.util.Locale;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.Setting;

/** Writes the options and analyses that stdlib's messages name, as a script gives them. */
public final class ScriptNames implements Setting.Names {
    private ScriptNames() {}

    /** An execution whose messages are for a script's user. */
    public static Execution execution(int threads, Execution.Progress progress) {
        return Execution.of(threads, progress, new ScriptNames());
    }

    @Override
    public String write(Setting setting, List<String> values) {
        String plain = String.join(", ", values);
        String quoted =
                String.join(", ", values.stream().map(ScriptNames::quote).toList());
        String ownName = setting.name().toLowerCase(Locale.ROOT);
        return switch (setting) {
            case LAYOUT, STUDY, SHEET, TRIANGLE, MISSING, ENCODING, METRIC, CONTROLS -> ownName + "=" + quoted;
            case CORRELATION_COLUMN -> "r=" + quoted;
            case SIZE_COLUMN -> "n=" + quoted;
            case SIZES -> "n=" + (values.size() == 1 ? plain : list(quoted));
            case PAIR_COLUMNS -> "pair=" + list(quoted);
            case VARIABLES -> "vars=" + list(quoted);
            case EXPECTED_VARIABLES -> values.isEmpty() ? "the command variables" : "variables " + quoted;
            case IGNORE -> "ignore=" + list(quoted);
            case AVERAGE_REPEATS -> "repeats=average";
            case SEPARATE_REPEATS -> "repeats=separate";
            case SKIP_STUDIES -> "invalid=skip";
            case SKIP_CELLS -> "invalid=cells";

            case STUDY_WITH_ATTRIBUTE -> "study S1 r=.3 n=50 with " + plain + "=1";
            case STUDY_WITH_RELIABILITY -> "study A r=.3 n=50 reliability=[.8, .7]";
            case STUDY_WITH_RANGE_RATIO -> "study A r=.3 n=50 u=[.8, NA]";
            case STUDY_WITH_VARIANCES -> "r= with sd=, or cov=";
            case EQUICORRELATION_SUMMARY -> "study A icc=.5 p=4 n=10";
            case STUDY_SELECTION -> ("combine " + quoted).strip();
            case STUDY_EXCLUSION -> "combine all except";
            case VARIABLE_SELECTION -> "combine all vars=" + list(quoted);

            case MLE, POOL, SEM, HOMOGENEITY, PLOT -> (ownName + " " + plain).strip();
            case RANDOM_MLE -> "mle effects=random";
            case RESTRICTED_MLE -> "mle where ...";
            case RANDOM_POOL -> "pool " + plain + " effects=random";
            case INTERVAL -> "interval kind=" + plain;

            case ORDER, POINTS, SEARCH, DIGITS, DRAWS, KNOTS -> ownName + "=" + plain;
            case INTEGRATION, TEST_METHOD -> "method=" + plain;
            case TOLERANCE -> "tol=" + plain;
            case REPLICATIONS -> "reps=" + plain;

            case ESTIMATOR, TAU, BETWEEN, WITHIN, CLUSTER, SCALE, AT, TEST, KIND -> ownName + "=" + plain;
            case ESTIMATORS -> "estimators=" + list(plain);
            case MODERATORS -> "moderators=" + (values.isEmpty() ? "" : list(plain));
            case RANDOM_EFFECTS -> "effects=random";
            case ERRORS -> "se=" + plain;
            case CORRECTION -> "correct=" + plain;
            case MODERATED_PARAMETERS -> "on=" + list(plain);
            case OMIT_INCOMPLETE -> "incomplete=omit";
            case GROUPS -> "by=" + plain;
            case EARLIER_FIT -> "from=";
            case COMMON_RHO -> "model=common_rho";
            case HYPOTHESIS -> ("where " + plain).strip();

            case SHOWN_PAIRS -> "pairs=" + list(plain);
            case SOLID -> "show=solid";
        };
    }

    private static String list(String items) {
        return "[" + (items.isEmpty() ? "..." : items) + "]";
    }

    private static String quote(String value) {
        return value.matches("[A-Za-z]\\w*|-?\\d+") ? value : '"' + value + '"';
    }
}
