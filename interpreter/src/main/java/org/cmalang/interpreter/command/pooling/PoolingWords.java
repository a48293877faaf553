package org.cmalang.interpreter.command.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.References;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;

/** A conventional estimator and its model, in words. */
record PoolingWords(Pooling pooling) {
    /** "Fisher's z, random effects". */
    String title() {
        String name = pooling.estimator().description();
        return Character.toUpperCase(name.charAt(0))
                + name.substring(1)
                + (pooling.tau().isPresent() ? ", random effects" : ", common effect");
    }

    /** The start of the line that says what a result rests on. */
    String basis() {
        String weights = switch (pooling.estimator()) {
            case MAWA -> "Mean of r with weights N/(1 - r²)²";
            case JAWA -> "Generalised least squares with each study's own covariances, divisor N";
            case GLS -> "Generalised least squares with covariances at " + point();
            case FISHER -> "Pooled on Fisher's z scale and shown as correlations";
            case HUNTER_SCHMIDT -> "Mean of r with weights N";
            case OLKIN_PRATT -> "Mean of the unbiased r with weights N";
        };
        return weights
                + (pooling.tau().isPresent() ? "; " + spread() : "")
                + (pooling.isKnappHartung() ? "; Knapp-Hartung intervals" : "");
    }

    /** For a report's methods paragraph. */
    String sentence() {
        String how = switch (pooling.estimator()) {
            case MAWA, JAWA -> "by the " + pooling.estimator().description() + " (Becker, 1992)";
            case GLS -> "by generalised least squares (Becker, 1992), with sampling covariances at " + point();
            case FISHER -> "on Fisher's z scale (Hedges & Olkin, 1985)";
            case HUNTER_SCHMIDT -> "by their mean weighted by sample size (Hunter & Schmidt, 2004)";
            case OLKIN_PRATT ->
                "by the mean of their unbiased estimates (Olkin & Pratt, 1958), weighted by sample size";
        };
        return "Correlations were pooled " + how
                + (pooling.tau().isPresent() ? ", under random effects with " + spread() : ", under a common effect")
                + (isMoments() ? " (DerSimonian & Laird, 1986)" : "")
                + (pooling.moderators().isEmpty()
                        ? ""
                        : ", and regressed on " + String.join(", ", pooling.moderators()))
                + "."
                + (pooling.isKnappHartung() ? " Intervals and tests follow Knapp and Hartung (2003)." : "");
    }

    /** The works that the sentence cites. */
    String[] references() {
        List<String> references = new ArrayList<>();
        references.add(
                switch (pooling.estimator()) {
                    case MAWA, JAWA, GLS -> References.BECKER;
                    case FISHER -> References.HEDGES_OLKIN;
                    case HUNTER_SCHMIDT -> References.HUNTER_SCHMIDT;
                    case OLKIN_PRATT -> References.OLKIN_PRATT;
                });
        if (isMoments()) {
            references.add(References.DERSIMONIAN_LAIRD);
        }
        if (pooling.isKnappHartung()) {
            references.add(References.KNAPP_HARTUNG);
        }
        return references.toArray(new String[0]);
    }

    /** The heading of the variances between studies. */
    String tau2() {
        return pooling.estimator() == Estimator.FISHER ? "τ² (z scale)" : "τ²";
    }

    private String point() {
        return pooling.at() == Pooling.At.MEAN ? "the mean correlations" : "each study's own correlations";
    }

    private String spread() {
        if (pooling.estimator() == Estimator.GLS) {
            return Types.word(pooling.between()) + " τ² by REML";
        }
        return isMoments() ? "τ² by the method of moments" : "τ² by REML";
    }

    private boolean isMoments() {
        return pooling.tau().equals(Optional.of(Pooling.Tau.DL));
    }
}
