package org.cmalang.stdlib.figure.canvas.internal;

import java.util.List;

/** Colours that colour-blind readers can tell apart. Scales are ordered by lightness, so they also print in grey. */
public final class Palette {
    public static final String BLACK = "#1a1a1a";
    public static final String DARK_GREY = "#666666";
    public static final String LIGHT_GREY = "#b4b4b4";
    public static final String GRID = "#e4e4e4";
    public static final String BAND = "#efefef";
    public static final String BACKGROUND = "#f7f7f7";
    public static final String WHITE = "#ffffff";

    /** From Okabe and Ito. */
    public static final String BLUE = "#0072b2";

    public static final String VERMILION = "#d55e00";

    /** Paul Tol's muted scheme. */
    public static final List<String> SERIES =
            List.of("#cc6677", "#332288", "#ddcc77", "#117733", "#88ccee", "#882255", "#44aa99", "#999933", "#aa4499");

    /** ColorBrewer's YlGnBu and RdBu, by Cynthia Brewer. */
    private static final int[] SEQUENTIAL = {
        0xffffd9, 0xedf8b1, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x253494
    };

    private static final int[] DIVERGING = {
        0xb2182b, 0xd6604d, 0xf4a582, 0xfddbc7, 0xf7f7f7, 0xd1e5f0, 0x92c5de, 0x4393c3, 0x2166ac
    };

    private Palette() {}

    /** From pale yellow at 0 to dark blue at 1. */
    public static String sequential(double share) {
        return along(share, SEQUENTIAL);
    }

    /** Red for -1, white for 0 and blue for 1. */
    public static String diverging(double correlation) {
        return along((correlation + 1) / 2, DIVERGING);
    }

    /** The colour this share of the way from one to another. */
    public static String blend(String from, String to, double share) {
        return along(share, Integer.decode(from), Integer.decode(to));
    }

    private static String along(double share, int... stops) {
        double place = Math.max(0, Math.min(1, share)) * (stops.length - 1);
        int stop = Math.min((int) place, stops.length - 2);
        int colour = 1;
        for (int shift = 16; shift >= 0; shift -= 8) {
            int from = (stops[stop] >> shift) & 0xff;
            int to = (stops[stop + 1] >> shift) & 0xff;
            colour = (colour << 8) | (int) Math.round(from + (place - stop) * (to - from));
        }
        return "#" + Integer.toHexString(colour).substring(1);
    }
}
