package org.cmalang.stdlib.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.text.internal.Words;

/** How many studies and subjects stand behind each correlation of a set, by index in pair order. */
public final class Coverage {
    private final StudySet set;
    private final int[] studies;
    private final long[] subjects;
    private final double[] weightedSums;

    Coverage(StudySet set) {
        this.set = set;
        studies = new int[set.pairCount()];
        subjects = new long[studies.length];
        weightedSums = new double[studies.length];
        for (int k = 0; k < set.size(); k++) {
            int[] at = set.positions(k);
            Study study = set.study(k);
            for (int i = 0; i < at.length; i++) {
                for (int j = i + 1; j < at.length; j++) {
                    add(
                            Pairs.index(at[i], at[j], set.variableCount()),
                            study.r().get(i, j),
                            study.n());
                }
            }
        }
    }

    private void add(int pair, double r, int n) {
        if (!Double.isNaN(r)) {
            studies[pair]++;
            subjects[pair] += n;
            weightedSums[pair] += n * r;
        }
    }

    public int studies(int pair) {
        return studies[pair];
    }

    public long subjects(int pair) {
        return subjects[pair];
    }

    /** The N-weighted mean of the reported values, or NaN if there are none. */
    public double mean(int pair) {
        return weightedSums[pair] / subjects[pair];
    }

    /** The pairs that at least one study reports. */
    public int[] reportedPairs() {
        int[] pairs = new int[studies.length];
        int count = 0;
        for (int pair = 0; pair < studies.length; pair++) {
            if (studies[pair] > 0) {
                pairs[count++] = pair;
            }
        }
        return Arrays.copyOf(pairs, count);
    }

    /** The number of correlations that the studies report in all. */
    public long reportedCorrelations() {
        long total = 0;
        for (int count : studies) {
            total += count;
        }
        return total;
    }

    /** The warning that an estimate owes its reader if some pair is reported by no study. */
    public List<String> warnings() {
        if (reportedPairs().length == studies.length) {
            return List.of();
        }
        List<String> labels = set.pairLabels();
        List<String> missing = IntStream.range(0, studies.length)
                .filter(pair -> studies[pair] == 0)
                .mapToObj(labels::get)
                .toList();
        return List.of("no study reports " + Words.list(missing) + ", so "
                + (missing.size() == 1 ? "it is" : "they are") + " NA");
    }
}
