package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmalang.stdlib.io.sheet.internal.CellText;
import org.cmalang.stdlib.io.sheet.internal.Cells;
import org.cmalang.stdlib.io.sheet.internal.Sheet;
import org.cmalang.stdlib.study.Study;

/** Finds the columns that name the two variables of each row in the long layout. */
public final class VariableColumns {
    private static final List<String> STEMS = List.of(
            "var",
            "variable",
            "construct",
            "v",
            "varname",
            "variablename",
            "parameter",
            "term",
            "factor",
            "trait",
            "item",
            "name",
            "");
    private static final List<String> ENDINGS = List.of("1 2", "x y", "a b", "i j", "one two");
    private static final List<String> PAIRS = List.of(
            "xvar yvar",
            "xvariable yvariable",
            "xname yname",
            "xconstruct yconstruct",
            "firstvariable secondvariable",
            "iv dv",
            "independent dependent",
            "independentvariable dependentvariable",
            "predictor criterion",
            "predictor outcome",
            "row col",
            "row column",
            "from to",
            "lhs rhs",
            "var withvar",
            "variable withvariable");

    /** With one row for each study, these describe the instruments behind one correlation. */
    private static final List<String> INSTRUMENTS = List.of("measure", "scale", "test");

    private static final Set<String> VARIABLE_WORDS =
            CellText.wordSet("pair pairs relationship relation association path link cell correlation"
                    + " construct constructs variable variables var vars outcome predictor criterion correlate iv dv");
    private static final Set<String> QUALIFIERS = CellText.wordSet("name id no number code x y a b");
    private static final int MOST_CODES = Study.MAX_VARIABLES * Study.MAX_VARIABLES;

    private VariableColumns() {}

    /** By their headings: two columns, or one that names both variables, or none. */
    public static List<Integer> named(Header header, int label) {
        boolean repeats = label < 0 || header.repeats(label) || hasBlanks(header, label);
        List<String> keys = new ArrayList<>();
        for (String heading : header.headings()) {
            keys.add(CellText.squash(heading));
        }
        for (String pair : headingPairs(repeats)) {
            int first = keys.indexOf(pair.substring(0, pair.indexOf(' ')));
            int second = keys.indexOf(pair.substring(pair.indexOf(' ') + 1));
            boolean spelledOut = pair.startsWith("var") || pair.startsWith("construct");
            if (first >= 0
                    && second >= 0
                    && (spelledOut || (holdsNames(header, first) && holdsNames(header, second)))) {
                return List.of(first, second);
            }
        }
        int pair = header.column(ColumnRole.PAIR);
        boolean clear = pair >= 0 && (repeats || ColumnRole.PAIR.rank(header.heading(pair)) == 0);
        return clear && holdsPairs(header, pair) ? List.of(pair) : List.of();
    }

    /** By their content: columns whose pairs fit together, and with the label tell every row from the others. */
    public static List<Integer> inferred(Header header, int label, int correlation) {
        if (label < 0 || !header.repeats(label)) {
            return List.of();
        }
        List<Integer> rows = header.sample(correlation);
        List<Integer> numbered = numbered(header);
        if (!numbered.isEmpty() && namePairs(header.cells(), rows, label, numbered.get(0), numbered.get(1))) {
            return numbered;
        }
        List<Integer> texts = IntStream.range(0, header.size())
                .filter(column -> column != label && header.holdsText(column))
                .limit(50)
                .boxed()
                .toList();
        for (int first : texts) {
            for (int second : texts) {
                if (first < second && namePairs(header.cells(), rows, label, first, second)) {
                    return List.of(first, second);
                }
            }
        }
        return texts.stream()
                .filter(column ->
                        pairsFitTogether(header, column) && tellsRowsApart(header.sheet(), rows, label, column))
                .limit(1)
                .toList();
    }

    /** Columns that may name different pairs, with too little evidence to read the file so. */
    public static List<Integer> suspected(Header header, int label) {
        List<Integer> numbered = numbered(header);
        return !numbered.isEmpty()
                ? numbered
                : header.where(column -> {
                    List<String> words = new ArrayList<>(
                            CellText.words(header.heading(column).replaceAll("\\d", "")));
                    words.removeAll(QUALIFIERS);
                    boolean named = !words.isEmpty() && VARIABLE_WORDS.containsAll(words);
                    boolean codes = header.holdsText(column) || header.holdsWholeNumbers(column, 0, MOST_CODES);
                    return column != label
                            && (named
                                    ? codes && header.distinct(column).size() > 1 && header.repeats(column)
                                    : header.holdsText(column) && pairsFitTogether(header, column));
                });
    }

    /** Two columns such as x and y that hold the numbers of two different variables in each row, or none. */
    private static List<Integer> numbered(Header header) {
        for (String pair : headingPairs(false)) {
            List<Integer> columns =
                    Stream.of(pair.split(" ")).map(header::column).toList();
            if (columns.stream()
                            .allMatch(column -> column >= 0 && header.holdsWholeNumbers(column, 1, Study.MAX_VARIABLES))
                    && columns.stream()
                            .anyMatch(column -> header.distinct(column).size() > 1)) {
                return columns;
            }
        }
        return List.of();
    }

    private static boolean pairsFitTogether(Header header, int column) {
        List<PairName> names = header.distinct(column).stream()
                .map(text -> PairName.of(text, Set.of()))
                .toList();
        if (names.stream().anyMatch(name -> name.splits().isEmpty())) {
            return false;
        }
        PairNames resolver = new PairNames(names, Set.of());
        List<PairName.Split> splits =
                names.stream().map(name -> resolver.best(name).get(0)).toList();
        PairGraph graph = new PairGraph(splits);
        return splits.stream().noneMatch(split -> PairNames.key(split.first()).equals(PairNames.key(split.second())))
                && 2 * splits.stream().filter(graph::isInTriangle).count() > splits.size();
    }

    private static boolean tellsRowsApart(Sheet sheet, List<Integer> rows, int label, int column) {
        Set<List<String>> seen = new HashSet<>();
        return rows.stream()
                .allMatch(row -> !sheet.isEmpty(row, column)
                        && seen.add(List.of(sheet.text(row, label), sheet.text(row, column))));
    }

    private static boolean namePairs(Cells cells, List<Integer> rows, int label, int first, int second) {
        Sheet sheet = cells.sheet();
        Set<String> firsts = new HashSet<>();
        Set<String> seconds = new HashSet<>();
        Set<List<String>> seen = new HashSet<>();
        Set<String> labels = new HashSet<>();
        for (int row : rows) {
            String a = PairNames.key(cells.name(row, first));
            String b = PairNames.key(cells.name(row, second));
            if (a.equals(b) || a.isEmpty() || b.isEmpty() || !seen.add(List.of(sheet.text(row, label), a, b))) {
                return false;
            }
            firsts.add(a);
            seconds.add(b);
            labels.add(sheet.text(row, label));
        }
        return !Collections.disjoint(firsts, seconds) && 3 * labels.size() <= 2 * rows.size();
    }

    private static List<String> headingPairs(boolean withInstruments) {
        List<String> stems = new ArrayList<>(STEMS);
        stems.addAll(withInstruments ? INSTRUMENTS : List.of());
        List<String> pairs = new ArrayList<>();
        for (String stem : stems) {
            for (String ending : ENDINGS) {
                pairs.add(stem + ending.replace(" ", " " + stem));
            }
        }
        pairs.addAll(PAIRS);
        return pairs;
    }

    private static boolean hasBlanks(Header header, int label) {
        List<Integer> rows = header.sample(label);
        return !rows.isEmpty() && rows.get(rows.size() - 1) - rows.get(0) >= 2 * (rows.size() - 1) && rows.size() > 1;
    }

    /** Text, or the numbers of variables under a heading such as "row" or "i". */
    private static boolean holdsNames(Header header, int column) {
        boolean index =
                List.of("i", "j", "row", "col", "column", "v1", "v2").contains(CellText.squash(header.heading(column)));
        return header.holdsText(column) || (index && !header.holdsCorrelations(column));
    }

    private static boolean holdsPairs(Header header, int column) {
        int balance = 0;
        for (int row : header.sample(column)) {
            balance += PairName.of(header.sheet().text(row, column), Set.of())
                            .splits()
                            .isEmpty()
                    ? -1
                    : 1;
        }
        return balance > 0;
    }
}
