package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.cmalang.stdlib.figure.diagram.internal.PathDiagram;

/** Made-up path diagrams of the usual kinds. */
final class Diagrams {
    private static final Map<String, PathDiagram.Kind> OPERATORS =
            Map.of("=~", PathDiagram.Kind.LOADING, "->", PathDiagram.Kind.PATH, "~~", PathDiagram.Kind.COVARIANCE);

    static final Map<String, String> USUAL = Map.of(
            "mediation", "Sleep -> Mood Grades; Mood -> Grades",
            "two-mediators", "X -> M1 M2 Y; M1 -> Y; M2 -> Y; M1 ~~ M2",
            "cross-lagged", "W1 -> W2 S2; S1 -> W2 S2; W2 -> W3 S3; S2 -> W3 S3; W1 ~~ S1; W2 ~~ S2; W3 ~~ S3",
            "planned-behaviour",
                    "Attitude -> Intention; Norm -> Intention; Control -> Intention Behaviour; Intention -> Behaviour; Attitude ~~ Norm Control; Norm ~~ Control",
            "correlated-factors", "A =~ a1 a2 a3; B =~ b1 b2 b3 b4; C =~ c1 c2 c3; A ~~ B C; B ~~ C; a1 ~~ b2",
            "second-order", "G =~ A B C; A =~ a1 a2 a3 a4; B =~ b1 b2 b3; C =~ c1 c2 c3",
            "bifactor",
                    "General =~ x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14; Anxiety =~ x1 x3 x5 x7 x9 x11 x13; Depression =~ x2 x4 x6 x8 x10 x12 x14",
            "latent-mediation", "X =~ x1 x2 x3; M =~ m1 m2 m3; Y =~ y1 y2 y3; X -> M Y; M -> Y",
            "feedback", "X1 -> Y1; X2 -> Y2; Y1 -> Y2; Y2 -> Y1; X1 ~~ X2; Y1 ~~ Y2");

    private Diagrams() {}

    /** From statements such as {@code F =~ x y; F -> z; x ~~ y}, with random labels. */
    static PathDiagram of(String statements) {
        Random random = new Random(1);
        Set<String> names = new LinkedHashSet<>();
        Set<String> factors = new HashSet<>();
        Set<String> outcomes = new HashSet<>();
        List<PathDiagram.Arrow> arrows = new ArrayList<>();
        for (String statement : statements.split("; ", -1)) {
            List<String> words = List.of(statement.split(" ", -1));
            PathDiagram.Kind kind = OPERATORS.get(words.get(1));
            names.add(words.get(0));
            if (kind == PathDiagram.Kind.LOADING) {
                factors.add(words.get(0));
            }
            for (String target : words.subList(2, words.size())) {
                names.add(target);
                if (kind != PathDiagram.Kind.COVARIANCE) {
                    outcomes.add(target);
                }
                String label = (random.nextInt(4) == 0 ? "−." : ".") + random.nextInt(100, 1000);
                arrows.add(new PathDiagram.Arrow(kind, words.get(0), target, label, false));
            }
        }
        return new PathDiagram(
                names.stream()
                        .map(name -> new PathDiagram.Node(
                                name, factors.contains(name), outcomes.contains(name) ? ".555" : ""))
                        .toList(),
                arrows);
    }

    /** Each pair of variables is joined with this probability. */
    static PathDiagram random(long seed, int variables, double density) {
        Random random = new Random(seed);
        List<String> statements = new ArrayList<>(List.of("first -> v0"));
        for (int i = 0; i < variables; i++) {
            for (int j = i + 1; j < variables; j++) {
                if (random.nextDouble() < density) {
                    statements.add("v" + i + (random.nextInt(4) == 0 ? " ~~ v" : " -> v") + j);
                }
            }
        }
        return of(String.join("; ", statements));
    }
}
