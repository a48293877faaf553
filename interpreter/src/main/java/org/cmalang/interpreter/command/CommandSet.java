package org.cmalang.interpreter.command;

import java.util.List;
import java.util.Optional;

/** The commands of the language. */
public interface CommandSet {
    /** In the order in which help lists them. */
    List<String> names();

    Optional<Command> find(String name);
}
