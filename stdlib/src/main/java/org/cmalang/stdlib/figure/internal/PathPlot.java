package org.cmalang.stdlib.figure.internal;

import org.cmalang.stdlib.figure.diagram.internal.PathDiagram;

/** The path diagram of a structural model. */
public final class PathPlot {
    private PathPlot() {}

    /** {@code description} is whole sentences that name the model and say what the numbers are. */
    public static Figure of(PathDiagram diagram, String description) {
        boolean hasFactors = diagram.nodes().stream().anyMatch(PathDiagram.Node::isLatent);
        boolean hasCovariances =
                diagram.arrows().stream().anyMatch(arrow -> arrow.kind() == PathDiagram.Kind.COVARIANCE);
        return Figure.of(
                description
                        + (hasFactors ? " Ellipses are latent variables." : "")
                        + (hasCovariances
                                ? " Two-headed arrows are covariances, between outcomes those of their residuals."
                                : "")
                        + " Short arrows are residual variances.",
                diagram);
    }
}
