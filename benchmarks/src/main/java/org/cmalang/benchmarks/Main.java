package org.cmalang.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks from the project's root, and prints their ratios as a Markdown table. */
public final class Main {
    private Main() {}

    public static void main(String[] halves) throws IOException, InterruptedException, RunnerException {
        List<Ratio> ratios = new ArrayList<>();
        if (!List.of(halves).contains("kernels")) {
            ratios.addAll(Processes.measure());
        }
        if (!List.of(halves).contains("processes")) {
            ratios.addAll(Kernels.measure());
        }
        System.out.println("| Work | Time | Against | Time | Ratio | Target |");
        System.out.println("|---|---|---|---|---|---|");
        ratios.forEach(ratio -> System.out.println(ratio.row()));
    }
}
