package org.cmalang.stdlib.text.internal;

/** Keeps text from being read as SVG or HTML. */
public final class Markup {
    private Markup() {}

    /** Safe between tags and inside an attribute in double quotes. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
