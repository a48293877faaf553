package org.cmalang.interpreter.command;

/** The headings under which help lists the commands. */
public enum Topic {
    DATA("Data"),
    LIKELIHOOD("Exact likelihood"),
    POOLING("Pooling and heterogeneity"),
    HYPOTHESES("Hypotheses"),
    SIMULATION("Simulation"),
    OUTPUT("Figures and files"),
    HELP("Help");

    private final String heading;

    Topic(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }
}
