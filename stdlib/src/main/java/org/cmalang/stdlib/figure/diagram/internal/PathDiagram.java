package org.cmalang.stdlib.figure.diagram.internal;

import java.util.List;
import java.util.Optional;
import org.cmalang.stdlib.Execution;
import org.cmalang.stdlib.figure.canvas.internal.Canvas;
import org.cmalang.stdlib.figure.canvas.internal.Drawing;

/** Variables and the arrows between them. It holds text, and knows nothing of how a model was fitted. */
public record PathDiagram(List<Node> nodes, List<Arrow> arrows) implements Drawing {
    /**
     * A variable: an ellipse if it is latent, and otherwise a rectangle.
     *
     * @param residual the label of its residual variance; empty if it has none
     */
    public record Node(String name, boolean isLatent, String residual) {}

    /** An arrow between two different nodes, which it gives by their names. */
    public record Arrow(Kind kind, String from, String to, String label, boolean isDashed) {}

    public enum Kind {
        /** From a factor to its indicator. */
        LOADING,
        /** From a predictor to an outcome. */
        PATH,
        /** With a head at both ends. */
        COVARIANCE
    }

    /** The factors by which the spaces between nodes grow, until all arrows and labels fit. */
    private static final List<Double> SPACINGS = List.of(1.0, 1.4, 1.9, 2.6);

    public PathDiagram {
        nodes = List.copyOf(nodes);
        arrows = List.copyOf(arrows);
    }

    @Override
    public Canvas draw() {
        for (double spacing : SPACINGS) {
            Execution.checkpoint();
            Optional<Arrangement> direct = DirectRouting.of(LayeredLayout.placeNodes(this, spacing), arrows);
            if (direct.isPresent()) {
                return direct.get().draw();
            }
        }
        return LayeredLayout.placeAll(this).draw();
    }
}
