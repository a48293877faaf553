package org.cmalang.interpreter.command.pooling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmalang.interpreter.command.Types;
import org.cmalang.interpreter.result.References;
import org.cmalang.stdlib.model.Parameters;
import org.cmalang.stdlib.pooling.Estimator;
import org.cmalang.stdlib.pooling.Pooling;
import org.cmalang.stdlib.text.internal.Words;

/** A conventional estimator and its model, in words. */
record PoolingWords(Pooling pooling) {

    /** The start of the line that says what a result rests on. */
    String basis() {
        String weights = switch (pooling.estimator()) {
            case MAWA -> "Mean of r with weights N/(1 - r²)²";
            case JAWA -> "Generalised least squares with each study's own covariances, divisor N";
            case GLS -> "Generalised least squares" + onZ() + " with covariances at " + point();
            case FISHER -> "Pooled on Fisher's z scale and shown as correlations";
            case HUNTER_SCHMIDT ->
                pooling.correction().isNone()
                        ? "Mean of r with weights N"
                        : "Mean of r/A with weights N A², where A is the attenuation";
            case OLKIN_PRATT -> "Mean of the unbiased r with weights N";
        };
        return weights
                + (pooling.tau().isPresent() ? "; " + spread() : "")
                + (pooling.correction().isNone()
                        ? ""
                        : "; corrected for " + pooling.correction().description())
                + (pooling.within() == 0
                        ? ""
                        : "; errors correlate " + Words.correlation(pooling.within()) + " within clusters")
                + (pooling.errors().robust() ? "; robust errors" : "")
                + (pooling.isKnappHartung() ? "; Knapp-Hartung intervals" : "");
    }

    /** For a report's methods paragraph. */
    String sentence() {
        String how = switch (pooling.estimator()) {
            case MAWA, JAWA -> "by the " + pooling.estimator().description() + " (Becker, 1992)";
            case GLS ->
                "by generalised least squares" + onZ() + " (Becker, 1992), with sampling covariances at " + point();
            case FISHER -> "on Fisher's z scale (Hedges & Olkin, 1985)";
            case HUNTER_SCHMIDT -> "by their mean weighted by sample size (Hunter & Schmidt, 2004)";
            case OLKIN_PRATT ->
                "by the mean of their unbiased estimates (Olkin & Pratt, 1958), weighted by sample size";
        };
        return "Correlations were pooled " + how
                + (pooling.tau().isPresent() ? ", under random effects with " + spread() : ", under a common effect")
                + (isMoments() ? " (DerSimonian & Laird, 1986)" : "")
                + "."
                + (pooling.moderators().isEmpty()
                        ? ""
                        : " They were regressed on " + Words.list(pooling.moderators()) + ".")
                + (pooling.correction().isNone()
                        ? ""
                        : " Each was first corrected for "
                                + pooling.correction().description() + " (Hunter & Schmidt, 2004).")
                + (pooling.within() == 0
                        ? ""
                        : " Sampling errors within a cluster were assumed to correlate "
                                + Words.correlation(pooling.within()) + ".")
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
        if (!pooling.correction().isNone()) {
            references.add(References.HUNTER_SCHMIDT);
        }
        if (isMoments()) {
            references.add(References.DERSIMONIAN_LAIRD);
        }
        if (pooling.isKnappHartung()) {
            references.add(References.KNAPP_HARTUNG);
        }
        return references.toArray(new String[0]);
    }

    private String onZ() {
        return pooling.scale() == Parameters.Scale.FISHER_Z ? " on Fisher's z" : "";
    }

    private String point() {
        return pooling.at() == Pooling.At.MEAN ? "the mean correlations" : "each study's own correlations";
    }

    private String spread() {
        String structure = pooling.estimator() == Estimator.GLS
                ? Types.word(pooling.between()) + " τ²"
                : pooling.modelsClusters() ? "τ² within and between clusters" : "τ²";
        return structure
                + switch (pooling.tau().orElseThrow()) {
                    case REML -> " by REML";
                    case ML -> " by maximum likelihood";
                    case DL -> " by the method of moments";
                    case HS -> " as the observed variance less that of sampling error";
                };
    }

    private boolean isMoments() {
        return pooling.tau().equals(Optional.of(Pooling.Tau.DL));
    }
}
