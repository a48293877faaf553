package org.cmalang.grammar.syntax;

import java.util.List;

/** A parsed script. A statement with an error is there as a {@link Statement.Faulty}, and still declares its name. */
public record Program(List<Statement> statements, List<SyntaxError> errors) {}
