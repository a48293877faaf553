package org.cmalang.stdlib.logging.internal;

/** Apache POI and PDFBox log through Log4j, which prints a complaint if the program has not chosen where the log goes. */
public final class LibraryLogs {
    private LibraryLogs() {}

    /** Call it before such a library is loaded. A program that embeds cma and has its own logging keeps it. */
    public static void silence() {
        if (LibraryLogs.class.getResource("/META-INF/services/org.apache.logging.log4j.spi.Provider") == null) {
            System.getProperties()
                    .putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.getProperties().putIfAbsent("org.apache.logging.log4j.simplelog.level", "OFF");
        }
    }
}
