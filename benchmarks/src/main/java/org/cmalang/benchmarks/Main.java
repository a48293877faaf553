package org.cmalang.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks from the project's root, and prints their ratios as a Markdown table. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        String part = arguments.length == 0 ? "both" : arguments[0];
        List<Ratio> ratios = new ArrayList<>();
        if (part.equals("against") && arguments.length == 2) {
            ratios.addAll(Processes.against(arguments[1]));
        }
        if (part.equals("both") || part.equals("processes")) {
            ratios.addAll(Processes.measure());
        }
        if (part.equals("both") || part.equals("kernels")) {
            ratios.addAll(Kernels.measure());
        }
        if (ratios.isEmpty()) {
            System.err.println("usage: benchmarks/run [processes | kernels | against LAUNCHER]");
            System.exit(2);
        }
        System.out.println("| Work | Time | Against | Time | Ratio | Target |");
        System.out.println("|---|---|---|---|---|---|");
        ratios.forEach(ratio -> System.out.println(ratio.row()));
    }
}
