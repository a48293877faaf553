package org.cmalang.stdlib.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.cmalang.stdlib.distribution.internal.Bartlett;
import org.cmalang.stdlib.linear.internal.Cholesky;
import org.cmalang.stdlib.matrix.CorrelationMatrix;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;

/** Seeded sets of made-up studies. */
public final class MadeUpStudies {
    private final UniformRandomProvider random;

    public MadeUpStudies(long seed) {
        random = new SplitMix64(seed);
    }

    /** Moderate correlations, N from 20 to 400, and now and then a variable missing. */
    public StudySet ordinary(int p, int k) {
        double[] loadings = loadings(p, .8);
        double spread = random.nextBoolean() ? 0 : .25;
        return set(p, k, name -> study(name, 20 + random.nextInt(380), loadings, spread, .15, 0));
    }

    /** N from p + 1 to a million, correlations to .999, unlike studies, and missing variables and cells. */
    public StudySet extreme(int p, int k) {
        double[] loadings = loadings(p, 4.2 * random.nextDouble());
        double spread = new double[] {0, .05, .5, 2}[random.nextInt(4)];
        double gaps = random.nextBoolean() ? 0 : .25;
        return set(
                p,
                k,
                name -> study(name, p + (int) Math.pow(1e6, random.nextDouble()), loadings, spread, gaps, gaps / 2));
    }

    /** Small, unlike studies that lack a third of their cells, so that their correlations often conflict. */
    public StudySet sparse(int p, int k) {
        double[] loadings = loadings(p, 2 * random.nextDouble());
        return set(p, k, name -> study(name, p + (int) Math.pow(100, random.nextDouble()), loadings, .5, .15, .35));
    }

    /** The same studies with an age, a design, a paper that several may share, and some of their artefacts. */
    public StudySet described(StudySet set) {
        int papers = 2 + random.nextInt(random.nextBoolean() ? 2 : set.size());
        List<Study> studies = new ArrayList<>();
        for (Study study : set.studies()) {
            Map<String, Attribute> attributes = Map.of(
                    "age", new Attribute.Numeric(random.nextInt(18, 70)),
                    "design", new Attribute.Text(random.nextInt(3) == 0 ? "trial" : "survey"),
                    "paper", new Attribute.Text("P" + random.nextInt(papers)));
            Artefacts artefacts = new Artefacts(
                    Vector.generate(study.size(), i -> random.nextInt(4) == 0 ? Double.NaN : random.nextDouble(.6, 1)),
                    Vector.generate(
                            study.size(),
                            i -> study.variables().get(i).equals("V0") ? random.nextDouble(.3, 1.3) : Double.NaN));
            studies.add(new Study(study.name(), study.variables(), study.r(), study.n(), study.sd(), attributes)
                    .withArtefacts(artefacts));
        }
        return StudySet.of(set.variables(), studies);
    }

    private static StudySet set(int p, int k, Function<String, Study> study) {
        return StudySet.of(
                IntStream.range(0, p).mapToObj(i -> "V" + i).toList(),
                IntStream.rangeClosed(1, k).mapToObj(i -> study.apply("S" + i)).toList());
    }

    /** On the z scale, for a model with one factor. */
    private double[] loadings(int p, double size) {
        return IntStream.range(0, p)
                .mapToDouble(i -> size * random.nextDouble(.7, 1) * (random.nextInt(4) == 0 ? -1 : 1))
                .toArray();
    }

    private Study study(
            String name, int n, double[] loadings, double spread, double missingVariables, double missingCells) {
        int[] kept = IntStream.range(0, loadings.length)
                .filter(i -> random.nextDouble() >= missingVariables)
                .toArray();
        int[] variables = kept.length < 2 ? new int[] {0, 1} : kept;
        double[] own = Arrays.stream(variables)
                .mapToDouble(i ->
                        Math.max(-.9995, Math.min(.9995, Math.tanh(loadings[i] + spread * random.nextDouble(-1, 1)))))
                .toArray();
        CorrelationMatrix population = CorrelationMatrix.of(Pairs.all(own.length).stream()
                .mapToDouble(pair -> own[pair.first()] * own[pair.second()])
                .toArray());
        double[] r = Bartlett.draw(Cholesky.of(population.toArray()).orElseThrow(), n, random)
                .pairs()
                .toArray();
        for (int pair = 1; pair < r.length; pair++) {
            r[pair] = random.nextDouble() < missingCells ? Double.NaN : r[pair];
        }
        return Study.of(name, n, Arrays.stream(variables).mapToObj(i -> "V" + i).toList(), r);
    }
}
