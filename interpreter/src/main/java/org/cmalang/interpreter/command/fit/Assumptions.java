package org.cmalang.interpreter.command.fit;

import org.cmalang.interpreter.command.Invocation;
import org.cmalang.stdlib.inference.internal.Dispersion;
import org.cmalang.stdlib.model.FittedModel;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.study.internal.SharedSources;
import org.cmalang.stdlib.text.internal.Words;

/** Warns of what a fit assumes and the studies contradict. */
public final class Assumptions {
    private Assumptions() {}

    /** For a command that has made the fit that it shows. */
    public static void check(Invocation call, FittedModel fit) {
        checkIndependence(call, fit);
        if (fit.heterogeneity().isEmpty()
                && !fit.implied().isRobust()
                && Dispersion.of(fit).isExcessive()) {
            call.warn(
                    "the studies clearly differ, so the intervals of a common effect are too short; allow for that, as in mle effects=random");
        }
    }

    /** For a command that has fitted a common effect because it was given no {@code from=}. */
    public static void checkDefault(Invocation call, FittedModel fit) {
        checkIndependence(call, fit.studies(), "make a fit with cluster=%s, and give it as from=");
        if (Dispersion.of(fit).isExcessive()) {
            call.warn("this assumes a common effect, but the studies clearly differ, so it is too sure of itself;"
                    + " write let fit = mle effects=random, and add from=fit");
        }
    }

    private static void checkIndependence(Invocation call, FittedModel fit) {
        if (fit.model().clusterAttribute().isEmpty()) {
            checkIndependence(call, fit.studies(), "add cluster=%s");
        }
    }

    /** The remedy has a place for the attribute. */
    public static void checkIndependence(Invocation call, StudySet studies, String remedy) {
        SharedSources.find(studies)
                .ifPresent(shared -> call.warn("the " + Words.grouped(shared.studies())
                        + " studies are taken as independent, but they come from "
                        + Words.count(shared.sources(), "source", "sources") + " (same " + shared.attribute() + ": "
                        + Words.list(shared.shared())
                        + "), so errors may be too small and N may count subjects twice; "
                        + remedy.replace("%s", shared.attribute())));
    }
}
