package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.cmalang.stdlib.io.heading.internal.Candidates.Evidence;
import org.cmalang.stdlib.io.settings.internal.Settings;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.study.Study;

/** Finds the column of sample sizes, and those of the sizes of two groups. */
public record SizeColumn(Header header, Settings settings, IntPredicate among) {
    /** Beside "n", these name a part of the sample or a count of something else. */
    private static final Set<String> PARTS =
            CellText.wordSet("female females male males men women girls boys f m item items"
                    + " studies study effects es groups group waves covariates controls control treatment predictors variables"
                    + " missing excluded dropout dropouts percent pct trials sites authors 1 2");

    /** Beside "n", these name the sample in a way that may be more exact than a plain "n". */
    private static final Set<String> WHOLES =
            CellText.wordSet("analysed analyzed analysis analytic final effective eff used valid id ids"
                    + " individuals r cor corr correlation pairs adj adjusted");

    private static final Set<String> UNITS = CellText.wordSet(
            "observations participants subjects individuals people respondents cases students children patients");

    private static final int SMALLEST = 3;

    private static final List<String> GROUP_SIZES = List.of(
            "n1 n2",
            "n1i n2i",
            "ne nc",
            "nt nc",
            "ngroup1 ngroup2",
            "group1n group2n",
            "ntreatment ncontrol",
            "ntreat ncontrol",
            "nexp nctrl");

    public static Candidates find(Header header, Settings settings) {
        return settings.n != null
                ? Candidates.given(header, settings.n)
                : Candidates.preferVisible(header, among -> new SizeColumn(header, settings, among).search());
    }

    /** The two columns with the sizes of the groups that d compares, or none. */
    public static List<Integer> ofGroups(Header header) {
        return GROUP_SIZES.stream()
                .map(pair -> Stream.of(pair.split(" ")).map(header::column).toList())
                .filter(columns -> !columns.contains(-1))
                .findFirst()
                .orElse(List.of());
    }

    private Candidates search() {
        List<Integer> named = header.columns(ColumnRole.SIZE, among);
        if (named.isEmpty()) {
            return settings.sizes.isEmpty()
                    ? new Candidates(header.where(this::mentionsSize), Evidence.LIKELY, List.of())
                    : Candidates.NONE;
        }
        String heading = header.heading(named.get(0));
        boolean part = heading.contains("%")
                || (named.get(0) == header.column("cases") && header.column("controls") >= 0)
                || !Collections.disjoint(CellText.words(heading), PARTS);
        Evidence evidence =
                part ? Evidence.WEAK : ColumnRole.SIZE.isPlainlyNamedBy(heading) ? Evidence.CLEAR : Evidence.LIKELY;
        boolean plainest = ColumnRole.SIZE.rank(heading) == 0;
        List<Integer> rivals = header.where(column -> {
            String other = header.heading(column);
            boolean size = among.test(column)
                    && ColumnRole.SIZE.isNamedBy(other)
                    && (!ColumnRole.SIZE.isVaguelyNamedBy(other)
                            || (!plainest && header.holdsWholeNumbers(column, SMALLEST, Study.MAX_N)));
            return size || (mentionsSize(column) && !(plainest && Collections.disjoint(CellText.words(other), WHOLES)));
        });
        return new Candidates(named, evidence, List.of()).withRivals(rivals);
    }

    /** As N_ID and "final sample size" do, but not n_female or the N of one pair. */
    private boolean mentionsSize(int column) {
        List<String> words = CellText.words(header.heading(column));
        return among.test(column)
                && (words.contains("n")
                        || (words.contains("number") && !Collections.disjoint(words, UNITS))
                        || String.join("", words).contains("samplesize"))
                && Collections.disjoint(words, PARTS)
                && header.holdsWholeNumbers(column, SMALLEST, Study.MAX_N)
                && !isOfOnePair(words);
    }

    private boolean isOfOnePair(List<String> words) {
        List<String> others = new ArrayList<>(words);
        if (!others.remove("n")) {
            return false;
        }
        String subject = String.join("", others);
        boolean twoNames = others.size() > 1 || subject.matches("\\d{2,4}");
        List<String> marks = twoNames ? List.of("", "r", "z", "cor", "corr", "cov") : List.of("r");
        return marks.stream()
                .anyMatch(mark -> header.column(mark + subject) >= 0 || header.column(subject + mark) >= 0);
    }
}
