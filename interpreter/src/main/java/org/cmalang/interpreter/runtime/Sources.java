package org.cmalang.interpreter.runtime;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import org.cmalang.interpreter.script.Location;
import org.cmalang.interpreter.script.Script;

/** Locations as Truffle's tools and polyglot hosts know them. They are made on demand, since most runs need none. */
public final class Sources {
    public static final String LANGUAGE = "cma";

    private Sources() {}

    public static SourceSection section(Location location) {
        Script script = location.script();
        return Source.newBuilder(LANGUAGE, script.text(), script.name())
                .build()
                .createSection(location.start(), location.end() - location.start());
    }
}
