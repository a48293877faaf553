package org.cmalang.stdlib.figure.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cmalang.stdlib.figure.canvas.internal.LabelText;
import org.cmalang.stdlib.figure.diagram.internal.PathDiagram;
import org.cmalang.stdlib.inference.internal.GroupFits;
import org.cmalang.stdlib.matrix.Interval;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.sem.internal.ExplainedVariance;
import org.cmalang.stdlib.sem.internal.Parameter;
import org.cmalang.stdlib.sem.internal.ParameterTable;
import org.cmalang.stdlib.sem.internal.SemFit;
import org.cmalang.stdlib.text.internal.Words;

/** The path diagram of a structural model, with its estimates on the arrows. */
public final class PathPlot {
    private static final int DECIMALS = 3;

    /** One fit, or one for each group. */
    private final List<SemFit> fits;

    private final ParameterTable table;

    private PathPlot(List<? extends FittedModel> fits) {
        this.fits = fits.stream().map(SemFit.class::cast).toList();
        table = this.fits.get(0).table();
    }

    /** Whether a fit is that of a structural model. */
    public static boolean suits(FittedModel fit) {
        return fit instanceof SemFit;
    }

    /** The fit must {@linkplain #suits suit} a diagram. With groups, each label has the estimates of them all. */
    public static Figure of(FittedModel fit, Optional<GroupFits> groups, double level) {
        PathDiagram diagram = new PathPlot(groups.map(GroupFits::fits).orElse(List.of(fit))).diagram(level);
        String caption = "Path diagram with standardised estimates (" + ShownPairs.source(fit.studies()) + ")."
                + groups.map(split -> " They are given in the order " + String.join(" / ", split.labels()) + ".")
                        .orElse("")
                + (fit.moderation().isPresent() ? " They are those at the means of the moderators." : "")
                + (diagram.nodes().stream().anyMatch(PathDiagram.Node::isLatent)
                        ? " Ellipses are latent variables."
                        : "")
                + (diagram.arrows().stream().anyMatch(arrow -> arrow.kind() == PathDiagram.Kind.COVARIANCE)
                        ? " Two-headed arrows are correlations, or between outcomes the covariances of their residuals."
                        : "")
                + (diagram.nodes().stream().allMatch(node -> node.residual().isEmpty())
                        ? ""
                        : " Short arrows are residual variances.")
                + (diagram.arrows().stream().anyMatch(PathDiagram.Arrow::isDashed)
                        ? " A line is dashed if its " + Words.percent(level) + " interval includes 0"
                                + (groups.isPresent() ? " in every group." : ".")
                        : "");
        return Figure.of(caption, diagram).ofModel(fit.model());
    }

    private PathDiagram diagram(double level) {
        List<String> names = table.variables().names();
        List<ExplainedVariance> explained =
                fits.stream().map(fit -> fit.explained(level)).toList();
        List<PathDiagram.Node> nodes = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int outcome = explained.get(0).names().indexOf(names.get(i));
            String residual = outcome < 0
                    ? ""
                    : label(explained.stream().mapToDouble(each -> 1 - each.r2().get(outcome)));
            nodes.add(new PathDiagram.Node(names.get(i), table.variables().isLatent(i), residual));
        }
        List<List<Interval>> intervals =
                fits.stream().map(fit -> fit.parameters().intervals(level)).toList();
        List<PathDiagram.Arrow> arrows = new ArrayList<>();
        for (int i = 0; i < table.rows().size(); i++) {
            int index = i;
            Parameter row = table.rows().get(index);
            if (row.kind() != Parameter.Kind.DEFINED
                    && row.from() != row.to()
                    && !(row.isFixed() && row.value() == 0)) {
                arrows.add(new PathDiagram.Arrow(
                        PathDiagram.Kind.valueOf(row.kind().name()),
                        names.get(row.from()),
                        names.get(row.to()),
                        label(fits.stream().mapToDouble(fit -> fit.parameters().estimate(index))),
                        intervals.stream()
                                .map(own -> own.get(index))
                                .allMatch(limits -> limits.lower() < 0 && limits.upper() > 0)));
            }
        }
        return new PathDiagram(nodes, arrows);
    }

    private static String label(DoubleStream estimates) {
        return estimates
                .mapToObj(estimate -> LabelText.correlation(estimate, DECIMALS))
                .collect(Collectors.joining(" / "));
    }
}
